using System.Text.RegularExpressions;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tables;

/// <summary>Something that a table's column can hold, and the headers that it usually has, the likeliest first.</summary>
/// <param name="Role">What <c>--column ROLE=HEADER</c> calls it.</param>
/// <param name="Quantity">Set where a header may go on to give the unit, as in <c>rate (1/day)</c>.</param>
internal sealed partial record Column(string Role, Quantity? Quantity, params string[] Headers)
{
    /// <summary>For a column that is looked at before it has a role.</summary>
    public static readonly Column None = new("", null);

    /// <summary>A header's letters and digits, so that <c>Date_Time</c> and <c>date time</c> are the same.</summary>
    public static string Simplify(string header) => string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>How well a header fits, the least being best; null when it names something else.</summary>
    public int? Rank(string header)
    {
        var (name, unit) = Split(header);
        var rank = Array.IndexOf(Headers, Simplify(name));
        // A column called "events" is a count unless it says per what, and a weight that has a unit is a mass.
        if (rank < 0 || (Headers[rank] == "events" && (unit.Length == 0) == (this == Rate)) || (this == Weight && unit.Length > 0))
        {
            return null;
        }

        // A height above home comes before any other.
        return this == Z ? rank + (Headers.Length * (int)HeaderQualifier.DatumIn(header)) : rank;
    }

    /// <summary>
    /// Parts a header such as <c>x [m]</c>, <c>yaw_deg</c> or <c>events per day</c>. The unit is empty where it has none.
    /// </summary>
    public (string Name, string Unit) Split(string header)
    {
        header = HeaderQualifier.Strip(this, header.Replace('（', '(').Replace('）', ')'));
        if (Bracketed().Match(header) is { Success: true } bracketed)
        {
            var inside = bracketed.Groups[2].Value.Trim(' ', ',', '_');
            return (bracketed.Groups[1].Value, this == Rate && PerTime().Match(inside) is { Success: true } unit ? $"/{unit.Groups[2].Value}" : inside);
        }

        if (this == Rate && PerTime().Match(header) is { Success: true } rate)
        {
            return (rate.Groups[1].Value, $"/{rate.Groups[2].Value}");
        }

        if (InZone().Match(header) is { Success: true } zoned)
        {
            return (zoned.Groups[1].Value, zoned.Groups[2].Value);
        }

        // In hold_min, the last word is part of the name and not minutes.
        if (!Headers.Contains(Simplify(header)) && LastWord().Match(header) is { Success: true } last)
        {
            var word = last.Groups[2].Value.ToLowerInvariant();
            var unit = this == Rate && word != "hz" ? $"/{word}" : word;
            if (Quantity?.HasUnit(unit) == true || word is "dd" or "wgs84" or "hhmm" or "hhmmss")
            {
                return (last.Groups[1].Value, unit);
            }
        }

        return (header, "");
    }

    [GeneratedRegex(@"^([^(\[]+)[(\[]([^)\]]*)[)\]]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(.{0,40})(?:/|per)[\s_.-]?(\p{L}+)$", RegexOptions.IgnoreCase)]
    private static partial Regex PerTime();

    [GeneratedRegex(@"^(.{1,40})[\s_./-]((?:UTC|GMT) ?(?:[-+][0-9:]+)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex InZone();

    [GeneratedRegex(@"^(.{1,40})[\s_./-]([\p{L}0-9°]+)$")]
    private static partial Regex LastWord();
}
