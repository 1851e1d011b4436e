using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Missions;
using RosPatrol.Storage;

namespace RosPatrol.Views.Reports;

/// <summary>What a report on several logs takes from one. Times are as logged, so the robots' clocks must agree.</summary>
internal sealed class RobotLog
{
    private readonly string? _robot;

    public RobotLog(LogDatabase log)
    {
        var clock = new LogClock(log);
        var time = new TimeSpent(log, clock);
        (File, Planner) = LoggedMission.Read(log);
        (Path, _robot) = (log.Path, new LogHistory(log).Fleet()?.Robot);
        (IsCalendar, RunningS, WatchingS, LostS) = (clock.IsCalendar, clock.RunningS, time.WatchingS, time.Lost.Sum(lost => lost.Seconds));
        (From, To) = IsCalendar
            ? (clock.From, clock.To)
            : log.Rows("SELECT min(started), max(ended) FROM runs").Select(row => (row.GetDouble(0), row.GetDouble(1))).Single();
        FirstStations = StationRecord.FirstListed(log).Select(station => station.Name).ToHashSet();
        Stations = StationRecord.Read(log, clock);
        Visits = log.Rows("SELECT station, arrived, ended FROM visits ORDER BY id")
            .ToLookup(row => row.GetString(0), row => (row.GetDouble(1), row.GetDouble(2)));

        // Every event of a stay without end is a sighting of its own.
        Events = log
            .Rows(
                $"""
                SELECT station, time, iif(visits.id IS NULL OR planned_s IS NULL, -events.id, visits.id), run
                FROM events LEFT JOIN visits USING (run, visit, station) WHERE {StationRecord.Counted}
                """)
            .ToLookup(row => row.GetString(0), row => (IsCalendar ? clock.At(row.GetInt64(3), row.GetDouble(1)) : row.GetDouble(1), row.GetInt64(2)));
    }

    public string Path { get; }

    /// <summary>The robot's, or else the file's.</summary>
    public string Name => _robot ?? System.IO.Path.GetFileName(Path);

    /// <summary>How it begins, which a copy shares with it under any file name.</summary>
    public (string? Robot, double From, string? Station, double? Arrived) Beginning =>
        (_robot, From, Visits.FirstOrDefault()?.Key, Visits.FirstOrDefault()?.First().Arrived);

    public MissionFile File { get; }

    public Planner Planner { get; }

    public bool IsCalendar { get; }

    public double From { get; }

    public double To { get; }

    public double RunningS { get; }

    public double WatchingS { get; }

    public double LostS { get; }

    /// <summary>Those that its first mission listed, whichever robot had them.</summary>
    public HashSet<string> FirstStations { get; }

    public Dictionary<string, StationRecord> Stations { get; }

    public ILookup<string, (double Arrived, double Ended)> Visits { get; }

    public ILookup<string, (double Time, long Visit)> Events { get; }
}
