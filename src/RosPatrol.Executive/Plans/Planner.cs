using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Routing;
using RosPatrol.Executive.Sorties;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Tours;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Plans;

/// <summary>Keeps the order and the policy in step with a mission, as it is edited and as its rates are learned.</summary>
public sealed partial class Planner
{
    private readonly Router _router;
    private readonly FaintStations _faint = new();
    private IPolicy _policy;

    /// <exception cref="MissionException">The mission cannot be patrolled.</exception>
    public Planner(Mission mission)
        : this(mission, null)
    {
    }

    /// <param name="known">A layout whose paths across a map need not be searched for again.</param>
    internal Planner(Mission mission, Layout? known)
    {
        MissionRules.Check(mission);
        _router = new Router(known);
        _policy = mission.Policy.Create();
        Roster = new Roster(mission, null);
        Mission = mission;

        // A tour yet to be searched for is judged against the geofence by CheckLegs, once it is known.
        Reroute(mission, Roster, station => station.IsWanted, mission.Order == StationOrder.Listed ? LegCheck(mission) : null, checksRange: true);
        SetDemands();
    }

    public Mission Mission { get; private set; }

    /// <summary>All stations as listed, in the round or not.</summary>
    public IReadOnlyList<PatrolStation> Stations => Roster.Listed;

    public Route Route => _router.Route;

    /// <summary>The ways between stations, in a mission that travels on a map.</summary>
    public Roadmap? Roadmap => _router.Roadmap;

    /// <summary>Grows whenever the plan may have changed.</summary>
    public long Revision { get; private set; }

    internal Roster Roster { get; private set; }

    internal int VisitCount => _policy.VisitCount;

    /// <summary>A planner whose tour has been searched for on this thread, where the mission leaves the order open.</summary>
    /// <exception cref="MissionException">The mission cannot be patrolled.</exception>
    public static Planner Searched(Mission mission, TourOptions options, IProgress<TourProgress>? progress, CancellationToken cancellationToken) =>
        new Planner(mission).Searched(options, progress, cancellationToken);

    public PatrolStation? Find(string name) => Roster.Find(name);

    /// <summary>A search to run beside the patrol, once after each change that may allow a better tour.</summary>
    public TourSearch? TakeSearch() => _router.TakeSearch();

    /// <summary>For an edit of the mission as it is now.</summary>
    internal EditSurveyor Surveyor() => new(Mission, _router.Layout.Survey, _base);

    /// <summary>Takes a tour that still fits, is clearly better and keeps inside the geofence. A patrol under way is offered tours instead.</summary>
    public bool Adopt(FoundTour tour)
    {
        try
        {
            var adopted = _router.Adopt(tour, LegCheck(Mission));
            if (adopted)
            {
                _policy.Follow(Route);
            }

            // The bound is new even when the order is not.
            Revise();
            return adopted;
        }
        catch (MissionException)
        {
            return false;
        }
    }

    /// <exception cref="MissionException">A leg of the present order leaves the geofence.</exception>
    public void CheckLegs()
    {
        if (LegCheck(Mission) is { } check)
        {
            var listedIndex = Stations.Index().ToDictionary(listed => listed.Item.Id, listed => listed.Index);
            check([.. Route.Stations.Select(id => listedIndex[id])]);
        }
    }

    internal Planner Searched(TourOptions options, IProgress<TourProgress>? progress, CancellationToken cancellationToken)
    {
        if (TakeSearch() is { } search)
        {
            Adopt(search.Run(options, progress, cancellationToken));
        }

        CheckLegs();
        return this;
    }

    internal PatrolStation StationOf(int id) => Roster[id];

    internal bool IsInRound(PatrolStation station) => station.Planned is not null && Roster.Has(station);

    internal Visit VisitAt(int index) => _policy.VisitAt(index);

    /// <summary>Moves on to an edited mission, or throws and changes nothing.</summary>
    internal void Change(double now, Mission mission, IEnumerable<string> rerated, SurveyedEdit? surveyed = null)
    {
        var roster = new Roster(mission, Roster);
        Reroute(mission, roster, station => station.SetAsideReason is null, LegCheck(mission), checksRange: true, surveyed);

        if (mission.Policy != Mission.Policy)
        {
            _policy = mission.Policy.Create();
            foreach (var station in Stations)
            {
                station.Planned = null;
            }
        }

        foreach (var gone in Stations.Where(station => !roster.Has(station)))
        {
            TakeOut(gone);
        }

        for (var index = 0; index < roster.Listed.Count; index++)
        {
            var (station, stated) = (roster.Listed[index], mission.Stations[index]);
            var isNewcomer = stated.Enabled && !(Roster.Has(station) && station.Station.Enabled);
            (station.Station, station.EnabledAt) = (stated, isNewcomer ? now : station.EnabledAt);
        }

        (Mission, Roster) = (mission, roster);
        foreach (var name in rerated)
        {
            if (Find(name) is { Station.Rate: { } rate } station)
            {
                station.StartLearning(rate);
                _faint.Forget(station);
            }
        }

        SetDemands();
    }

    /// <summary>Plans again after stations were set aside or let back in.</summary>
    internal void Regroup()
    {
        Reroute(Mission, Roster, station => station.IsWanted, null, checksRange: false);
        SetDemands();
    }

    private void Reroute(
        Mission mission, Roster roster, Func<PatrolStation, bool> available, Action<IReadOnlyList<int>>? vet, bool checksRange, SurveyedEdit? surveyed = null)
    {
        var active = new List<RoutedStation>(roster.Listed.Count);
        for (var index = 0; index < roster.Listed.Count; index++)
        {
            if (mission.Stations[index].Enabled && available(roster.Listed[index]))
            {
                active.Add(new RoutedStation(roster.Listed[index].Id, index));
            }
        }

        HomeTrips? trips = null;
        _router.Update(mission, [.. active], vet, layout => trips = checksRange ? CheckRange(mission, layout, surveyed?.Trips) : null, surveyed?.Survey);
        (_trips, _tripsAreCurrent) = (trips ?? surveyed?.Trips ?? _trips, trips is not null);
    }

    private void SetDemands()
    {
        foreach (var station in Stations)
        {
            if (station.IsWanted)
            {
                PutIn(station);
            }
            else
            {
                TakeOut(station);
            }
        }

        FollowRoute();
    }

    private void TakeOut(PatrolStation station)
    {
        if (station.Planned is not null)
        {
            _policy.Remove(station.Id);
            station.Planned = null;
        }
    }

    /// <summary>Tells the policy what the station asks for now. False when that is no news.</summary>
    private bool PutIn(PatrolStation station)
    {
        var (leastS, greatestS) = station.Station.Hold.Within(Mission.Hold);
        var demand = LearnedDemand(station, leastS, greatestS) with { Weight = station.Station.Weight, Faint = _faint.VerdictOn(station) };
        if (demand == station.Planned)
        {
            return false;
        }

        _policy.Set(station.Id, demand);
        station.Planned = demand;
        return true;
    }

    private void FollowRoute()
    {
        _policy.Follow(Route);
        Revise();
    }

    private void Revise()
    {
        _planned = null;
        Revision++;
    }

    // A robot that follows a map does not travel in straight lines.
    private static Action<IReadOnlyList<int>>? LegCheck(Mission mission) =>
        mission.Travel is not MapTravel && Fence.Of(mission, MissionFrame.ForPlanning(mission)) is { } fence
            ? round => fence.CheckLegs(mission, round)
            : null;
}
