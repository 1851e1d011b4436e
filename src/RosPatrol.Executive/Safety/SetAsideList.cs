using RosPatrol.Executive.Plans;

namespace RosPatrol.Executive.Safety;

/// <summary>The stations that could not be reached, and when each is tried again.</summary>
internal sealed class SetAsideList
{
    private const int MostDoublings = 3;

    private readonly Dictionary<PatrolStation, double> _until = [];

    public double NextRelease { get; private set; } = double.PositiveInfinity;

    public void Add(PatrolStation station, string reason, double now, double firstTimeS)
    {
        station.SetAsideReason = reason;
        _until[station] = now + (firstTimeS * (1 << Math.Min(station.TimesSetAside++, MostDoublings)));
        NextRelease = _until.Values.Min();
    }

    /// <summary>Lets back in those whose time has come, and those that <paramref name="early"/> picks.</summary>
    public void Release(double now, Func<PatrolStation, bool>? early = null)
    {
        foreach (var (station, _) in _until.Where(entry => entry.Value <= now || early?.Invoke(entry.Key) == true).ToArray())
        {
            station.SetAsideReason = null;
            _until.Remove(station);
        }

        NextRelease = _until.Values.DefaultIfEmpty(double.PositiveInfinity).Min();
    }
}
