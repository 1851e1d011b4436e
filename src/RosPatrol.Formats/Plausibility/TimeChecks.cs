using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Plausibility;

/// <summary>Warns of times that were read without fault, and yet cannot be right.</summary>
internal static class TimeChecks
{
    private const double DayS = 86400;

    /// <summary>A time that has its own date should lie on the one that its row gives beside it, in some zone.</summary>
    public static void AgreeWithDates(TimeCell[] cells, double[] timesS, Notes notes)
    {
        foreach (var (cell, timeS) in cells.Zip(timesS))
        {
            if (cell.StatedDate is { } text && WrittenTime.Parse(text) is { } date && !IsOn(DateFormat.Dmy) && !IsOn(DateFormat.Mdy) && !IsOn(DateFormat.Ymd))
            {
                notes.Warn(
                    $"{cell.Place}: {cell.Field.Label} gives {Readable.Moment(timeS)}, but the row's date is {UserText.Quote(text)}. "
                    + "If the date is right, name the column of the time of day with --column time=HEADER, or add --column time=none.");
                return;
            }

            bool IsOn(DateFormat order) =>
                date.Local(order) is { } local && Math.Abs((local.Date.AddHours(12) - DateTime.UnixEpoch).TotalSeconds - timeS) < 1.5 * DayS;
        }
    }

    /// <summary>A clock that was reset, or a mistyped year, stretches the time that a log seems to cover.</summary>
    /// <param name="rows">In order of time.</param>
    public static void NoneFarOff((TimeCell Cell, double TimeS)[] rows, Notes notes)
    {
        if (rows.Length < 3)
        {
            return;
        }

        // The bulk grows from the densest half, over any gap that is not out of proportion to it.
        var half = rows.Length / 2;
        var first = Enumerable.Range(0, rows.Length - half).MinBy(index => rows[index + half].TimeS - rows[index].TimeS);
        var last = first + half;
        while (Joins(first - 1, first) || Joins(last, last + 1))
        {
            (first, last) = Joins(first - 1, first) ? (first - 1, last) : (first, last + 1);
        }

        if (first > 0)
        {
            Warn(rows[first - 1].Cell, first, rows[first].TimeS - rows[first - 1].TimeS, "before", $"--since {Day(rows[first].TimeS - DayS)}");
        }

        if (last < rows.Length - 1)
        {
            Warn(rows[last + 1].Cell, rows.Length - 1 - last, rows[last + 1].TimeS - rows[last].TimeS, "after", $"--until {Day(rows[last].TimeS + DayS)}");
        }

        bool Joins(int earlier, int later)
        {
            var spanS = rows[last].TimeS - rows[first].TimeS;
            return earlier >= 0 && later < rows.Length
                && rows[later].TimeS - rows[earlier].TimeS <= Math.Clamp(10 * spanS, 90 * DayS, Math.Max(300 * DayS, spanS));
        }

        void Warn(TimeCell cell, int count, double gapS, string side, string option) => notes.Warn(
            $"{cell.Place}: {UserText.Quote(cell.Text)} {(count > 1 ? $"and {Readable.Count(count - 1, "other row")} lie" : "lies")} {Readable.Duration(gapS)} "
            + $"{side} the rest, and all that time counts as watched. If a clock was wrong, add {option}; if nothing watched in between, add --deployments.");
    }

    private static string Day(double unixS) => Readable.Moment(unixS)[..10];
}
