namespace RosPatrol.Planning.Fleets;

/// <summary>One robot's stations in the order of travel, while a search adds and removes them.</summary>
internal sealed class Round(Patroller robot, bool keepsOrder)
{
    private double _legsS;

    public List<int> Stations { get; } = [];

    public double TravelS => Stations.Count < 2 ? 0 : Math.Max(0, _legsS) + (Stations.Count * robot.StopCostS);

    public void Become(IEnumerable<int> order)
    {
        Stations.Clear();
        Stations.AddRange(order);
        _legsS = robot.Times.Round([.. Stations]);
    }

    public void CopyFrom(Round other)
    {
        Stations.Clear();
        Stations.AddRange(other.Stations);
        _legsS = other._legsS;
    }

    public void Remove(int station)
    {
        var place = Stations.IndexOf(station);
        Stations.RemoveAt(place);
        _legsS -= DetourS(station, place);
    }

    /// <summary>Puts a station where it costs least, or where its number says.</summary>
    public void Add(int station)
    {
        var (best, leastS) = (keepsOrder ? ~Stations.BinarySearch(station) : 0, double.PositiveInfinity);
        for (var place = 0; !keepsOrder && place < Stations.Count; place++)
        {
            if (DetourS(station, place) is var detourS && detourS < leastS)
            {
                (best, leastS) = (place, detourS);
            }
        }

        _legsS += DetourS(station, best);
        Stations.Insert(best, station);
    }

    private double DetourS(int station, int place)
    {
        if (Stations.Count == 0)
        {
            return 0;
        }

        var (before, after) = (Stations[place == 0 ? ^1 : place - 1], Stations[place == Stations.Count ? 0 : place]);
        return robot.Times.Between(before, station) + robot.Times.Between(station, after) - (before == after ? 0 : robot.Times.Between(before, after));
    }
}
