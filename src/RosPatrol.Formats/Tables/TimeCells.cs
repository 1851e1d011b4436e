using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tables;

/// <summary>The text of a time, and where it stands.</summary>
internal readonly record struct TimeCell(Field Field, Row Row, string Text)
{
    /// <summary>The time of day, where another column gives it.</summary>
    public TimeSpan? Clock { get; init; }

    /// <summary>The offset that stands with <see cref="Clock"/>.</summary>
    public TimeSpan? Offset { get; init; }

    public bool? IsPm { get; init; }

    /// <summary>The zone that a header or another column gives.</summary>
    public TimeZoneInfo? Zone { get; init; }

    /// <summary>What another column gives as the date of a time that has its own.</summary>
    public string? StatedDate { get; init; }

    /// <summary>Whether it names a whole day, and no moment of it.</summary>
    public bool IsDay => Clock is null && (WrittenTime.Parse(Text) is { Clock: null }
        || (Field.Table.Settings.DateFormat == DateFormat.Spreadsheet && Text.All(char.IsAsciiDigit)));

    public string Place => $"{Field.Table.File.Name}, line {Row.Line}";

    public BadInputException Error(string message) => Field.Error(Row, $"{UserText.Quote(Text)} {message}");
}

/// <summary>Reads times together, because only all of them show whether the day or the month comes first.</summary>
internal static class TimeCells
{
    /// <summary>A smaller number counts from some other start, such as midnight. This is in 1973.</summary>
    public const double LeastUnixS = 1e8;

    private const double DayS = 86400;
    private const double SpreadsheetDaysTo1970 = 25569;

    private static readonly string ZoneNote =
        $"times that state no zone are taken as this machine's ({TimeZoneInfo.Local.Id}); --time-zone changes that.";

    /// <summary>Each cell's time in Unix seconds. Plain seconds from any other start stay as they are.</summary>
    public static double[] Read(IReadOnlyList<TimeCell> cells, TableSettings settings, Notes notes)
    {
        var numeric = cells.Count > 0 && Number(cells[0]) is not null
            && (settings.DateFormat is DateFormat.Seconds or DateFormat.Spreadsheet || cells.Any(cell => !IsRecentDate(cell)));
        return numeric ? ReadNumbers(cells, settings, notes) : ReadDates(cells, settings, notes);
    }

    // 20240131 and 20240131120000 are dates, although they are also numbers.
    private static bool IsRecentDate(TimeCell cell) => WrittenTime.Parse(cell.Text)?.Local(DateFormat.Ymd) is { Year: >= 1990 and < 2100 };

    private static double? Number(TimeCell cell) => Quantity.NumberWithEitherMark(cell.Text);

    private static double[] ReadDates(IReadOnlyList<TimeCell> cells, TableSettings settings, Notes notes)
    {
        var written = cells
            .Select(cell => WrittenTime.Parse(cell.Text) ?? throw cell.Error("is not a date and time. Write it as in 2024-01-31 17:45:00."))
            .ToArray();
        var order = settings.DateFormat is DateFormat.Dmy or DateFormat.Mdy or DateFormat.Ymd
            ? settings.DateFormat.Value
            : FindOrder(cells, written, notes);
        if (cells.Count > 0 && cells[0].Field.Column != Column.Start && written.All(time => time.Clock is null) && cells.All(cell => cell.Clock is null))
        {
            notes.Add($"{cells[0].Field.Table.File.Name} has dates but no time of day, so each is taken as midnight.");
        }

        return [.. written.Select((time, index) => UnixS(
            time.Local(order)
                ?? throw cells[index].Error($"is not a date in the order {(time.Order ?? order).ToString().ToLowerInvariant()}."),
            time.Offset,
            cells[index],
            settings,
            notes))];
    }

