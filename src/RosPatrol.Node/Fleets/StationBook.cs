using RosPatrol.Executive.Missions;
using RosPatrol.Node.Messages;

namespace RosPatrol.Node.Fleets;

/// <summary>What the robots have reported of each station: the latest lesson, and the sum of their counts.</summary>
internal sealed class StationBook
{
    private readonly Dictionary<string, (StationLessonMessage Lesson, StationRateMessage? Estimate)> _latest = [];
    private readonly Dictionary<string, Dictionary<string, StationRateMessage>> _counts = [];
    private Dictionary<string, Station> _stations = [];
    private Mission? _site;

    /// <summary>Forgets the stations that have been removed or given a new rate.</summary>
    public void Follow(Mission site)
    {
        if (!ReferenceEquals(site, _site))
        {
            (_site, _stations) = (site, site.Stations.ToDictionary(station => station.Name));
            foreach (var (name, _) in _latest.Where(entry => !Fits(entry.Value.Lesson)))
            {
                _latest.Remove(name);
            }
        }
    }

    public void Note(string robot, IReadOnlyList<StationRateMessage> rates, IReadOnlyList<StationLessonMessage> lessons, IEnumerable<string> held)
    {
        var counts = _counts[robot] = rates.DistinctBy(rate => rate.Name).ToDictionary(rate => rate.Name);
        var holds = held.ToHashSet();
        foreach (var lesson in lessons.Where(Fits))
        {
            // Whoever holds a station has the last word. Otherwise it is whoever has built on most.
            if (holds.Contains(lesson.Name) || !(LessonOn(lesson.Name)?.StudiedS >= lesson.StudiedS))
            {
                _latest[lesson.Name] = (lesson, counts.GetValueOrDefault(lesson.Name));
            }
        }
    }

    public StationLessonMessage? LessonOn(string station) => _latest.GetValueOrDefault(station).Lesson;

    /// <summary>The latest estimate, with the events and the time watched of all robots.</summary>
    public StationRateMessage RateOf(Station station)
    {
        StationRateMessage[] counts = [.. _counts.Values.Select(robot => robot.GetValueOrDefault(station.Name)).OfType<StationRateMessage>()];
        var estimate = _latest.GetValueOrDefault(station.Name).Estimate ?? new(station.Name, station.Rate * 3600 ?? double.NaN, double.NaN, double.NaN, 0, 0);
        return estimate with { Events = counts.Aggregate(0UL, (sum, count) => sum + count.Events), WatchedS = counts.Sum(count => count.WatchedS) };
    }

    private bool Fits(StationLessonMessage lesson) =>
        _stations.TryGetValue(lesson.Name, out var station)
        && (station.Rate ?? 0) * 3600 == lesson.StatedPerHour
        && lesson.PlannedPerHour is >= 1e-9 and <= 1e9
        && lesson.ToLesson().IsSound;
}
