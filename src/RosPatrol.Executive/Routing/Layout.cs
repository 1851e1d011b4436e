using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Routing;

/// <summary>The active stations, numbered from 0 as stops, and the travel times that the mission states for them. Immutable.</summary>
internal sealed class Layout
{
    private readonly Mission _mission;
    private readonly FlightProfile? _flight;
    private readonly RoutedStation[] _stations;
    private readonly int[] _stopOfId;

    /// <param name="survey">Paths that were found beforehand.</param>
    /// <exception cref="MissionException">A station cannot be reached.</exception>
    public Layout(Mission mission, IReadOnlyList<RoutedStation> active, Layout? previous, MapSurvey? survey = null)
    {
        (_mission, _flight) = (mission, mission.Flight());
        Survey = mission.Travel is MapTravel floor && (survey ?? previous?.Survey) is { } known && known.IsOf(floor) ? known : null;
        _stations = [.. active];
        _stopOfId = new int[_stations.Length == 0 ? 0 : _stations.Max(station => station.Id) + 1];
        Array.Fill(_stopOfId, -1);
        for (var stop = 0; stop < _stations.Length; stop++)
        {
            _stopOfId[_stations[stop].Id] = stop;
        }

        int[] listed = [.. _stations.Select(station => station.ListedIndex)];
        Times = previous is not null && HasTimesOf(previous) ? previous.Times : mission.Travel switch
        {
            LegTravel legs => new CycleTimes(legs.LegsS, listed),
            MatrixTravel matrix => new MatrixTimes(matrix.RowsS, listed),
            MapTravel map => OnMap(map, listed, previous),
            _ when _flight is not null => new FlightTimes(StationSites.Of(mission, listed), _flight),
            _ => new StraightTimes(StationSites.Of(mission, listed), Speed, (mission.Travel as StraightTravel)?.ClimbSpeed),
        };
        if (Times is MapTimes found && !(Survey?.Times.Count > found.Count))
        {
            Survey = new MapSurvey((MapTravel)mission.Travel, found);
        }
    }

    /// <summary>The paths known on the mission's map. Those of stations that are set aside stay, for when they are let back in.</summary>
    public MapSurvey? Survey { get; }

    /// <summary>The times without the cost of stopping, which no order changes.</summary>
    public TravelTimes Times { get; }

    public int Count => _stations.Length;

    public double StopCostS => _mission.Travel.StopCostS;

    public bool ChoosesOrder => _mission.Order == StationOrder.Shortest && _mission.Travel is not LegTravel;

    public bool Learns => _mission.Learning;

    private double Speed => _mission.Travel.Speed
        ?? throw new MissionException("Travel between positions needs a speed. Add one, such as travel: {speed: 0.5}.", "travel.speed");

    public int IdOf(int stop) => _stations[stop].Id;

    public int ListedIndexOf(int stop) => _stations[stop].ListedIndex;

    /// <summary>The stop of a station, or -1 when it is not active.</summary>
    public int StopOf(int id) => (uint)id < _stopOfId.Length ? _stopOfId[id] : -1;

    public double StatedS(int fromStop, int toStop) => Times.Between(fromStop, toStop) + StopCostS;

    /// <summary>Whether a station is active in both layouts, and in the same place.</summary>
    public bool Keeps(int id, Layout previous)
    {
        if (StopOf(id) < 0 || previous.StopOf(id) < 0)
        {
            return false;
        }

        var (now, before) = (Station(StopOf(id)), previous.Station(previous.StopOf(id)));
        return now.Place == before.Place && StationSites.Height(_mission, now) == StationSites.Height(previous._mission, before);
    }

    /// <summary>The ids of the other stations within the sensor's radius of a station; null without a radius.</summary>
    public Func<int, IReadOnlyList<int>>? InView()
    {
        if (_mission.SensorRadius <= 0)
        {
            return null;
        }

        var placed = _stations.Where(station => _mission.Stations[station.ListedIndex].Place is not null).ToArray();
        var sites = StationSites.Of(_mission, [.. placed.Select(station => station.ListedIndex)]);
        var siteOfId = placed.Index().ToDictionary(site => site.Item.Id, site => site.Index);
        var seen = new int[]?[placed.Length];
        return id => siteOfId.TryGetValue(id, out var site)
            ? seen[site] ??= [.. sites.Within(site, _mission.SensorRadius).Select(other => placed[other].Id)]
            : [];
    }

    private Station Station(int stop) => _mission.Stations[_stations[stop].ListedIndex];

    private MapTimes OnMap(MapTravel map, int[] listed, Layout? previous)
    {
        var roadmap = Survey?.Times.Roadmap ?? MapCheck.RoadmapOf(map);
        var positions = MapCheck.Reachable(_mission, listed, roadmap, map, stop => previous is not null && Keeps(IdOf(stop), previous));
        return new(roadmap, positions, Speed, Survey?.Times);
    }

    private bool HasTimesOf(Layout previous) =>
        _mission.Travel == previous._mission.Travel
        && _flight is null == previous._flight is null
        && _mission.Origin == previous._mission.Origin
        && _mission.Order == previous._mission.Order
        && _stations.AsSpan().SequenceEqual(previous._stations)
        && Array.TrueForAll(_stations, station => Keeps(station.Id, previous));
}
