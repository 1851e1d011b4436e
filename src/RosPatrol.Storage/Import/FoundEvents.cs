using RosPatrol.Executive.Visits;
using RosPatrol.Formats;
using RosPatrol.Formats.EventLogs;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Storage.Import;

/// <summary>Enters events that were found after a flight into its log, as if they had been detected on board.</summary>
internal sealed class FoundEvents(LogDatabase log, double mergeS, Notes notes)
{
    private int _counted;
    private int _unwatched;
    private int _known;
    private int _merged;
    private int _reviewed;

    /// <param name="found">In order of time.</param>
    /// <param name="searchedRuns">The runs whose recordings were searched; empty for those that have one of the events.</param>
    /// <returns>How many events went to visits, and how many visits were waiting for this.</returns>
    public (int Counted, int Reviewed) Add(IReadOnlyList<EventRecord> found, IReadOnlyCollection<long> searchedRuns)
    {
        var added = log.InTransaction(() =>
        {
            var byRun = SortIntoRuns(found, searchedRuns);
            foreach (var run in searchedRuns.Union(byRun.Select(events => events.Key)))
            {
                AddToRun(run, byRun[run]);
            }

            return (_counted, _reviewed);
        });
        notes.Add(_known > 0 ? $"skipped {Readable.Count(_known, "event")} that the log has already." : null);
        notes.Add(_merged > 0 ? $"merged {Readable.Count(_merged, "record")} into the event before, as events.merge asks." : null);
        notes.Add(
            _unwatched > 0
                ? $"logged but did not count {Readable.Count(_unwatched, "event")} from when the robot was not at the station."
                : null);
        long[] waiting = [.. log.Rows("SELECT DISTINCT run FROM visits WHERE NOT reviewed").Select(row => row.GetInt64(0))];
        notes.Add(
            waiting.Length > 0
                ? $"still waiting for their events: run {string.Join(", ", waiting)}. If one had none, name it with --run."
                : null);
        return added;
    }

    private ILookup<long, EventRecord> SortIntoRuns(IReadOnlyList<EventRecord> found, IReadOnlyCollection<long> searchedRuns)
    {
        // Simulated runs may share their times, and then the latest is meant.
        (long Id, double FromS, double ToS)[] runs =
        [
            .. log.Rows("SELECT id, started, ended FROM runs ORDER BY id DESC")
                .Select(row => (Id: row.GetInt64(0), row.GetDouble(1), row.GetDouble(2)))
                .Where(run => searchedRuns.Count == 0 || searchedRuns.Contains(run.Id)),
        ];
        if (searchedRuns.Except(runs.Select(run => run.Id)).ToArray() is [var missing, ..])
        {
            throw new BadInputException($"{log.Path} has no run {missing}. 'rospatrol export visits' shows the runs.");
        }

        var byRun = (from record in found
                     from run in runs.Where(run => run.FromS <= record.TimeS && record.TimeS <= run.ToS).Take(1)
                     select (run.Id, Record: record)).ToLookup(match => match.Id, match => match.Record);
        if (byRun.Count == 0 && (found.Count > 0 || searchedRuns.Count == 0))
        {
            throw new BadInputException(found.Count == 0
                ? "there is no event to add. If a run's recordings showed nothing, name it with --run."
                : $"no event falls within a run of {log.Path}: they span {Span(found[0].TimeS, found[^1].TimeS)}, "
                    + $"and the latest run {Span(runs[0].FromS, runs[0].ToS)}. Check the clock and --time-zone.");
        }

        var outside = found.Count - byRun.Sum(events => events.Count());
        notes.Add(outside > 0 ? $"skipped {Readable.Count(outside, "event")} from outside the runs." : null);
        return byRun;

        static string Span(double fromS, double toS) => $"{Readable.Moment(fromS)} to {Readable.Moment(toS)}";
    }