    private static DateFormat FindOrder(IReadOnlyList<TimeCell> cells, WrittenTime[] written, Notes notes)
    {
        var open = Enumerable.Range(0, written.Length).Where(index => written[index].Order is null).ToArray();
        var (dayFirst, monthFirst) = (Readable(DateFormat.Dmy), Readable(DateFormat.Mdy));
        if (dayFirst == open.Length && monthFirst == open.Length
            && open.Where(index => written[index].First != written[index].Second).Take(1).ToArray() is [var either])
        {
            throw cells[either].Error("could have the day or the month first. Say which with --date-format dmy or --date-format mdy.");
        }

        var order = dayFirst >= monthFirst ? DateFormat.Dmy : DateFormat.Mdy;
        if (open.Length > 0 && Math.Max(dayFirst, monthFirst) == open.Length && written[open[0]].Third < 100)
        {
            var cell = cells[open[0]];
            if (Readable(DateFormat.Ymd) == open.Length && Span(DateFormat.Ymd) <= Span(order)
                && written[open[0]].First != written[open[0]].Third)
            {
                throw cell.Error("could have the year first or last. Say which with --date-format ymd, dmy or mdy.");
            }

            notes.Add(
                $"{cell.Field.Table.File.Name}: read {UserText.Quote(cell.Text)} as {written[open[0]].Local(order):d MMMM yyyy}; "
                + "--date-format changes that.");
        }

        return order;

        int Readable(DateFormat candidate) => open.Count(index => written[index].Local(candidate) is not null);

        // Reading days as years spreads a log over decades.
        TimeSpan? Span(DateFormat candidate) =>
            open.Max(index => written[index].Local(candidate)) - open.Min(index => written[index].Local(candidate));
    }

    private static double[] ReadNumbers(IReadOnlyList<TimeCell> cells, TableSettings settings, Notes notes)
    {
        var numbers =
            cells.Select(cell => Number(cell) ?? throw cell.Error("is not a number, as the first time in this column is.")).ToArray();
        var unit = cells[0].Field.Unit;
        var hasUnit = unit.Length > 0 && Quantity.Duration.HasUnit(unit);
        var couldBeDays = !hasUnit && numbers.All(number => number is > 32874 and < 54789);
        var format = couldBeDays && cells[0].Clock is not null ? DateFormat.Spreadsheet : settings.DateFormat;
        if (format is null && couldBeDays)
        {
            throw cells[0].Error(
                "could be seconds, or a spreadsheet's date. Say which with --date-format seconds or --date-format spreadsheet.");
        }

        var column = cells[0].Field.Column;
        var isDate = cells[0].Clock is not null || (format is null && (column == Column.Date || column == Column.Day || column == Column.DayOfYear));
        if (isDate && format != DateFormat.Spreadsheet && (cells[0].Clock is not null || numbers.Min() < LeastUnixS))
        {
            throw cells[0].Error("is not a date. Write it as in 2024-01-31, or name the columns of its parts with --column: year, month and day.");
        }

        if (format is null && !hasUnit && cells.FirstOrDefault(cell => cell.Text is ['0', >= '0' and <= '9', _, ..]) is { Text: not null } padded)
        {
            throw padded.Error("looks like a time of day, and has no date. Name that with --column date=HEADER; for seconds, add --date-format seconds.");
        }

        // As Unix times since 1973, seconds and their thousandths, millionths and billionths do not overlap.
        var perSecond = hasUnit ? 1 / Quantity.Duration.ParseOption($"1{unit}", "unit") : numbers.Max() switch
        {
            < 1e11 => 1,
            < 1e14 => 1e3,
            < 1e17 => 1e6,
            _ => 1e9,
        };
        return [.. numbers.Select((number, index) => format switch
        {
            DateFormat.Spreadsheet when number is > 1 and < 4e5 => UnixS(
                DateTime.UnixEpoch.AddSeconds(Math.Round((number - SpreadsheetDaysTo1970) * DayS, 3)), null, cells[index], settings, notes),
            not DateFormat.Spreadsheet when Math.Abs(number / perSecond) < 3e10 => number / perSecond,
            _ => throw cells[index].Error("is too far from the present to be a time."),
        })];
    }

    private static double UnixS(DateTime local, TimeSpan? offset, TimeCell cell, TableSettings settings, Notes notes)
    {
        local = cell.Clock is { } clock ? local.Date + clock : local;
        if (cell.IsPm is { } isPm)
        {
            local = isPm || local.Hour <= 12 ? local.AddHours((local.Hour % 12) + (isPm ? 12 : 0) - local.Hour) : throw cell.Error("is no time before noon.");
        }

        var zone = cell.Zone ?? settings.Zone;
        offset = cell.Offset ?? offset;
        notes.Add(offset is null && zone is null ? ZoneNote : null);

        // An hour that a clock change repeats or skips is read as standard time.
        return (local - DateTime.UnixEpoch - (offset ?? (zone ?? TimeZoneInfo.Local).GetUtcOffset(local))).TotalSeconds;
    }
}
