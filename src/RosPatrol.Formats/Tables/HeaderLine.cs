using System.Text.RegularExpressions;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tables;

/// <summary>Where a table starts in its file.</summary>
/// <param name="Known">How many of its cells name a role.</param>
internal sealed partial record HeaderLine(int Offset, int Line, char Delimiter, string[] Cells, int Known)
{
    private const int MostLinesAbove = 50;
    private const int Longest = 1 << 15;

    private static readonly char[] Delimiters = [',', ';', '\t', '|', ' '];

    /// <summary>Whether it is the first row of a table that has no header.</summary>
    public bool IsData => Known == 0 && MostlyValues(Cells);

    /// <summary>The line and the delimiter that give the most known columns; failing any, the most cells.</summary>
    public static HeaderLine Find(TextFile file, IReadOnlyList<Column> roles, TableSettings settings)
    {
        var chosen = settings.Headers.Values.Select(Column.Simplify).ToHashSet();
        HeaderLine? header = null;
        var best = (Known: 0, Cells: 0);
        var (line, tried, keyed) = (0, 0, 0);
        foreach (var range in file.Text.AsSpan().Split('\n'))
        {
            line++;
            var whole = file.Text.AsSpan()[range];
            if (whole.Trim(",;\t \"").IsEmpty)
            {
                continue;
            }

            var text = whole[..Math.Min(whole.Length, Longest)].ToString();
            keyed += YamlLine().IsMatch(text) ? 1 : 0;
            foreach (var delimiter in Delimiters)
            {
                var cells = TableReader.Cells(text, delimiter);
                var (known, isData) = (cells.Count(cell => roles.Any(column => column.Rank(cell) is not null)), MostlyValues(cells));

                // A row of data may have a station called "feeder".
                known = isData && known < 2
                    ? 0
                    : known + cells.Count(cell => chosen.Contains(Column.Simplify(cell)) && roles.All(column => column.Rank(cell) is null));

                // Any title has spaces, so they part cells only where nothing else could and most of the words are known or numbers.
                var plausible = delimiter != ' ' || (!text.AsSpan().ContainsAny(",;\t|") && (isData || known * 3 >= cells.Length * 2));

                // A decimal comma parts no cells.
                var size = delimiter == ',' && isData && text.AsSpan().ContainsAny(";\t|") ? 1 : cells.Length;
                var score = (known, known > 0 && known == best.Known && line != header?.Line ? 0 : size);
                if (plausible && score.CompareTo(best) > 0 && !(isData && known == 0 && header is { IsData: true, Cells.Length: > 1 } && line != header.Line))
                {
                    (best, header) = (score, new HeaderLine(range.Start.Value, line, delimiter, cells, known));
                }
            }

            if (++tried > MostLinesAbove)
            {
                break;
            }
        }

        return best.Known < 2 && keyed * 4 > tried * 3
            ? throw new BadInputException($"{file.Name}: this YAML is of no known kind. A table needs a header, and Nav2's waypoints the key 'waypoints'.")
            : header ?? throw file.Error(1, "the file is empty.");
    }

    public static bool IsValue(string cell) =>
        Quantity.NumberWithEitherMark(cell) is not null || WrittenTime.Parse(cell) is not null || TimeOfDay.Parse(cell) is not null;

    private static bool MostlyValues(string[] cells) => cells.Length > 0 && cells.Count(IsValue) * 2 >= cells.Length;

    [GeneratedRegex("""^\s*(#|---|- |["']?[\w./*-]+["']?:(\s|$))""")]
    private static partial Regex YamlLine();
}
