using System.Globalization;
using System.Text.RegularExpressions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tables;

/// <summary>One <c>--where</c>, such as <c>Species=Lynx</c> or <c>confidence>=0.5</c>. It remembers whether any table had its column.</summary>
internal sealed partial class RowFilter
{
    private readonly string _relation;
    private readonly string _value;
    private readonly decimal? _exact;
    private readonly double? _number;
    private readonly WrittenTime? _time;
    private bool _isApplied;
    private BadInputException? _miss;

    public RowFilter(string text)
    {
        var parts = Parts().Match(text);
        (Header, _relation, _value) = (parts.Groups[1].Value.Trim(), parts.Groups[2].Value.Replace("==", "="), parts.Groups[3].Value.Trim());
        (_exact, _number) = (Exact(_value), Quantity.NumberWithEitherMark(_value));
        _time = _number is null && WrittenTime.Parse(_value) is { Order: { } order } time && time.Local(order) is not null ? time : null;
        if (Header.Length == 0 || (_relation is not ("=" or "!=") && _number is null && _time is null))
        {
            throw new BadInputException(
                $"--where: write HEADER=VALUE or HEADER!=VALUE, or compare with a number or a date, as in 'confidence>=0.5'; not {UserText.Quote(text)}.");
        }
    }

    public string Header { get; }

    /// <summary>The rows that have one of the values asked for under each header, and pass every other comparison.</summary>
    public static Table Apply(Table table, Notes notes)
    {
        var rows = table.Rows;
        foreach (var group in table.Settings.Where.GroupBy(filter => (Column.Simplify(filter.Header), filter._relation == "=" ? null : filter)))
        {
            var (filters, header) = (group.ToList(), group.First().Header);
            if (table.IndexOf(header) is not { } index)
            {
                var miss = table.NoColumn(header, "--where");
                filters.ForEach(filter => filter._miss = table.Settings.Shared ? miss : throw miss);
                notes.Add($"{table.File.Name} has no column {UserText.Quote(header)}, so that --where does not apply to it.");
                continue;
            }

            filters.ForEach(filter => filter._isApplied = true);
            var (field, before) = (new Field(table, Column.None, index), rows);
            var numbers = new NumberCells(table, filters[0]._number is null ? [] : [field]);
            rows = [.. rows.Where(row => filters.Exists(filter => filter.Passes(field, row, numbers)))];
            var relation = filters[0]._relation switch { "=" => "is", "!=" => "is not", var sign => sign };
            notes.Add(
                $"{table.File.Name}: kept the {rows.Count:N0} of {before.Count:N0} rows where {header} {relation} "
                + $"{string.Join(" or ", filters.Select(filter => filter._value))}.");
            notes.Warn(rows.Count == 0 && before.Count > 0
                ? $"{table.File.Name}: --where leaves no row. {field.Label} has {Notes.List([.. before.Select(row => field.Text(row) ?? "").Distinct()])}."
                : null);
        }

        return table with { Rows = rows };
    }

    /// <summary>Among several tables each may lack the column, but not all.</summary>
    public void RequireApplied()
    {
        if (!_isApplied && _miss is not null)
        {
            throw _miss;
        }
    }

    // Not as a double, in which two long tag numbers would be the same.
    private static decimal? Exact(string text) =>
        decimal.TryParse(text.Replace(',', '.'), NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, null, out var number) ? number : null;

    private bool Passes(Field field, Row row, NumberCells numbers)
    {
        if (_relation is "=" or "!=")
        {
            var text = field.Text(row) ?? "";
            return (text.Equals(_value, StringComparison.OrdinalIgnoreCase) || (_exact is not null && Exact(text) == _exact)) == (_relation == "=");
        }

        if (field.Value(row) is not { } cell)
        {
            return false;
        }

        var order = _number is { } number ? numbers.Plain(field, row)!.Value.CompareTo(number) : CompareTime(cell, field, row);
        return order == 0 ? _relation.EndsWith('=') : _relation.StartsWith(order < 0 ? '<' : '>');
    }

    private int CompareTime(string cell, Field field, Row row)
    {
        var written = WrittenTime.Parse(cell);
        var local = (written?.Order ?? field.Table.Settings.DateFormat) is { } order ? written?.Local(order) : null;
        return local is { } time
            ? (_time!.Value.Clock is null ? time.Date : time).CompareTo(_time.Value.Local(DateFormat.Ymd))
            : throw field.Error(row, $"{UserText.Quote(cell)} cannot be compared with a date. If it is one, add --date-format dmy or mdy.");
    }

    [GeneratedRegex("^(.*?)(==|!=|<=|>=|=|<|>)(.*)$", RegexOptions.Singleline)]
    private static partial Regex Parts();
}
