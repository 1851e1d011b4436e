using RosPatrol.Executive;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Visits;
using RosPatrol.Formats.Missions;
using RosPatrol.Planning.Learning;

namespace RosPatrol.Storage;

/// <summary>Turns what a patrol does into rows of the log. All of one step of the executive is committed together.</summary>
/// <param name="writer">Null when no log is kept.</param>
internal sealed class PatrolRecorder(LogWriter? writer, Planner planner, bool eventsDeferred) : IPatrolObserver
{
    // A crash costs at most this much of the time watched, and never an event.
    private const long CheckpointMs = 5000;

    private readonly List<Statement> _statements = [];
    private readonly Dictionary<string, Func<Statement>> _latest = [];
    private readonly List<Action<bool>> _listeners = [];
    private PatrolMemory _storedMemory;
    private long _nextCheckpointMs;
    private Activity? _untimed;
    private long _spell;
    private double? _spellBegan;

    /// <summary>What turns the patrol's time into ROS time.</summary>
    public double OffsetS { get; set; }

    public static Statement RunRow(double now, bool simulated, string fileMission, string runningMission) => new(
        "INSERT INTO runs VALUES (?1, ?2, ?2, ?3, ?4, ?5, ?6)",
        now, simulated, typeof(PatrolRecorder).Assembly.GetName().Version!.ToString(3), fileMission, runningMission);

    public void ActivityChanged(double time, Activity activity)
    {
        // Simulated time is zero until it starts, and may then start anywhere.
        _untimed = time + OffsetS == 0 ? activity : null;
        if (_untimed is null)
        {
            Add("INSERT INTO activities (run, time, activity) VALUES (?1, ?2, ?3)", time + OffsetS, LogDatabase.Word(activity));
        }
    }

    public void WatchBegan(double time, StationVisit visit) => (_spell, _spellBegan) = (_spell + 1, time + OffsetS);

    public void WatchEnded(double began, double ended, StationVisit visit)
    {
        SaveProgress(ended, visit);
        _spellBegan = null;
    }

    public void VisitEnded(double time, StationVisit visit)
    {
        var watched = visit.Watches.ToArray().Select(watch => watch.Station).ToHashSet();
        var plans = planner.Plan.Stations.Where(planned => watched.Contains(planned.Station)).ToDictionary(planned => planned.Station);
        foreach (var watch in visit.Watches)
        {
            var (station, learner) = (watch.Station, watch.Station.Learner);
            var (low, high) = learner.Interval;
            var delayS = plans.GetValueOrDefault(station)?.ExpectedDelayS;
            Add(
                """
                UPDATE visits SET outcome = ?4, rate_per_hour = ?5, low_per_hour = ?6, high_per_hour = ?7, expected_delay_s = ?8
                WHERE run = ?1 AND visit = ?2 AND station = ?3
                """,
                visit.Number, station.Name, LogDatabase.Word(visit.Outcome), learner.Rate * 3600, low * 3600, high * 3600, delayS);
        }
    }

    public void EventSeen(in SeenEvent seen)
    {
        var (detection, watch) = seen;
        Add(
            "INSERT INTO events (run, visit, station, time, event_id) VALUES (?1, ?2, ?3, ?4, ?5)",
            watch?.Visit.Number, seen.Station?.Name ?? detection.Station, detection.Time + OffsetS, detection.Id);

        // The visit under way may have no row yet, but it is saved with this very commit.
        if (watch is not null)
        {
            Add(
                "UPDATE visits SET events = ?4, evidence_events = ?5, evidence_s = ?6 WHERE run = ?1 AND visit = ?2 AND station = ?3",
                watch.Visit.Number, watch.Station.Name, watch.Events, watch.EvidenceEvents, watch.EvidenceS);
        }
    }

    public void LegTravelled(double time, PatrolStation from, PatrolStation to, double seconds) =>
        Add("INSERT INTO legs (run, time, origin, destination, seconds) VALUES (?1, ?2, ?3, ?4, ?5)", time + OffsetS, from.Name, to.Name, seconds);

    public void LegFailed(double time, PatrolStation station, string reason, double lostS) => Add(
        "INSERT INTO failures (run, time, station, reason, lost_s, set_aside) VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
        time + OffsetS, station.Name, reason, lostS, station.SetAsideReason is not null);

    /// <param name="message">The update as it came.</param>
    /// <param name="learningAnew">The stations whose earlier visits no longer count towards their rate.</param>
    public void Edited(double time, string summary, string message, IEnumerable<string> learningAnew)
    {
        Add("INSERT INTO edits (run, time, summary, message) VALUES (?1, ?2, ?3, ?4)", time + OffsetS, summary, message);
        foreach (var station in learningAnew.Select(planner.Find).OfType<PatrolStation>())
        {
            Add(
                """
                INSERT OR REPLACE INTO learning VALUES (?2, ?3, coalesce(
                  (SELECT id FROM visits WHERE run = ?1 AND station = ?2 AND outcome = 'under_way' AND visit = (SELECT max(visit) FROM visits WHERE run = ?1)),
                  (SELECT coalesce(max(id), 0) + 1 FROM visits)))
                """,
                station.Name, station.FirstGuess * 3600);
            Add("DELETE FROM lessons WHERE ?1 AND station = ?2", station.Name);
        }

        var mission = planner.Mission;
        _latest["mission"] = () => new("UPDATE runs SET mission = ?2 WHERE id = ?1", MissionWriter.ToYaml(mission));
    }

