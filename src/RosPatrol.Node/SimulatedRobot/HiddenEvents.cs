using RosPatrol.Executive.Missions;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;
using RosPatrol.Simulation.Events;

namespace RosPatrol.Node.SimulatedRobot;

/// <summary>The simulated world's events. They happen all the time, and are seen only from nearby. Any thread may call it.</summary>
internal sealed class HiddenEvents
{
    // A clock that leaps must not bury the patrol in events that nobody watched.
    private const int MostPerLook = 1000;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, (Position At, double RatePerS, RandomEvents Events)> _stations = [];
    private readonly int _seed;
    private readonly double _radiusM;

    /// <param name="truth">Gives the true rates. A station that has none there takes the rate it is first planned with.</param>
    public HiddenEvents(Mission? truth, int seed, double radiusM)
    {
        (_seed, _radiusM) = (seed, radiusM + (truth?.SensorRadius ?? 0));
        var frame = truth is null ? null : MissionFrame.ForPlanning(truth);
        foreach (var station in truth?.Stations ?? [])
        {
            if (station.Rate is { } rate && frame!.PositionOf(station) is { } at)
            {
                _stations[station.Name] = (at, rate, new RandomEvents(rate, seed, station.Name));
            }
        }
    }

    /// <summary>Follows stations that the patrol adds or moves.</summary>
    public void Follow(PlanMessage plan)
    {
        lock (_gate)
        {
            foreach (var (name, _, (x, y, z), ratePerHour, _, _) in plan.Stations)
            {
                _stations[name] = _stations.TryGetValue(name, out var known)
                    ? known with { At = new(x, y, z) }
                    : (new(x, y, z), ratePerHour / 3600, new RandomEvents(ratePerHour / 3600, _seed, name));
            }
        }
    }

    public double? TrueRateOf(string station)
    {
        lock (_gate)
        {
            return _stations.TryGetValue(station, out var known) ? known.RatePerS : null;
        }
    }

    /// <summary>What a robot sees that stands at one place between two moments.</summary>
    public List<EventMessage> Look(Position robot, double fromS, double toS)
    {
        var seen = new List<EventMessage>();
        lock (_gate)
        {
            foreach (var (name, (at, _, events)) in _stations)
            {
                var timeS = fromS;
                while (at.DistanceTo(robot) <= _radiusM && seen.Count < MostPerLook && (timeS = events.NextAfter(timeS)) <= toS)
                {
                    seen.Add(new EventMessage(Time.FromSeconds(timeS), name, Guid.NewGuid().ToString("N")));
                }
            }
        }

        return seen;
    }
}
