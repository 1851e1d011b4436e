using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tables;

/// <summary>The columns that together give one time: a date or its parts, a time of day or its parts, AM or PM, and a zone.</summary>
internal sealed class TimeColumns
{
    private readonly DateColumns? _date;
    private readonly Field? _time;
    private readonly Field? _minute;
    private readonly Field? _second;
    private readonly Field? _half;
    private readonly Field? _zone;
    private readonly ClockFormat? _format;
    private readonly Dictionary<string, TimeZoneInfo> _zones = [];
    private readonly TimeZoneInfo? _headerZone;

    private TimeColumns(Table table, DateColumns? date, Field? time, bool ofEvents, Notes notes)
    {
        (_date, _time, _zone) = (date, time, table.Find(Column.Zone));
        _headerZone = WrittenZone.Offset(time?.Unit ?? "") ?? WrittenZone.Offset(date?.Main.Unit ?? "");
        if (ofEvents)
        {
            _half = table.Find(Column.AmPm, text => IsPm(text) is not null);
            _minute = date is not null && time?.Holds(text => Field.Whole(text) <= 24) == true ? table.Find(Column.Minute) : null;
            _second = _minute is null ? null : table.Find(Column.Second);
        }

        _format = _minute is not null ? ClockFormat.Hours : date is null || time is null || IsComplete(time) ? null : TimeOfDay.FormatOf(time, notes);
    }

    /// <summary>The column to name in a message.</summary>
    public Field Main => _time ?? _date!.Main;

    public IEnumerable<Field?> Fields => [.. _date?.Fields ?? [], _time, _minute, _second, _half, _zone];

    public static TimeColumns OfEvents(Table table, Notes notes)
    {
        var (time, hour) = (table.Find(Column.Time), table.Find(Column.Hour));
        if (time?.Holds(text => WrittenTime.Parse(text) is { Clock: null }) == true
            && (table.Candidates(Column.Time).ElementAtOrDefault(1) ?? hour) is { } next)
        {
            // A "timestamp" that holds only dates.
            return new TimeColumns(table, new DateColumns(time with { Meaning = "date" }), next, ofEvents: true, notes);
        }

        var date = DateColumns.Find(table, isNeeded: time is not null && !IsComplete(time) && table.Rows.Count > 0);
        time = time?.Index == date?.Main.Index ? null : time;
        if (date?.Main.Holds(text => WrittenTime.Parse(text)?.Clock > TimeSpan.Zero) == true && time?.Holds(text => Quantity.Number(text) is not null) != false)
        {
            // The date has its own time of day, so a number beside it is something else, such as a place in a video.
            return new TimeColumns(table, date, table.IsSettled(Column.Time) ? time : null, ofEvents: true, notes);
        }

        var columns = new TimeColumns(table, date, date is null ? table.Require(Column.Time) : time ?? hour, ofEvents: true, notes);
        if (columns._time is null && !table.IsSettled(Column.Time)
            && table.Fields.FirstOrDefault(field => field.Holds(text => text.Contains(':') && TimeOfDay.Parse(text) is not null)) is { } clock)
        {
            notes.Warn($"{table.File.Name}: {clock.Label} looks like the time of day. If it is, add {clock.OptionFor(Column.Time)}.");
        }

        return columns;
    }

    /// <summary>One end of a period: a column alone, a date with a time of its own, or a time on the row's date.</summary>
    public static TimeColumns Of(Field main, Field? clock, Notes notes) =>
        clock is not null && clock.Index != main.Index ? new(main.Table, new DateColumns(main), clock, ofEvents: false, notes)
        : !IsComplete(main) && main.Table.Find(Column.Date) is { } date ? new(main.Table, new DateColumns(date), main, ofEvents: false, notes)
        : new(main.Table, null, main, ofEvents: false, notes);

    /// <summary>Null where the row has none.</summary>
    /// <param name="dateSuffices">Whether the time of day may be left empty.</param>
    public TimeCell? Cell(Row row, bool dateSuffices = false)
    {
        var (time, date) = (_time?.Value(row), _date?.Text(row));
        if (time is null)
        {
            return date is not null && (dateSuffices || _time is null) ? Finish(new TimeCell(_date!.Main, row, date)) : null;
        }

        if (_date is null || IsComplete(time))
        {
            return Finish(new TimeCell(_time!, row, time) { StatedDate = date });
        }

        var written = TimeOfDay.Parse(time);
        var clock = written?.Clock ?? (_format is { } format ? TimeOfDay.FromNumber(time, format) : null)
            ?? throw _time!.Error(row, $"{UserText.Quote(time)} is not a time of day. Write it as in 17:45:00.");
        var cell = Finish(new TimeCell(_date.Main, row, date ?? throw _date.Main.Error(row, "the date is missing. Give it, or remove the row.")));
        return cell with { Clock = clock + TimeSpan.FromSeconds((60 * Part(_minute, row)) + Part(_second, row)), Offset = written?.Offset };
    }

    /// <summary>Whether it needs no date beside it.</summary>
    private static bool IsComplete(string text) =>
        WrittenTime.Parse(text) is not null ? TimeOfDay.Parse(text) is null : Quantity.NumberWithEitherMark(text) >= TimeCells.LeastUnixS;

    private static bool IsComplete(Field time) => time.Holds(IsComplete);

    private static bool? IsPm(string text) => Column.Simplify(text) switch { "am" => false, "pm" => true, _ => null };

    private static double Part(Field? field, Row row) => field?.Value(row) is not { } text ? 0
        : Quantity.NumberWithEitherMark(text) is >= 0 and < 61 and var number ? number
        : throw field.Error(row, $"{UserText.Quote(text)} is no {field.Column.Role} of a time. Correct it, or add --column {field.Column.Role}=none.");

    private TimeCell Finish(TimeCell cell) => cell with
    {
        IsPm = _half?.Value(cell.Row) is not { } half ? null : IsPm(half) ?? throw _half.Error(cell.Row, $"{UserText.Quote(half)} is neither AM nor PM."),
        Zone = _headerZone ?? (_zone?.Value(cell.Row) is { } zone && WrittenTime.Parse(cell.Text)?.Offset is null ? ZoneOf(zone, cell.Row) : null),
    };

    private TimeZoneInfo ZoneOf(string text, Row row) => _zones.TryGetValue(text, out var known)
        ? known
        : _zones[text] = WrittenZone.Offset(text)
            ?? TimeZones.Find(text, why => _zone!.Error(row, $"{why} To give one zone for all rows, add --column zone=none --time-zone ZONE."));
}
