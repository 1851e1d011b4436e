using System.Text.RegularExpressions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tables;

/// <summary>Reads a table's numbers, with the decimal mark that its cells show it to have.</summary>
internal sealed partial class NumberCells
{
    private readonly Table _table;
    private readonly bool _hasPoints;
    private readonly bool _hasCommas;
    private readonly bool _groupsWithPoints;

    /// <param name="fields">The columns that hold numbers.</param>
    public NumberCells(Table table, IEnumerable<Field> fields)
    {
        _table = table;
        foreach (var cell in fields.SelectMany(field => table.Rows.Select(field.Value)).OfType<string>())
        {
            var number = Digits().Match(cell).Value;
            var mark = EvidentMark(number);
            _hasPoints |= mark == '.';
            _hasCommas |= mark == ',';
            _groupsWithPoints |= mark == ',' && number.Contains('.');
        }
    }

    /// <param name="bareUnit">The unit where neither the cell nor the header has one; empty for the mission file's.</param>
    public double? Measure(Field? field, Row row, string bareUnit = "")
    {
        if (field?.Value(row) is not { } cell)
        {
            return null;
        }

        var (quantity, unit) = (field.Column.Quantity!, field.UnitColumn?.Value(row) ?? field.Unit);
        return quantity.HasUnit(unit)
            ? quantity.Parse(WithPoints(field, row, cell), why => field.Error(row, why), unit.Length > 0 ? unit : bareUnit)
            : throw field.Error(
                _table.Header,
                $"{UserText.Quote(unit)} is not a known unit. Correct the header, or leave the column out with --column {field.Column.Role}=none.");
    }

    /// <summary>A number that has no unit.</summary>
    public double? Plain(Field? field, Row row) => field?.Value(row) is { } cell
        ? Quantity.Number(WithPoints(field, row, cell)) ?? throw field.Error(row, $"{UserText.Quote(cell)} is not a number.")
        : null;

    /// <summary>The decimal mark that a number shows by itself; null for 1,234 or 1.234, and for one with no mark.</summary>
    private static char? EvidentMark(string number) => (number.Count('.'), number.Count(',')) switch
    {
        (0, 0) => null,
        ( > 0, > 0) => number[number.LastIndexOfAny(['.', ','])],
        ( > 1, _) => ',',
        (_, > 1) => '.',
        (var points, _) => Grouped().IsMatch(number) ? null : points == 1 ? '.' : ',',
    };

    private string WithPoints(Field field, Row row, string cell) => Digits().Replace(cell, digits =>
    {
        var number = digits.Value;
        var mark = _table.Settings.DecimalMark ?? EvidentMark(number) ?? MarkFromTable(number) ?? throw field.Error(
            row,
            $"in {UserText.Quote(cell)} the mark could set off decimals or thousands. Say which with --decimal point or --decimal comma.");
        var (whole, fraction) = number.IndexOf(mark) is >= 0 and var at ? (number[..at], $".{number[(at + 1)..]}") : (number, "");
        return (whole.All(char.IsAsciiDigit) || Grouped().IsMatch(whole)) && fraction.Skip(1).All(char.IsAsciiDigit)
            ? string.Concat(whole.Where(char.IsAsciiDigit)) + fraction
            : throw field.Error(row, $"{UserText.Quote(cell)} is not a number with '{mark}' as its decimal mark.");
    });

    private char? MarkFromTable(string number) => (number.Contains('.'), number.Contains(',')) switch
    {
        (true, _) => !_hasCommas ? '.' : _groupsWithPoints && !_hasPoints ? ',' : null,
        (_, true) when _hasPoints != _hasCommas => _hasPoints ? '.' : ',',
        (_, true) => !_hasPoints && _table.Delimiter == ';' ? ',' : null,
        _ => '.',
    };

    [GeneratedRegex(@"[.,]?[0-9]+(?:[.,][0-9]+|[ '’\u202F][0-9]{3}(?![0-9]))*")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(?:[., '’\u202F][0-9]{3})+$")]
    private static partial Regex Grouped();
}