    private void AddToRun(long run, IEnumerable<EventRecord> records)
    {
        var watches = new LoggedWatches(log, run);
        var logged = log.Rows("SELECT station, time, event_id FROM events WHERE run = ?1 ORDER BY time", run)
            .Select(row => new EventRecord(row[0] as string, row.GetDouble(1), row[2] as string))
            .ToArray();
        var ids = new HashSet<string>();
        var loggedIds = logged.Select(record => record.Id).ToHashSet();
        var loggedTimes = logged.ToLookup(record => record.Station ?? "", record => record.TimeS);
        var visits = watches.Visits.ToLookup(visit => visit.Station);
        var sightings = records.Where(record => record.Id is null || ids.Add(record.Id))
            .Select(record => new Sighting(record, watches.At(record.TimeS, record.Station)))
            .ToLookup(sighting => sighting.Station ?? "");
        _known += records.Count() - sightings.Sum(station => station.Count());

        foreach (var station in visits.Select(station => station.Key).Union(sightings.Select(station => station.Key)))
        {
            var bursts = Bursts(sightings[station]);
            var earlier = new Queue<double>(loggedTimes[station]);
            var fresh =
                bursts.Where(burst => !IsLogged(burst, earlier) && (burst[0].Record.Id is not { } id || !loggedIds.Contains(id))).ToArray();
            _known += bursts.Count - fresh.Length;
            _merged += fresh.Sum(burst => burst.Count - 1);
            foreach (var first in fresh.Select(burst => burst[0]))
            {
                log.Execute(
                    "INSERT INTO events (run, visit, station, time, event_id) VALUES (?1, ?2, ?3, ?4, ?5)",
                    run, first.Watch?.Visit.Number, first.Station, first.Record.TimeS, first.Record.Id);
                _unwatched += first.Watch is null ? 1 : 0;
            }

            Review(visits[station], fresh);
        }
    }

    /// <summary>Groups one station's records into events. As on board, records from transit do not merge with watched ones.</summary>
    private List<List<Sighting>> Bursts(IEnumerable<Sighting> sightings)
    {
        List<List<Sighting>> bursts = [];
        var latest = new Dictionary<bool, List<Sighting>>();
        foreach (var sighting in sightings)
        {
            if (!latest.TryGetValue(sighting.Watch is null, out var burst) || sighting.Record.TimeS - burst[^1].Record.TimeS >= mergeS)
            {
                bursts.Add(latest[sighting.Watch is null] = burst = []);
            }

            burst.Add(sighting);
        }

        return bursts;
    }

    /// <summary>
    /// Whether an earlier entry is this event. Each entry stands for one event, so two in the same second both count, once.
    /// </summary>
    private bool IsLogged(List<Sighting> burst, Queue<double> earlier)
    {
        var nearS = Math.Max(mergeS, LoggedWatches.SameTimeS);
        while (earlier.TryPeek(out var timeS) && timeS <= burst[0].Record.TimeS - nearS)
        {
            earlier.Dequeue();
        }

        return earlier.TryPeek(out var nextS) && nextS < burst[^1].Record.TimeS + nearS && earlier.TryDequeue(out _);
    }

    /// <summary>Adds the events to one station's visits.</summary>
    private void Review(IEnumerable<LoggedVisit> visits, List<Sighting>[] bursts)
    {
        var gaps = bursts.Sum(burst => burst.Count - 1);
        var usualGapS = gaps == 0 ? 0 : bursts.Sum(burst => burst[^1].Record.TimeS - burst[0].Record.TimeS) / gaps;
        var byVisit = (from burst in bursts
                       from sighting in burst.Index()
                       where sighting.Item.Watch is not null
                       select (Watch: sighting.Item.Watch!.Value, IsNew: sighting.Index == 0)).ToLookup(seen => seen.Watch.Visit);
        foreach (var visit in visits.Where(visit => !visit.Reviewed || byVisit.Contains(visit)))
        {
            // A visit that has been reviewed has lost its first moments already.
            var (events, evidence) = (0, new Evidence(mergeS, visit.Reviewed ? 0 : usualGapS, visit.WatchedS));
            foreach (var ((_, intoS), isNew) in byVisit[visit])
            {
                events += isNew ? 1 : 0;
                evidence.Add(intoS, isNew);
            }

            log.Execute(
                "UPDATE visits SET events = events + ?2, evidence_events = evidence_events + ?3, evidence_s = max(0, evidence_s - ?4), "
                + "reviewed = 1 WHERE id = ?1",
                visit.Id, events, evidence.Events, evidence.BlindS(visit.WatchedS));
            _counted += events;
            _reviewed += visit.Reviewed ? 0 : 1;
        }
    }

    private sealed record Sighting(EventRecord Record, (LoggedVisit Visit, double IntoS)? Watch)
    {
        public string? Station => Watch?.Visit.Station ?? Record.Station;
    }
}
