using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Routing;

/// <summary>The active stations, numbered from 0 as stops, and the travel times that the mission states for them. Immutable.</summary>
internal sealed class Layout
{
    private readonly Mission mission;
    private readonly RoutedStation[] stations;
    private readonly int[] stopOfId;

    /// <exception cref="MissionException">A station cannot be reached.</exception>
    public Layout(Mission mission, IReadOnlyList<RoutedStation> active, Layout? previous)
    {
        this.mission = mission;
        stations = [.. active];
        stopOfId = new int[stations.Length == 0 ? 0 : stations.Max(station => station.Id) + 1];
        Array.Fill(stopOfId, -1);
        for (var stop = 0; stop < stations.Length; stop++)
        {
            stopOfId[stations[stop].Id] = stop;
        }

        int[] listed = [.. stations.Select(station => station.ListedIndex)];
        Times = previous is not null && HasTimesOf(previous) ? previous.Times : mission.Travel switch
        {
            LegTravel legs => new CycleTimes(legs.LegsS, listed),
            MatrixTravel matrix => new MatrixTimes(matrix.RowsS, listed),
            _ => new StraightTimes(StationSites.Of(mission, listed), Speed, (mission.Travel as StraightTravel)?.ClimbSpeed),
        };
    }

    /// <summary>The times without the cost of stopping, which no order changes.</summary>
    public TravelTimes Times { get; }

    public int Count => stations.Length;

    public double StopCostS => mission.Travel.StopCostS;

    public bool ChoosesOrder => mission.Order == StationOrder.Shortest && mission.Travel is not LegTravel;

    public bool Learns => mission.Learning;

    private double Speed => mission.Travel.Speed
        ?? throw new MissionException("Travel between positions needs a speed. Add one, such as travel: {speed: 0.5}.", "travel.speed");

    public int IdOf(int stop) => stations[stop].Id;

    /// <summary>The stop of a station, or -1 when it is not active.</summary>
    public int StopOf(int id) => (uint)id < stopOfId.Length ? stopOfId[id] : -1;

    public double StatedS(int fromStop, int toStop) => Times.Between(fromStop, toStop) + StopCostS;

    /// <summary>Whether a station is active in both layouts, and in the same place.</summary>
    public bool Keeps(int id, Layout previous)
    {
        if (StopOf(id) < 0 || previous.StopOf(id) < 0)
        {
            return false;
        }

        var (now, before) = (Station(StopOf(id)), previous.Station(previous.StopOf(id)));
        return now.Place == before.Place && StationSites.Height(mission, now) == StationSites.Height(previous.mission, before);
    }

    /// <summary>The ids of the other stations within the sensor's radius of a station; null without a radius.</summary>
    public Func<int, IReadOnlyList<int>>? InView()
    {
        if (mission.SensorRadius <= 0)
        {
            return null;
        }

        var placed = stations.Where(station => mission.Stations[station.ListedIndex].Place is not null).ToArray();
        var sites = StationSites.Of(mission, [.. placed.Select(station => station.ListedIndex)]);
        var siteOfId = placed.Index().ToDictionary(site => site.Item.Id, site => site.Index);
        var seen = new int[]?[placed.Length];
        return id => siteOfId.TryGetValue(id, out var site)
            ? seen[site] ??= [.. sites.Within(site, mission.SensorRadius).Select(other => placed[other].Id)]
            : [];
    }

    private Station Station(int stop) => mission.Stations[stations[stop].ListedIndex];

    private bool HasTimesOf(Layout previous) =>
        mission.Travel == previous.mission.Travel
        && mission.Origin == previous.mission.Origin
        && mission.Order == previous.mission.Order
        && stations.AsSpan().SequenceEqual(previous.stations)
        && Array.TrueForAll(stations, station => Keeps(station.Id, previous));
}
