using System.Text.RegularExpressions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tables;

/// <summary>What a time of day that is a bare number counts.</summary>
internal enum ClockFormat
{
    Hhmm,
    Hhmmss,
    Hours,
    Minutes,
    Seconds,

    /// <summary>A fraction of the day, which is what a spreadsheet saves when a time has lost its format.</summary>
    Day,
}

/// <summary>A time of day that stands apart from its date.</summary>
internal static partial class TimeOfDay
{
    /// <summary>As in 6:15 or 5:45:00 PM. Only its clock and offset mean anything.</summary>
    public static WrittenTime? Parse(string text)
    {
        var clock = Filler().Replace(WholeHour().Replace(text, "$1:00 $2"), "");
        return Quantity.Number(text) is null && WrittenTime.Parse($"2000-01-01 {clock}") is { Clock: not null } time ? time : null;
    }

    /// <summary>Null if the number is no time of day in this format.</summary>
    public static TimeSpan? FromNumber(string text, ClockFormat format)
    {
        var seconds = (Quantity.NumberWithEitherMark(text), format) switch
        {
            (null, _) => null,
            ({ } number, ClockFormat.Hhmm) => Sexagesimal(Math.Round(text.AsSpan().ContainsAny('.', ',') && number < 25 ? number * 100 : number) * 100),
            ({ } number, ClockFormat.Hhmmss) => Sexagesimal(number),
            ({ } number, ClockFormat.Day) => Math.Round(number * 86400, 1),
            ({ } number, _) => number * format switch { ClockFormat.Hours => 3600, ClockFormat.Minutes => 60, _ => 1 },
        };
        return seconds is >= 0 and <= 86400 ? TimeSpan.FromSeconds(seconds.Value) : null;

        static double? Sexagesimal(double number) =>
            number % 100 < 60 && number / 100 % 100 < 60 ? (Math.Floor(number / 1e4) * 3600) + (Math.Floor(number / 100 % 100) * 60) + (number % 100) : null;
    }

    /// <summary>The format of a column's bare numbers, from the user, the header or all of them together. Null if it has none.</summary>
    public static ClockFormat? FormatOf(Field field, Notes notes)
    {
        var numbers = (
            from row in field.Table.Rows
            let text = field.Value(row)
            let value = Quantity.NumberWithEitherMark(text)
            where value < TimeCells.LeastUnixS
            select (Row: row, Text: text, Value: value.Value)).ToArray();
        if (numbers.Length == 0)
        {
            return null;
        }

        if ((field.Table.Settings.ClockFormat ?? Stated(field)) is { } stated)
        {
            return stated;
        }

        var (row0, text0, most) = numbers.MaxBy(number => number.Value);
        var (isWhole, width) = (numbers.All(number => double.IsInteger(number.Value)), numbers.Max(number => number.Text.Split('.', ',')[0].Length));
        var isPadded = numbers.Any(number => number.Text is ['0', >= '0' and <= '9', ..]);
        ClockFormat? format =
            width <= 2 && !isWhole && most < 1 ? ClockFormat.Day
            : width <= 2 && (isWhole || numbers.Any(number => !HourDotMinute().IsMatch(number.Text))) && AllFit(ClockFormat.Hours) ? ClockFormat.Hours
            : width <= 2 ? (isPadded && AllFit(ClockFormat.Hhmm) ? ClockFormat.Hhmm : null)
            : width <= 4 ? (isWhole && AllFit(ClockFormat.Hhmm) ? ClockFormat.Hhmm : null)
            : AllFit(ClockFormat.Hhmmss) ? (isPadded || most > 86400 ? ClockFormat.Hhmmss : null)
            : null;
        notes.Add(format is { } found
            ? $"{field.Table.File.Name}: read {UserText.Quote(text0)} as the time {FromNumber(text0, found):hh\\:mm\\:ss}; --time-format changes that."
            : throw field.Error(
                row0,
                $"{UserText.Quote(text0)} stands beside a date, but does not show what it counts. Say so with --time-format hhmm, hhmmss, hours, "
                + "minutes, seconds or day. If the times do not start anew each day, leave the date out with --column date=none."));
        return format;

        bool AllFit(ClockFormat candidate) => numbers.All(number => FromNumber(number.Text, candidate) is not null);
    }

    private static ClockFormat? Stated(Field field) => Column.Simplify(field.Unit) switch
    {
        "hhmm" => ClockFormat.Hhmm,
        "hhmmss" => ClockFormat.Hhmmss,
        "h" or "hr" or "hrs" or "hour" or "hours" when field.Holds(text => FromNumber(text, ClockFormat.Hours) is not null) => ClockFormat.Hours,
        "min" or "minutes" => ClockFormat.Minutes,
        "s" or "sec" or "seconds" => ClockFormat.Seconds,
        _ => null,
    };

    [GeneratedRegex(@"^([0-9]{1,2})\s?([ap]\.?m\.?)$", RegexOptions.IgnoreCase)]
    private static partial Regex WholeHour();

    // A spreadsheet's first day, with which some programs fill out a time, and the words that follow one.
    [GeneratedRegex(@"^(1899-12-3[01]|1900-01-0[01]|(30|31)[./]12[./]1899|12/3[01]/1899)[ T]|\s?(h|hrs|uhr)$", RegexOptions.IgnoreCase)]
    private static partial Regex Filler();

    [GeneratedRegex("^[0-9]{1,2}([.,]([0-5][0-9]?))?$")]
    private static partial Regex HourDotMinute();
}
