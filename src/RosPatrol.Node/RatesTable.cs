using RosPatrol.Executive.Plans;
using RosPatrol.Node.Messages;

namespace RosPatrol.Node;

/// <summary>The rows of <c>patrol/rates</c>. An interval is costly, so a row is worked out again only when its station has news.</summary>
internal sealed class RatesTable
{
    private Dictionary<PatrolStation, StationRateMessage> _rows = [];
    private StationRateMessage[]? _listed;

    /// <summary>The rows as listed; null when nothing has changed since the last call.</summary>
    public IReadOnlyList<StationRateMessage>? Refresh(IReadOnlyList<PatrolStation> stations)
    {
        if (_listed?.Length == stations.Count && Enumerable.Range(0, stations.Count).All(index => IsCurrent(_listed[index], stations[index])))
        {
            return null;
        }

        _listed = [.. stations.Select(station => _rows.TryGetValue(station, out var row) && IsCurrent(row, station) ? row : RowOf(station))];
        _rows = stations.Zip(_listed).ToDictionary();
        return _listed;
    }

    public static StationRateMessage RowOf(PatrolStation station)
    {
        var (low, high) = station.Learner.Interval;
        return new(station.Name, station.Learner.Rate * 3600, low * 3600, high * 3600, (ulong)station.Events, station.WatchedS);
    }

    private static bool IsCurrent(StationRateMessage row, PatrolStation station) =>
        (row.Name, row.RatePerHour, row.Events, row.WatchedS) == (station.Name, station.Learner.Rate * 3600, (ulong)station.Events, station.WatchedS);
}
