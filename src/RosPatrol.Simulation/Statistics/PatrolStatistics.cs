using MathNet.Numerics.Statistics;
using RosPatrol.Executive;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Plans;

namespace RosPatrol.Simulation.Statistics;

/// <summary>Measures a patrol, simulated or not, in constant memory. Like any observer it belongs to the executive's thread.</summary>
public sealed class PatrolStatistics : IPatrolObserver
{
    private const double HourS = 3600;

    private readonly Dictionary<PatrolStation, Sightings> _sightings = [];
    private double _startedAt = double.NaN;

    public void ActivityChanged(double time, Activity activity) =>
        _startedAt = double.IsNaN(_startedAt) && activity != Activity.Waiting ? time : _startedAt;

    public void EventSeen(in SeenEvent seen)
    {
        if (seen.Watch is not { } watch)
        {
            return;
        }

        // Gaps within one visit are not delays, except in a stay without end, which has no others.
        var (sightings, time) = (SightingsOf(watch.Station), seen.Detection.Time);
        sightings.Age.See(time);
        if (sightings.Events++ > 0 && time > sightings.LastAt
            && (watch.Visit.Number != sightings.LastVisit || double.IsInfinity(watch.Visit.Rule.HoldS)))
        {
            sightings.DelaysS.Push(time - sightings.LastAt);
        }

        if (time >= sightings.LastAt)
        {
            (sightings.LastAt, sightings.LastVisit) = (time, watch.Visit.Number);
        }
    }

    /// <summary>What has been measured so far, beside what the present plan expects.</summary>
    public PatrolSummary Summarise(Patrol patrol)
    {
        foreach (var removed in _sightings.Keys.Where(station => patrol.Planner.Find(station.Name) != station))
        {
            _sightings.Remove(removed);
        }

        var planned = patrol.Planner.Plan.Stations.ToDictionary(station => station.Station);
        var underWay = patrol.Visit is { } visit ? visit.Watches.ToArray().ToDictionary(watch => watch.Station, _ => visit.WatchedS) : [];
        var stations = patrol.Planner.Stations.Where(station => station.Station.Enabled).ToArray();
        double events = stations.Sum(station => _sightings.GetValueOrDefault(station)?.Events ?? 0);
        var durationS = double.IsNaN(_startedAt) ? 0 : patrol.Now - _startedAt;
        return new PatrolSummary(patrol.Planner.Mission.Policy.Name, 1, durationS, patrol.Rounds, [.. stations.Select(SummaryOf)]);

        StationSummary SummaryOf(PatrolStation station)
        {
            var (seen, plan, learner) = (SightingsOf(station), planned.GetValueOrDefault(station), station.Learner);
            var (low, high) = learner.Interval;
            return new StationSummary(station.Name)
            {
                Weight = station.Station.Weight,
                Events = seen.Events,
                Share = events > 0 ? seen.Events / events : 0,
                ExpectedShare = plan?.Share ?? double.NaN,
                MeanDelayS = seen.DelaysS.Mean,
                MeanDelayMarginS = seen.DelaysS.Margin(),
                ExpectedDelayS = plan?.ExpectedDelayS ?? double.NaN,
                MeanAgeS = seen.Age.MeanS(patrol.Now),
                ExpectedAgeS = plan?.ExpectedAgeS ?? double.NaN,
                WatchedS = station.WatchedS + underWay.GetValueOrDefault(station),
                EstimatedRatePerHour = learner.Rate * HourS,
                RateLowPerHour = low * HourS,
                RateHighPerHour = high * HourS,
                Silent = learner.IsSilent,
                Misfit = learner.Misfit?.Advice,
            };
        }
    }

    /// <summary>A station that is added or enabled later has its age measured from then.</summary>
    private Sightings SightingsOf(PatrolStation station)
    {
        var startS = Math.Max(_startedAt, station.EnabledAt);
        var seen = _sightings.GetValueOrDefault(station) ?? (_sightings[station] = new(startS));
        if (seen.Age.StartS != startS)
        {
            seen.Age = new(startS);
        }

        return seen;
    }

    private sealed class Sightings(double startS)
    {
        public AgeMeter Age { get; set; } = new(startS);

        public RunningStatistics DelaysS { get; } = new();

        public long Events { get; set; }

        public double LastAt { get; set; } = double.NegativeInfinity;

        public long LastVisit { get; set; }
    }
}
