using Microsoft.Data.Sqlite;
using RosPatrol.Executive;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Formats.Missions;
using RosPatrol.Planning.Learning;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Storage;

/// <summary>Reads from a log what a patrol needs to go on where it stopped.</summary>
internal sealed class LogHistory(LogDatabase log)
{
    // Travel times are learned from the latest legs anyway.
    private const int RecalledLegs = 50_000;

    // And bouts from the latest hundred visits that saw anything.
    private const int RecalledEvents = 20_000;

    /// <summary>The mission file as the last run found it, and that mission with its live edits. Both are mission files.</summary>
    public (string File, string Running)? LastMission() => log
        .Rows("SELECT file_mission, mission FROM runs ORDER BY id DESC LIMIT 1")
        .Select(row => ((string, string)?)(row.GetString(0), row.GetString(1)))
        .FirstOrDefault();

    public MissionFile Parse(string storedMission) => MissionFile.ParseStored(storedMission, $"the mission in {log.Path}", "/");

    /// <summary>Replays the visits and legs into a fresh planner.</summary>
    public void Teach(Planner planner)
    {
        var recollection = new Recollection(planner);
        var learnedFrom = new Dictionary<string, long>();
        foreach (var row in log.Rows("SELECT station, first_guess_per_hour, from_visit_id FROM learning"))
        {
            recollection.FirstGuess(row.GetString(0), row.GetDouble(1) / 3600);
            learnedFrom[row.GetString(0)] = row.GetInt64(2);
        }

        foreach (var row in log.FileVersion < 3 ? [] : log.Rows("SELECT * FROM lessons"))
        {
            recollection.Lesson(row.GetString(0), new Lesson(
                Guess: row.GetDouble(1) / 3600, Events: row.GetDouble(2), WatchedS: row.GetDouble(3), Dispersion: row.GetDouble(4),
                QuietS: row.GetDouble(5), EventsEver: row.GetInt64(6), VisitsWithEvents: row.GetInt64(7), StudiedS: row.GetDouble(8)));
        }

        foreach (var row in log.Rows(
            "SELECT id, station, events, watched_s, evidence_events, evidence_s, reviewed, (arrived + ended) / 2 FROM visits ORDER BY id"))
        {
            var station = row.GetString(1);
            var teaches = row.GetBoolean(6) && row.GetInt64(0) >= learnedFrom.GetValueOrDefault(station);
            recollection.Watch(station, row.GetDouble(7), row.GetInt32(2), row.GetDouble(3), teaches ? row.GetInt32(4) : 0, teaches ? row.GetDouble(5) : 0);
        }

        foreach (var row in log.Rows("SELECT origin, destination, seconds FROM legs WHERE id > (SELECT max(id) FROM legs) - ?1 ORDER BY id", RecalledLegs))
        {
            recollection.Leg(row.GetString(0), row.GetString(1), row.GetDouble(2));
        }

        var events = log.Rows(
            """
            SELECT visits.id, station, ended, time FROM events JOIN visits USING (run, visit, station)
            WHERE events.id > (SELECT max(id) FROM events) - ?1 ORDER BY visits.id, time
            """,
            RecalledEvents);
        foreach (var visit in events.GroupBy(row => (Id: row.GetInt64(0), Station: row.GetString(1), Ended: row.GetDouble(2)), row => row.GetDouble(3)))
        {
            recollection.Sightings(visit.Key.Station, visit, visit.Key.Ended);
        }

        recollection.Finish();
    }

    /// <summary>The stations that something has been learned of.</summary>
    public IEnumerable<string> VisitedStations() => log.Rows("SELECT DISTINCT station FROM visits").Select(row => row.GetString(0));

    public PatrolMemory Memory()
    {
        var memory = log
            .Rows("SELECT target, held_s, control, reason, low_battery, start_x, start_y, start_z FROM state")
            .Select(row => new PatrolMemory(
                Text(row, 0), row.GetDouble(1), LogDatabase.FromWord<Control>(row.GetString(2)), Text(row, 3), row.GetBoolean(4), Place(row, 5)))
            .FirstOrDefault();

        // Version 1 did not say how a flight ended, so any that it began is unfinished.
        var unsaid = log.Number("SELECT EXISTS (SELECT 1 FROM activities WHERE activity IN ('travelling', 'holding'))") == 0
            ? memory
            : memory with { Flight = new(FlightStage.UnderWay) };
        return log.FileVersion < 2 ? unsaid : log
            .Rows("SELECT low_at, return_factor, flight, home_x, home_y, home_z, frame, dock_x, dock_y, dock_yaw FROM vehicle")
            .Select(row => memory with
            {
                LowAt = Number(row, 0),
                ReturnFactor = Number(row, 1),
                Flight = Text(row, 2) is { } stage ? new(LogDatabase.FromWord<FlightStage>(stage), Place(row, 3), Text(row, 6)) : null,
                Dock = Number(row, 9) is { } yaw ? new(new(row.GetDouble(7), row.GetDouble(8)), yaw) : null,
            })
            .FirstOrDefault(unsaid);
    }

    /// <summary>Null unless the log is a fleet's robot's.</summary>
    public FleetMemory? Fleet() => log.FileVersion < 3 ? null : log
        .Rows("SELECT robot, lease_s, stations, revision, file_site, site FROM fleet")
        .Select(row => new FleetMemory(
            row.GetString(0),
            Number(row, 1),
            row.GetString(2).Split('\n', StringSplitOptions.RemoveEmptyEntries),
            (ulong)row.GetInt64(3),
            row.GetString(4),
            row.GetString(5)))
        .FirstOrDefault();

    public RecentIds EventIds()
    {
        var ids = new RecentIds();
        foreach (var row in log.Rows(
            "SELECT event_id FROM events WHERE id > (SELECT max(id) FROM events) - ?1 AND event_id NOT NULL ORDER BY id", RecentIds.Capacity))
        {
            ids.Add(row.GetString(0));
        }

        return ids;
    }

    private static string? Text(SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    private static double? Number(SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetDouble(column);

    private static Position? Place(SqliteDataReader row, int first) =>
        row.IsDBNull(first) ? null : new Position(row.GetDouble(first), row.GetDouble(first + 1), row.GetDouble(first + 2));
}
