using RosPatrol.Formats.Files;
using RosPatrol.Formats.Plausibility;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.EventLogs;

/// <param name="Station">Null where the table names none.</param>
/// <param name="TimeS">Unix seconds, unless the table gives plain seconds from another start.</param>
internal readonly record struct EventRecord(string? Station, double TimeS, string? Id);

/// <summary>The past events in a user's files, in order of time, each with its station spelled as the mission has it.</summary>
/// <param name="Span">From the first event to the last.</param>
internal sealed record EventLog(List<EventRecord> Events, Period Span, IReadOnlyList<EventTable> Tables, Deployments? Deployments)
{
    /// <summary>Some surveys give one id to all that a deployment saw, so rows that share an id must also be this close to be one event.</summary>
    private const double LongestSequenceGapS = 3600;

    /// <summary>The events alone, for a replay or for a patrol's log.</summary>
    /// <param name="stations">Events at other stations are skipped, with a note.</param>
    /// <param name="needsStation">False where an event's time alone can show its station.</param>
    public static List<EventRecord> Read(
        IEnumerable<string> paths, IEnumerable<string> stations, TableSettings settings, Notes notes, bool needsStation = true)
    {
        var files = SurveyFiles.From(paths, settings.Deployments);
        var log = Read(files, [.. stations], settings with { Shared = settings.Shared || files.Deployments is not null }, notes, needsStation);
        settings.Where.ToList().ForEach(filter => filter.RequireApplied());
        notes.Warn(needsStation && log.Tables.Any(table => table.IsPatrols)
            ? "these events are only those that a patrol saw while it watched each station in turn, so a replay has too few. "
                + "For the learned rates, simulate what 'rospatrol export mission LOG' writes."
            : null);
        return log.Events;
    }

    public static EventLog Read(SurveyFiles files, string[] stations, TableSettings settings, Notes notes, bool needsStation = true)
    {
        var names = new StationNames(stations);
        var deployments = files.Deployments is { } periods ? new Deployments(periods, stations, settings, notes) : null;
        EventTable[] tables =
        [
            .. from file in files.Events
               from table in TablesIn(file, settings, notes)
               select new EventTable(table, names, deployments, needsStation, notes),
        ];
        EventRow[] rows = [.. tables.SelectMany(table => table.Rows)];
        TimeCell[] cells = [.. rows.Select(row => row.Time)];
        var timesS = TimeCells.Read(cells, settings, notes);
        TimeChecks.AgreeWithDates(cells, timesS, notes);

        int[] wanted = [.. Enumerable.Range(0, rows.Length).Where(index => timesS[index] >= settings.Window.FromS && timesS[index] <= settings.Window.ToS)];
        notes.Add(wanted.Length < rows.Length ? $"skipped {Readable.Count(rows.Length - wanted.Length, "record")} outside --since and --until." : null);
        var kept = (
            from index in wanted
            let station = rows[index].Station is { } written ? names.Find(written) : null
            where station is not null || (rows[index].Station is null && !needsStation)
            orderby timesS[index]
            select (Row: rows[index] with { Station = station }, TimeS: timesS[index])).ToList();
        JoinChecks.EventsAtStations(files.Names, wanted.Length, kept.Count, names.Unknown, tables.Any(table => table.LacksDeployments), notes);
        TimeChecks.NoneFarOff([.. kept.Where(found => deployments?.Has(found.Row.Station) != true).Select(found => (found.Row.Time, found.TimeS))], notes);

        // The last row of a tally by the day stands for that whole day.
        var isDaily = kept.Count > 0 && tables.Any(table => table.IsTallied) && kept[^1].Row.Time.IsDay;
        var span = kept.Count == 0 ? default : new Period(kept[0].TimeS, kept[^1].TimeS + (isDaily ? Period.DayS : 0));
        return new EventLog(AsEvents(kept, files.Names, notes), span, tables, deployments);
    }

    private static Table[] TablesIn(InputFile file, TableSettings settings, Notes notes) =>
        !file.IsArchive && !file.IsDatabase && LoggerDownload.TryRead(file.AsText(settings.CodePage)) is { } download
            ? [download]
            : TableFile.ReadAll(file, TableKind.Events, settings, notes);

    private static List<EventRecord> AsEvents(List<(EventRow Row, double TimeS)> rows, string files, Notes notes)
    {
        if (rows.Sum(found => (long)found.Row.Events) > Math.Max(rows.Count, Table.MostRows))
        {
            throw new BadInputException($"{files}: the tallies add up to more events than the limit of {Table.MostRows:N0}.");
        }

        List<EventRecord> events = [];
        Dictionary<(string?, string), double> lastS = [];
        var repeats = 0;
        foreach (var (row, timeS) in rows)
        {
            if (row.Sequence is { } sequence)
            {
                var isRepeat = lastS.TryGetValue((row.Station, sequence), out var beforeS) && timeS - beforeS <= LongestSequenceGapS;
                lastS[(row.Station, sequence)] = timeS;
                if (isRepeat)
                {
                    repeats++;
                    continue;
                }
            }

            events.AddRange(Enumerable.Repeat(new EventRecord(row.Station, timeS, row.Events == 1 ? row.Id : null), row.Events));
        }

        notes.Add(repeats > 0 ? $"skipped {Readable.Count(repeats, "further record")} of the same event or picture; --column sequence=none keeps them." : null);
        return events;
    }
}
