using System.Globalization;
using System.Text.RegularExpressions;

namespace RosPatrol.Formats.Tables;

/// <summary>A date and time taken apart, before it is known which of the date's three numbers is the day.</summary>
/// <param name="Order">The order of the numbers, where the spelling itself shows it.</param>
/// <param name="Clock">Null for a date alone.</param>
internal readonly partial record struct WrittenTime(int First, int Second, int Third, DateFormat? Order, TimeSpan? Clock, TimeSpan? Offset)
{
    public static WrittenTime? Parse(string text)
    {
        var match = Spellings().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var (first, second, third) = (Number("a"), Number("b"), Number("c"));
        DateFormat? order = match.Groups["a"].Length == 4 ? DateFormat.Ymd : null;
        if (match.Groups["month"].Success)
        {
            var name = match.Groups["month"].Value;
            second = 1 + Array.FindIndex(
                DateTimeFormatInfo.InvariantInfo.MonthNames, month => month.StartsWith(name, StringComparison.OrdinalIgnoreCase));
            order ??= DateFormat.Dmy;
        }
        else if (match.Groups["mark"].Value == "." && match.Groups["c"].Length == 4)
        {
            // Nobody writes the month first with dots.
            order ??= DateFormat.Dmy;
        }

        var (hour, minute, seconds) =
            (Number("hour"), Number("minute"), double.Parse($"0{match.Groups["second"].Value.Replace(',', '.')}"));
        var half = match.Groups["half"].Value.ToUpperInvariant();
        if (minute > 59 || seconds >= 61 || hour > (half.Length > 0 ? 12 : minute + seconds > 0 ? 23 : 24) || Number("zoneHours") > 14)
        {
            return null;
        }

        hour = half.Length == 0 ? hour : (hour % 12) + (half == "P" ? 12 : 0);
        var offset = new TimeSpan(Number("zoneHours"), Number("zoneMinutes"), 0) * (match.Groups["sign"].Value == "-" ? -1 : 1);
        return new WrittenTime(
            first,
            second,
            third,
            order,
            match.Groups["hour"].Success ? new TimeSpan(hour, minute, 0) + TimeSpan.FromTicks((long)Math.Round(seconds * 1e7)) : null,
            match.Groups["utc"].Success || match.Groups["sign"].Success ? offset : null);

        int Number(string group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan) : 0;
    }

    /// <summary>Two digits stand for a year from 1970 to 2069.</summary>
    public static int FullYear(int year) => year + year switch { < 70 => 2000, < 100 => 1900, _ => 0 };

    /// <summary>The reading on the clock; null if there is no such day.</summary>
    /// <param name="order">Applies unless the spelling shows its own.</param>
    public DateTime? Local(DateFormat order)
    {
        var (year, month, day) = (Order ?? order) switch
        {
            DateFormat.Ymd => (First, Second, Third),
            DateFormat.Dmy => (Third, Second, First),
            _ => (Third, First, Second),
        };
        year = FullYear(year);
        return year is >= 1900 and < 3000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day) + (Clock ?? TimeSpan.Zero)
            : null;
    }

    [GeneratedRegex(
        """
        ^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\ +)?
        ( (?<a>[0-9]{4}|[0-9]{1,2})(?<mark>[-/.]|(?<=[0-9]{4}):)\ ?(?<b>[0-9]{1,2})\k<mark>\ ?(?<c>[0-9]{4}|[0-9]{1,2})
        | (?<a>[0-9]{4}|[0-9]{1,2})(st|nd|rd|th|\.)?[-\ /]?(?<month>[a-z]{3,9})\.?,?[-\ /]?(?<c>[0-9]{4}|[0-9]{1,2})
        | (?<month>[a-z]{3,9})\.?[-\ ]+(?<a>[0-9]{1,2})(st|nd|rd|th)?,?[-\ ]+(?<c>[0-9]{4})
        | (?<a>[0-9]{4})(?<b>[0-9]{2})(?<c>[0-9]{2})([T_\ -]?(?<hour>[0-9]{2})(?<minute>[0-9]{2})(?<second>[0-9]{2}([.,][0-9]+)?))?
        )
        ((T|_|,?\ +(at\ )?)(?<hour>[0-9]{1,2})[:.h](?<minute>[0-9]{2})([:.](?<second>[0-9]{2}([.,][0-9]+)?))?(\s?(?<half>[ap])\.?m\.?)?)?
        (?(hour)(\ ?(?<utc>Z|UTC|GMT))?(\ ?(?<sign>[-+])(?<zoneHours>[0-9]{1,2})(:?(?<zoneMinutes>[0-5][0-9]))?(\ \([a-z\ ]+\))?)?)$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Spellings();
}
