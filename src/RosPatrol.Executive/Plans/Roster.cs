using RosPatrol.Executive.Missions;

namespace RosPatrol.Executive.Plans;

/// <summary>The stations of one version of a mission, by name, by id and as listed.</summary>
internal sealed class Roster
{
    private const double OnePerHour = 1.0 / 3600;

    private readonly Dictionary<string, PatrolStation> _byName;
    private readonly PatrolStation?[] _byId;

    /// <summary>Stations that <paramref name="earlier"/> has by the same name carry over. Nothing of it is changed.</summary>
    public Roster(Mission mission, Roster? earlier)
    {
        var stations = mission.Stations;
        var known = stations.Select(station => earlier?.Find(station.Name)).ToArray();
        _byName = new(stations.Length);
        _byId = new PatrolStation?[Math.Max(earlier?._byId.Length ?? 0, stations.Length + (earlier?.Listed.Count ?? 0) - known.Count(old => old is not null))];

        var usualRate = new Lazy<double>(() => Median([.. stations.Select((station, index) => known[index]?.Learner.Rate ?? station.Rate).OfType<double>()]));
        var freeId = 0;
        var listed = new PatrolStation[stations.Length];
        for (var index = 0; index < listed.Length; index++)
        {
            var station = listed[index] = known[index] ?? new PatrolStation(NextId(), stations[index], stations[index].Rate ?? usualRate.Value);
            _byName[station.Name] = _byId[station.Id] = station;
        }

        Listed = listed;

        // An id given up by this very edit stays free, so that a newcomer is never taken for the station that left.
        int NextId()
        {
            while (earlier?.Find(freeId) is not null)
            {
                freeId++;
            }

            return freeId++;
        }
    }

    public IReadOnlyList<PatrolStation> Listed { get; }

    public PatrolStation this[int id] => _byId[id]!;

    public PatrolStation? Find(string name) => _byName.GetValueOrDefault(name);

    public bool Has(PatrolStation station) => Find(station.Id) == station;

    private PatrolStation? Find(int id) => id < _byId.Length ? _byId[id] : null;

    private static double Median(double[] rates)
    {
        Array.Sort(rates);
        return rates.Length == 0 ? OnePerHour : (rates[(rates.Length - 1) / 2] + rates[rates.Length / 2]) / 2;
    }
}