    /// <summary>Comes after the edit that names these stations as learning anew, since the lessons take the place of their earlier visits.</summary>
    public void Inherited(IReadOnlyDictionary<string, Lesson> lessons)
    {
        foreach (var (station, (guess, events, watchedS, dispersion, quietS, eventsEver, visits, studiedS)) in lessons)
        {
            Add(
                "INSERT OR REPLACE INTO lessons SELECT ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10 WHERE ?1",
                station, guess * 3600, events, watchedS, dispersion, quietS, eventsEver, visits, studiedS);
        }
    }

    public void Keep(FleetMemory fleet) => _latest["fleet"] = () => new(
        "INSERT OR REPLACE INTO fleet SELECT 1, ?2, ?3, ?4, ?5, ?6, ?7 WHERE ?1",
        fleet.Robot, fleet.LeaseS, string.Join('\n', fleet.Stations), (long)fleet.Revision, fleet.File, fleet.Site);

    /// <summary>Calls back, perhaps on another thread, once all that has happened so far is on the disk, or has failed to get there.</summary>
    public void WhenStored(Action<bool> listener) => _listeners.Add(listener);

    /// <summary>Ends a step of the executive.</summary>
    public void Commit(Patrol patrol, bool final = false)
    {
        if (_untimed is { } activity)
        {
            ActivityChanged(patrol.Now, activity);
        }

        var memory = patrol.Memory;
        var changed = _statements.Count > 0 || _latest.Count > 0 || memory with { HeldS = 0 } != _storedMemory with { HeldS = 0 };
        if (changed || final || Environment.TickCount64 >= _nextCheckpointMs)
        {
            Checkpoint(patrol, memory);
        }
        else if (_listeners.Count == 0)
        {
            return;
        }

        if (writer is null)
        {
            _listeners.ForEach(listener => listener(true));
        }

        writer?.Write(_statements, _latest, _listeners);
        _statements.Clear();
        _latest.Clear();
        _listeners.Clear();
    }

    private void Checkpoint(Patrol patrol, PatrolMemory memory)
    {
        if (patrol.Visit is { } visit)
        {
            SaveProgress(patrol.Now, visit);
        }

        var now = patrol.Now + OffsetS;
        _latest["ended"] = () => new("UPDATE runs SET ended = ?2, started = iif(started = 0, ?2, started) WHERE id = ?1", now);
        _latest["state"] = () => new(
            "INSERT OR REPLACE INTO state SELECT 1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9 WHERE ?1",
            memory.Target, memory.HeldS, LogDatabase.Word(memory.Control), memory.Reason, memory.LowBattery, memory.Start?.X, memory.Start?.Y, memory.Start?.Z);
        var (flight, home, dock) = (memory.Flight, memory.Flight?.Home, memory.Dock);
        _latest["vehicle"] = () => new(
            "INSERT OR REPLACE INTO vehicle SELECT 1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11 WHERE ?1",
            memory.LowAt, memory.ReturnFactor, flight is null ? null : LogDatabase.Word(flight.Stage), home?.X, home?.Y, home?.Z, flight?.Frame,
            dock?.Position.X, dock?.Position.Y, dock?.Yaw);
        (_storedMemory, _nextCheckpointMs) = (memory, Environment.TickCount64 + CheckpointMs);
    }

    private void SaveProgress(double time, StationVisit visit)
    {
        if (_spellBegan is not { } began)
        {
            return;
        }

        Add("INSERT OR REPLACE INTO watches VALUES (?1, ?2, ?3, ?4, ?5)", visit.Number, _spell, began, time + OffsetS);
        foreach (var watch in visit.Watches)
        {
            Add(
                """
                INSERT INTO visits (run, visit, station, stop, arrived, ended, outcome, planned_s, watched_s, events, evidence_events, evidence_s, reviewed)
                VALUES (?1, ?2, ?3, ?4, ?5, ?6, 'under_way', ?7, ?8, ?9, ?10, ?11, ?12)
                ON CONFLICT DO UPDATE SET ended = ?6, planned_s = ?7, watched_s = ?8, events = ?9, evidence_events = ?10, evidence_s = ?11
                """,
                visit.Number, watch.Station.Name, visit.Station.Name, began, time + OffsetS, visit.Rule.HoldS - visit.CreditS, visit.WatchedS,
                watch.Events, watch.EvidenceEvents, watch.EvidenceS, !eventsDeferred);
        }
    }

    private void Add(string sql, params object?[] values) => _statements.Add(new(sql, values));
}
