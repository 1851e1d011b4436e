using MathNet.Numerics.Statistics;
using RosPatrol.Executive.Missions;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Storage;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Reports;

/// <summary>What a log says of one station, in memory that does not grow with the log.</summary>
internal sealed class StationRecord(string name)
{
    /// <summary>The log's time is cut into this many parts.</summary>
    public const int Parts = 120;

    /// <summary>In SQL, the events that were seen while their station was watched.</summary>
    public const string Counted = "run NOT NULL AND visit NOT NULL AND station NOT NULL";

    private int _lastRatePart = -1;
    private (long Run, long Visit, double At) _lastEvent = (-1, -1, 0);

    public string Name => name;

    public long Events { get; private set; }

    public int[] EventsByPart { get; } = new int[Parts];

    public RunningStatistics DelaysS { get; } = new();

    /// <summary>From the start of the log, or from the first visit of a station that joined later; null while that is yet to come.</summary>
    public AgeMeter? Age { get; private set; }

    /// <summary>The delays that the plan predicted, visit after visit.</summary>
    public RunningStatistics PredictedS { get; } = new();

    /// <summary>The first estimate and the last of each part, per second.</summary>
    public List<Sample> Rates { get; } = [];

    /// <summary>The id of the last visit that stopped here; 0 if none did.</summary>
    public long LastStop { get; private set; }

    /// <summary>The stations that have been watched or were there from the start, by name.</summary>
    public static Dictionary<string, StationRecord> Read(LogDatabase log, LogClock clock)
    {
        var stations = new Dictionary<string, StationRecord>();
        var endless = new HashSet<(long Run, long Visit)>();
        foreach (var station in FirstListed(log).Where(station => station.Enabled))
        {
            Named(station.Name).Age = new AgeMeter(clock.From);
        }

        foreach (var row in log.Rows(
            """
            SELECT id, run, visit, station, station = stop, ended, planned_s IS NULL, expected_delay_s,
              rate_per_hour / 3600, low_per_hour / 3600, high_per_hour / 3600, rate_per_hour + low_per_hour + high_per_hour NOT NULL, arrived
            FROM visits ORDER BY id
            """))
        {
            var (station, run) = (Named(row.GetString(3)), row.GetInt64(1));
            station.Age ??= new AgeMeter(clock.At(run, row.GetDouble(12)));
            station.LastStop = row.GetBoolean(4) ? row.GetInt64(0) : station.LastStop;
            if (row.GetBoolean(6))
            {
                endless.Add((run, row.GetInt64(2)));
            }

            if (!row.IsDBNull(7))
            {
                station.PredictedS.Push(row.GetDouble(7));
            }

            if (row.GetBoolean(11))
            {
                var at = clock.At(run, row.GetDouble(5));
                station.AddRate(clock.PartOf(at, Parts), new Sample(at, row.GetDouble(8), row.GetDouble(9), row.GetDouble(10)));
            }
        }

        foreach (var row in log.Rows($"SELECT run, visit, station, time FROM events WHERE {Counted} ORDER BY run, time"))
        {
            var (run, visit) = (row.GetInt64(0), row.GetInt64(1));
            var at = clock.At(run, row.GetDouble(3));
            Named(row.GetString(2)).AddEvent(run, visit, at, clock.PartOf(at, Parts), endless.Contains((run, visit)));
        }

        return stations;

        StationRecord Named(string station) => stations.TryGetValue(station, out var known) ? known : stations[station] = new(station);
    }

    public static IEnumerable<Station> FirstListed(LogDatabase log) => log
        .Rows("SELECT file_mission FROM runs WHERE file_mission <> '' ORDER BY id LIMIT 1")
        .SelectMany(row => new LogHistory(log).Parse(row.GetString(0)).Mission.Stations);

    private void AddRate(int part, Sample rate)
    {
        if (part == _lastRatePart && Rates.Count > 1)
        {
            Rates.RemoveAt(Rates.Count - 1);
        }

        Rates.Add(rate);
        _lastRatePart = part;
    }

    private void AddEvent(long run, long visit, double at, int part, bool endlessStay)
    {
        // The simulator's rule, and no gap across a restart: while the node was off there was no plan to hold it against.
        if (run == _lastEvent.Run && at > _lastEvent.At && (visit != _lastEvent.Visit || endlessStay))
        {
            DelaysS.Push(at - _lastEvent.At);
        }

        _lastEvent = (run, visit, at);
        Age?.See(at);
        Events++;
        EventsByPart[part]++;
    }
}
