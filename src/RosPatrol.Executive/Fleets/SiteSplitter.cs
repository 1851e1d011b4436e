using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Routing;
using RosPatrol.Executive.Sorties;
using RosPatrol.Planning.Fleets;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Tours;

namespace RosPatrol.Executive.Fleets;

/// <summary>Puts a mission with robots to the <see cref="Planning.Fleets.Splitter"/>. Each group is judged by its robot's real plan.</summary>
internal sealed class SiteSplitter
{
    // One descent: a split is judged by many tours, and needs no proof of any.
    private static readonly TourOptions QuickTour = new() { Epsilon = 1, Iterations = 0 };

    private readonly Dictionary<Robot, Kind> _kinds = [];

    /// <param name="mayTake">Whether a robot may be given a station, beyond what the mission says.</param>
    /// <exception cref="MissionException">A station cannot be reached.</exception>
    public SiteSplitter(Mission site, Func<Robot, Station, bool>? mayTake = null)
    {
        Site = site;
        RoutedStation[] active = [.. site.Stations.Index().Where(each => each.Item.Enabled).Select((each, stop) => new RoutedStation(stop, each.Index))];
        Stations = [.. active.Select(station => site.Stations[station.ListedIndex])];
        Layout? layout = null;
        foreach (var robot in site.Robots.DistinctBy(Nameless))
        {
            var mission = site.For(robot);
            layout = new Layout(mission, active, layout);
            var trips = new HomeTrips(mission, layout, new HomeBase(mission.AssumedOptions()), null);
            double[] stretches = [.. active.Select(station => StretchAt(mission, trips, station.Id))];
            _kinds[Nameless(robot)] = new(new(layout.Times, layout.StopCostS, stretches, group => WorstDelayS(robot, group)), mission, layout, trips);
        }

        var guesses = new Roster(site, null);
        Demand[] demands = [.. Stations.Select(station => DemandOf(station, guesses.Find(station.Name)!.FirstGuess))];
        Splitter = new Splitter(new(demands, [.. site.Robots.Select(PatrollerOf)], KeepsOrder: layout?.ChoosesOrder != true));

        Patroller PatrollerOf(Robot robot)
        {
            var usual = _kinds[Nameless(robot)].Patroller;
            return mayTake is null || Stations.All(station => mayTake(robot, station))
                ? usual
                : usual with { Stretches = [.. Stations.Zip(usual.Stretches, (station, its) => mayTake(robot, station) ? its : double.PositiveInfinity)] };
        }
    }

    public Mission Site { get; }

    /// <summary>The enabled stations, numbered as a split numbers them.</summary>
    public IReadOnlyList<Station> Stations { get; }

    public Splitter Splitter { get; }

    /// <summary>How long a robot takes to get home from the furthest station.</summary>
    public double LongestWayHomeS(Robot robot) => Stations.Select((_, stop) => _kinds[Nameless(robot)].Trips[stop].BackS).DefaultIfEmpty().Max();

    /// <exception cref="MissionException">A station is out of every robot's range.</exception>
    public void CheckRange()
    {
        foreach (var stop in Enumerable.Range(0, Stations.Count).Where(stop => _kinds.Values.All(kind => double.IsInfinity(kind.Patroller.Stretches[stop]))))
        {
            var robot = Site.Robots.MinBy(robot => _kinds[Nameless(robot)].Trips[stop].OutS)!;
            var refusal = _kinds[Nameless(robot)].Trips.Refusal(stop);
            throw new MissionException($"one station is too far for every robot. For '{robot.Name}', {refusal.Message}", refusal.Key, refusal.StationIndex);
        }
    }

    /// <summary>The stations of each robot, by name.</summary>
    internal IReadOnlyList<IReadOnlySet<string>> SharesOf(Split split)
    {
        var groups = Enumerable.Range(0, Stations.Count).ToLookup(stop => split.Owners[stop]);
        return [.. Site.Robots.Select((_, robot) => groups[robot].Select(stop => Stations[stop].Name).ToHashSet())];
    }

    internal Planner Plan(Robot robot, IReadOnlySet<string> share, TourOptions options, CancellationToken cancellation)
    {
        var kind = _kinds[Nameless(robot)];
        return new Planner(kind.Mission.Only(share), kind.Mission.Travel is MapTravel ? kind.Layout : null).Searched(options, null, cancellation);
    }

    private static Robot Nameless(Robot robot) => robot with { Name = "" };

    /// <summary>A sortie to this station alone, with its recharge, over the work that it does.</summary>
    private static double StretchAt(Mission mission, HomeTrips trips, int station)
    {
        // With no home, each robot's own first station stands in for it, so only its plan can tell what is out of range.
        var trip = mission.Home is null ? default : trips[station];
        if (mission.Home is not null && !trips.IsInRange(station))
        {
            return double.PositiveInfinity;
        }

        if (trips.Battery is not { } battery)
        {
            // Too little to matter, but among equal splits each robot then gets the stations near its home.
            return 1 + (1e-4 * trip.OutS / (trip.OutS + 600));
        }

        var workS = battery.WatchS(battery.Charged - (trip.OutS * battery.MovingPerS), trip);
        var spent = ((trip.OutS + trip.BackS) * battery.MovingPerS) + (workS * battery.HoldingPerS);
        return (trip.OutS + workS + trip.BackS + (battery.Recharge.TimeS * (battery.Recharge.IsSwap ? 1 : spent))) / workS;
    }

    private Demand DemandOf(Station station, double rate)
    {
        var (leastS, greatestS) = station.Hold.Within(Site.Hold);
        return new Demand(rate, leastS, greatestS) { Weight = station.Weight };
    }

    private double WorstDelayS(Robot robot, int[] group)
    {
        try
        {
            var planner = Plan(robot, group.Select(stop => Stations[stop].Name).ToHashSet(), QuickTour, CancellationToken.None);

            // Among equal delays, the shorter trips from home.
            var outS = planner.Mission.Home is null ? 0 : planner.Plan.Stations.Average(station => planner.HomeTripOf(station.Station).OutS);
            return planner.Plan.MaxWeightedDelayS * (1 + (1e-6 * outS / (outS + 600)));
        }
        catch (MissionException)
        {
            return double.PositiveInfinity;
        }
    }

    /// <summary>What robots with the same settings share.</summary>
    private sealed record Kind(Patroller Patroller, Mission Mission, Layout Layout, HomeTrips Trips);
}
