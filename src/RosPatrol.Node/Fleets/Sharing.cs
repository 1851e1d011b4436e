using RosPatrol.Executive.Missions;

namespace RosPatrol.Node.Fleets;

/// <summary>Which robot ought to have each station, and when that is worth working out again. Whether it may have it yet is not decided here.</summary>
/// <param name="reviewS">How often the learned rates may lead to a new split.</param>
/// <param name="leastGain">The part by which a new split must shorten the worst delay.</param>
internal sealed class Sharing(StationBook book, double reviewS, double leastGain)
{
    // When a robot has come or gone, stations move in any case.
    private const double UpheavalGain = 0.02;
    private const double NotableRateChange = 0.05;

    // Robots that were told the same thing answer a moment apart.
    private const double SettleS = 0.25;

    private readonly Dictionary<string, string> _owners = [];
    private Dictionary<string, string> _parts = [];
    private Mission? _reviewed;
    private Situation? _latest;
    private Situation? _splitFor;
    private double _changedAt;
    private double _reviewAt;
    private bool _isBusy;

    public IReadOnlyDictionary<string, string> Owners => _owners;

    /// <summary>Whether the owners allow for all that has happened.</summary>
    public bool IsSettled => _latest == _splitFor;

    /// <summary>Starts from what a robot is found holding.</summary>
    public void PickUp(string robot, IEnumerable<string> stations)
    {
        foreach (var station in stations.Where(station => _owners.TryAdd(station, robot)))
        {
            _parts.TryAdd(station, robot);
        }
    }

    /// <summary>A job when one is due and none is under way. Its result must come back to <see cref="Adopt"/>.</summary>
    public SplitJob? TakeJob(Situation situation, double now)
    {
        (_latest, _changedAt) = situation.IsLike(_latest) ? (_latest!, _changedAt) : (situation, now);
        var isNew = _latest != _splitFor;
        if (_isBusy || situation.Robots.Count == 0 || now < (isNew ? _changedAt + SettleS : _reviewAt))
        {
            return null;
        }

        var site = Learned(situation);
        _reviewAt = isNew && _splitFor is not null ? _reviewAt : now + reviewS;
        if (!isNew && _reviewed is not null && !DifferNotably(site, _reviewed))
        {
            return null;
        }

        // A robot that is back gets its part again, and so do those who made room for its stations.
        var isBack = isNew && situation.Robots.Except(_owners.Values).Intersect(_parts.Values).Any();
        var start = _owners.Concat(isBack ? _parts.Where(part => situation.Robots.Contains(part.Value)) : [])
            .Where(entry => situation.Movable.Contains(entry.Key))
            .GroupBy(entry => entry.Key)
            .ToDictionary(owners => owners.Key, owners => owners.Last().Value);
        var isUpheaval = isNew && !isBack && !situation.Robots.SetEquals(start.Values);
        var seeksGain = !isNew || isBack || (_splitFor is not null && !ReferenceEquals(situation.Site, _splitFor.Site));
        (_isBusy, _reviewed) = (true, isNew ? null : site);
        return new(_latest, site, start, isUpheaval ? UpheavalGain : seeksGain ? leastGain : null, isUpheaval ? [] : Doubts(site));
    }

    /// <summary>A result for a situation that has passed is dropped.</summary>
    public void Adopt(SplitJob job, IReadOnlyDictionary<string, string> owners)
    {
        _isBusy = false;
        if (job.Situation != _latest)
        {
            return;
        }

        _splitFor = job.Situation;
        var enabled = _splitFor.Site.Stations.Where(station => station.Enabled).Select(station => station.Name).ToHashSet();
        foreach (var station in _owners.Keys.Where(station => _splitFor.Movable.Contains(station) || !enabled.Contains(station)))
        {
            _owners.Remove(station);
        }

        foreach (var (station, robot) in owners)
        {
            _owners[station] = robot;
        }

        _parts = _splitFor.Robots.IsSupersetOf(_parts.Values) ? new(_owners) : _parts.Where(part => enabled.Contains(part.Key)).ToDictionary();
    }

    private static bool DifferNotably(Mission site, Mission before) =>
        site.Stations.Zip(before.Stations, (now, then) => now.Rate == then.Rate ? 1 : now.Rate / then.Rate ?? 0)
            .Any(ratio => Math.Abs(ratio - 1) > NotableRateChange);

    private Mission Learned(Situation situation)
    {
        var site = situation.Site.Only(situation.Movable);
        return site with
        {
            Robots = [.. site.Robots.Where(robot => situation.Robots.Contains(robot.Name))],
            Stations = !site.Learning
                ? site.Stations
                : [.. site.Stations.Select(station => station with { Rate = book.LessonOn(station.Name)?.PlannedPerHour / 3600 ?? station.Rate })],
        };
    }

    // A rate that the user has stated, and nobody has watched yet, is taken at its word.
    private Dictionary<string, double> Doubts(Mission site) => site.Stations
        .Select(station => book.LessonOn(station.Name))
        .Where(lesson => site.Learning && lesson is not null && (lesson.StudiedS > 0 || lesson.StatedPerHour == 0))
        .ToDictionary(lesson => lesson!.Name, lesson => Math.Sqrt(Math.Max(1, lesson!.Dispersion) / (lesson.Events + 2)));
}
