using System.Text.RegularExpressions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tables;

/// <summary>The columns of a latitude or a longitude: its degrees, and perhaps its minutes, its seconds and its hemisphere.</summary>
internal sealed partial class AngleColumns
{
    private readonly Field _degrees;
    private readonly Field? _minutes;
    private readonly Field? _seconds;
    private readonly Field? _side;
    private readonly char? _headerSide;

    /// <summary>The letters of the positive and the negative hemisphere.</summary>
    private readonly string _letters;

    public AngleColumns(Field degrees, Notes notes)
    {
        var (table, isLat) = (degrees.Table, degrees.Column == Column.Lat);
        var side = isLat ? Column.NorthSouth : Column.EastWest;
        (_degrees, _letters, _headerSide) = (degrees, isLat ? "NS" : "EW", HeaderQualifier.HemisphereIn(degrees.Header));
        if (_headerSide is { } stated && !_letters.Contains(stated))
        {
            throw degrees.Error(table.Header, $"{stated} does not say which way a {degrees.Column.Headers[1]} counts. Write {_letters[0]} or {_letters[1]}.");
        }

        // Beside decimal degrees, a "lat_min" is rather the edge of an area.
        _minutes = degrees.Holds(text => Field.Whole(text) is not null) ? table.Find(isLat ? Column.LatMinutes : Column.LonMinutes) : null;
        _seconds = _minutes is null ? null : table.Find(isLat ? Column.LatSeconds : Column.LonSeconds);
        _side = table.Find(side);
        if (_side is null && !table.IsSettled(side) && table.Fields.Where(field => field.Holds(text => SideOf(text) is not null)).ToArray() is [_, ..] found)
        {
            // Elsewhere in the row, N and S may be the way that a camera faces.
            var next = (_seconds ?? _minutes ?? degrees).Index + 1;
            var sure = found.FirstOrDefault(field => field.Index == next || Column.Simplify(field.Header).StartsWith("hemi", StringComparison.Ordinal));
            _side = sure is null ? null : new Field(table, side, sure.Index);
            notes.Warn(sure is null && found.FirstOrDefault(field => !field.Holds(text => SideOf(text) == _letters[0])) is { } likely
                ? $"{table.File.Name}: {likely.Label} may be the hemisphere of {degrees.Label}. If it is, add {likely.OptionFor(side)}."
                : null);
        }
    }

    public IEnumerable<Field?> Fields =>
    [
        _headerSide == _letters[1] ? _degrees with { Meaning = _headerSide == 'S' ? "lat south" : "lon west" } : _degrees, _minutes, _seconds, _side,
    ];

    /// <summary>In decimal degrees, also from a text such as 47°23'51.7"N. A value that is negative already stays so.</summary>
    public double? Read(Row row)
    {
        if (_degrees.Value(row) is not { } cell)
        {
            return null;
        }

        var (size, own) = Parse(string.Join(' ', new[] { cell, _minutes?.Value(row), _seconds?.Value(row) }.OfType<string>()), row);
        var beside = _side?.Value(row) is not { } text
            ? (char?)null
            : SideOf(text) ?? throw _side.Error(row, $"{UserText.Quote(text)} is no hemisphere. Write {_letters[0]} or {_letters[1]}.");
        return (own ?? beside ?? _headerSide) == _letters[1] ? -size : size;
    }

    // A "Hemisphere" may give both at once, as in SW.
    private char? SideOf(string text) => text.ToUpperInvariant() switch
    {
        "NE" or "NW" or "SE" or "SW" => char.ToUpperInvariant(text[_letters == "NS" ? 0 : 1]),
        "N" or "S" or "E" or "W" or "NORTH" or "SOUTH" or "EAST" or "WEST" when _letters.Contains(char.ToUpperInvariant(text[0])) =>
            char.ToUpperInvariant(text[0]),
        _ => null,
    };

    private (double Size, char? Side) Parse(string cell, Row row)
    {
        // No angle reaches a thousand, so a comma can only be the decimal mark.
        var text = cell.Replace(',', '.');
        if (Quantity.Number(text) is { } plain)
        {
            return (Math.Abs(_degrees.Unit is "rad" or "radians" ? double.RadiansToDegrees(plain) : plain), plain < 0 ? _letters[1] : null);
        }

        var match = Sexagesimal().Match(text);
        var side = match.Groups["side"].Value.ToUpperInvariant() switch { "" => (char?)null, "-" or "−" => _letters[1], var letter => letter[0] };
        var (minutes, seconds) = (Part("minutes"), Part("seconds"));
        if (!match.Success || match.Groups["side"].Captures.Count > 1 || minutes >= 60 || seconds >= 60)
        {
            throw _degrees.Error(row, $"{UserText.Quote(cell)} is not an angle. Write decimal degrees, as in 47.3977 or -122.8193.");
        }

        return side is null || _letters.Contains(side.Value)
            ? (Part("degrees") + (minutes / 60) + (seconds / 3600), side)
            : throw _degrees.Error(row, $"{UserText.Quote(cell)} is not a {_degrees.Column.Headers[1]}. Are the columns swapped?");

        double Part(string name) => Quantity.Number(match.Groups[name].Value) ?? 0;
    }

    [GeneratedRegex(
        """
        ^(?<side>[-−NSEW])?\ ?(?<degrees>[0-9]{1,3}(\.[0-9]+)?)
        ((\ ?[°º:]\ ?|\ )((?<minutes>[0-9]{1,2}(\.[0-9]+)?)
        ((\ ?['′’:]\ ?|\ )((?<seconds>[0-9]{1,2}(\.[0-9]+)?)\ ?(["″”]|'')?)?)?)?)?
        \ ?(?<side>[NSEW])?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Sexagesimal();
}
