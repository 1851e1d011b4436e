using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tables;

/// <param name="Station">Null where the table names none.</param>
/// <param name="TimeS">Unix seconds, unless the table gives plain seconds from another start.</param>
internal readonly record struct EventRecord(string? Station, double TimeS, string? Id);

/// <summary>Reads a log of past events: a table with a time and a station in each row.</summary>
internal static class EventTable
{
    private static readonly Column[] Columns = [Column.Station, Column.Time, Column.Date, Column.Id];

    /// <summary>
    /// The events of all the files in order of time, each with its station spelled as it is in <paramref name="stations"/>.
    /// </summary>
    /// <param name="stations">Events at other stations are skipped, with a note.</param>
    /// <param name="needsStation">False where an event's time alone can show its station.</param>
    public static List<EventRecord> Read(
        IEnumerable<string> paths, IEnumerable<string> stations, TableSettings settings, Notes notes, bool needsStation = true)
    {
        var names = new StationNames(stations);
        List<(string? Station, string? Id)> records = [];
        List<TimeCell> times = [];
        foreach (var file in paths.Select(path => TextFile.Read(path, settings.CodePage)))
        {
            var table = LoggerDownload.TryRead(file) ?? TableReader.Read(file, Columns, settings, notes);
            var (date, id) = (table.Find(Column.Date), table.Find(Column.Id));
            var time = table.Find(Column.Time) ?? date ?? table.Require(Column.Time);
            var station = needsStation ? table.Require(Column.Station) : table.Find(Column.Station);
            foreach (var row in WithoutBlanks(table, notes))
            {
                records.Add((station?.Text(row), id?.Value(row)));
                times.Add(new TimeCell(time, row, TimeText(row, time, date)));
            }
        }

        var timesS = TimeCells.Read(times, settings, notes);
        List<EventRecord> events = [];
        foreach (var (index, (written, id)) in records.Index())
        {
            var station = written is null ? null : names.Find(written);
            if (station is not null || (written is null && !needsStation))
            {
                events.Add(new EventRecord(station, timesS[index], id));
            }
        }

        Account(string.Join(", ", paths), records.Count, events.Count, names, notes);
        return [.. events.OrderBy(record => record.TimeS)];
    }

    /// <summary>Camera-trap logs also list the pictures that show nothing.</summary>
    private static IReadOnlyList<Row> WithoutBlanks(Table table, Notes notes)
    {
        if (table.Find(Column.Blank) is not { } blank)
        {
            return table.Rows;
        }

        Row[] rows = [.. table.Rows.Where(row => Quantity.Flag(blank.Value(row) ?? "") != true)];
        var blanks = table.Rows.Count - rows.Length;
        notes.Add(blanks > 0 ? $"{table.File.Name}: skipped {Readable.Count(blanks, "record")} marked as blank." : null);
        return rows;
    }

    /// <summary>A time of day takes its date from a column of its own.</summary>
    private static string TimeText(Row row, Field time, Field? date)
    {
        var text = time.Value(row) ?? throw time.Error(row, "the event has no time. Give it one, or remove the row.");
        return date is not null && date.Index != time.Index && text.Contains(':') && WrittenTime.Parse(text) is not { Clock: not null }
            ? $"{date.Value(row)} {text}"
            : text;
    }

    private static void Account(string files, int read, int kept, StationNames names, Notes notes)
    {
        var others = names.Unknown.Count > 0 ? $": {Notes.List(names.Unknown)}" : "";
        if (kept == 0 && read > 0)
        {
            throw new BadInputException(
                $"{files}: no event is at a station of the mission{others}. Check the names, "
                + "or choose their column with --column station=HEADER.");
        }

        if (kept < read)
        {
            notes.Add($"skipped {Readable.Count(read - kept, "event")} with no station, or one that is not in the mission{others}.");
        }
    }
}
