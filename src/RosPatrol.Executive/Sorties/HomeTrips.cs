using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Routing;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Sorties;

/// <summary>
/// The trips between home and each active station, worked out when they are first needed. Where nothing says where home is,
/// or travel times are all that is known, the first station stands in for it.
/// </summary>
internal sealed class HomeTrips
{
    private readonly Mission _mission;
    private readonly Layout _layout;
    private readonly HomeBase _base;
    private readonly MissionFrame _frame;
    private readonly Position? _home;
    private readonly FlightProfile? _flight;
    private readonly Func<Position, double>? _metresOnMap;
    private readonly HomeTrip?[] _trips;

    /// <param name="earlier">Its paths across a map are kept, if they still lead to the same home.</param>
    public HomeTrips(Mission mission, Layout layout, HomeBase homeBase, HomeTrips? earlier)
    {
        (_mission, _layout, _base, _trips) = (mission, layout, homeBase, new HomeTrip?[layout.Count]);
        var facts = homeBase.Facts;
        _frame = facts is null ? MissionFrame.ForPlanning(mission) : new MissionFrame(mission, facts.Origin);
        _home = facts?.Home ?? _frame.PositionOf(mission.Home) ?? homeBase.Start
            ?? (mission.Travel is LegTravel or MatrixTravel ? null : _frame.PositionOf(mission.Stations.FirstOrDefault(station => station.Enabled)?.Place));
        _flight = facts?.Flies switch
        {
            null => mission.Flight(),
            true when mission.Travel.Speed is { } speed => mission.Flight()
                ?? new FlightProfile(speed) { CrossingHeight = (mission.Travel as StraightTravel)?.CrossingHeight },
            _ => null,
        };
        if (Roadmap is { } roadmap && _home is { } home)
        {
            _metresOnMap = earlier?.Roadmap == roadmap && earlier._home == home ? earlier._metresOnMap : roadmap.MetresFrom(home);
        }

        Battery = Battery.Of(mission, homeBase.Options);
        Week = mission.Hours is { } hours && new Week(hours) is { LongestS: < double.PositiveInfinity } week ? week : null;
    }

    /// <summary>Null unless the mission says how it is recharged.</summary>
    public Battery? Battery { get; }

    /// <summary>Null when the hours never end.</summary>
    public Week? Week { get; }

    public IReadOnlyList<int> OutOfRange => field ??= [.. Enumerable.Range(0, _layout.Count).Select(_layout.IdOf).Where(station => !IsInRange(station))];

    private Roadmap? Roadmap => (_layout.Times as MapTimes)?.Roadmap;

    public HomeTrip this[int station] => _trips[_layout.StopOf(station)] ??= TripTo(_layout.StopOf(station));

    public bool Has(int station) => _layout.StopOf(station) >= 0;

    /// <summary>Whether any sortie can make use of a station.</summary>
    public bool IsInRange(int station) => IsWithinCharge(this[station]) && !(this[station].OutS + 1 > Week?.LongestS);

    /// <summary>Why a station is out of range.</summary>
    public MissionException Refusal(int station)
    {
        var (index, trip) = (_layout.ListedIndexOf(_layout.StopOf(station)), this[station]);
        var name = _mission.Stations[index].Name;
        if (Battery is not { } battery || IsWithinCharge(trip))
        {
            return new($"the hours end before the robot reaches '{name}', which is {Minutes(trip.OutS)} from home; lengthen them", "hours");
        }

        var standIn = _mission.Home is null && _base.Facts is null ? " With no home in the mission, the first station stands in for it." : "";
        return new ValueCheck(name, index).Fault(
            "name",
            $"it cannot be reached and left on one charge. The way out takes {Minutes(trip.OutS)} and {Minutes(trip.AllowedS)} are kept for the way "
                + $"back, but the battery lasts {Minutes((battery.Charged - battery.Low) / battery.MovingPerS)} from {battery.Charged * 100:F0}% "
                + $"to the reserve of {battery.Low * 100:F0}%.{standIn} Move it or home, or disable it");

        static string Minutes(double seconds) => $"{seconds / 60:#,0.#} min";
    }

    private bool IsWithinCharge(HomeTrip trip) => Battery is not { } battery || battery.IsOfUse(battery.Charged, trip.OutS, trip);

    private HomeTrip TripTo(int stop)
    {
        var travel = _mission.Travel;
        if (_home is not { } home || travel.Speed is not { } speed || _frame.PositionOf(_mission.Stations[_layout.ListedIndexOf(stop)]) is not { } there)
        {
            var backS = stop == 0 ? 0 : _layout.StatedS(stop, 0);
            return new HomeTrip(stop == 0 ? 0 : _layout.StatedS(0, stop), backS, new TripHome(backS).AllowedS);
        }

        var byAutopilot = _base.Facts is null ? _flight is not null : _base.HasAutopilot;
        var mappedS = _metresOnMap?.Invoke(there) / speed;
        var outS = mappedS ?? _flight?.LegS(home.GroundDistanceTo(there), home.Z, there.Z) ?? (home.DistanceTo(there) / speed);
        var back = mappedS is { } wayS ? new TripHome(wayS) : TripHome.Of(travel, _base.Options, _flight is not null, byAutopilot, there, home)!.Value;
        return new HomeTrip(outS > 0 ? outS + travel.StopCostS : 0, back.ExpectedS, _base.ReturnFactor * back.AllowedS);
    }
}
