using System.Collections.Immutable;
using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;

namespace RosPatrol.Storage;

/// <summary>Carries live edits over to a mission file that has changed since: the file wins wherever it was changed, and edits stay elsewhere.</summary>
/// <param name="oldFile">The mission file as the last run found it.</param>
/// <param name="running">What that run had made of it.</param>
internal sealed class LiveEdits(Mission oldFile, Mission running, Mission newFile)
{
    private readonly Dictionary<string, Station> _old = ByName(oldFile);
    private readonly Dictionary<string, Station> _running = ByName(running);
    private readonly Dictionary<string, Station> _new = ByName(newFile);

    /// <summary>The stations that were added, changed or removed while the patrol ran.</summary>
    /// <remarks>The removed come first, since a matrix has no travel times between them and the added.</remarks>
    public IEnumerable<string> Edited =>
        _old.Keys.Except(_running.Keys).Concat(running.Stations.Select(station => station.Name).Where(name => Differ(_old, _running, name)));

    /// <summary>Whether the file has something new to say of this station.</summary>
    public bool IsOverruled(string name) => Differ(_old, _new, name);

    /// <summary>Makes one station in <paramref name="mission"/> what it was in the running patrol.</summary>
    /// <exception cref="MissionException">The edit no longer fits.</exception>
    public Mission Apply(Mission mission, string name)
    {
        if (!_running.TryGetValue(name, out var station))
        {
            return new StationEdit([new(ChangeKind.Remove, name)]).ApplyTo(mission);
        }

        if (mission.IndexOf(name) < 0)
        {
            mission = new StationEdit([Addition(mission, name)]).ApplyTo(mission);
        }

        return mission with { Stations = mission.Stations.SetItem(mission.IndexOf(name), station) };
    }

    private static Dictionary<string, Station> ByName(Mission mission) => mission.Stations.ToDictionary(station => station.Name);

    private static bool Differ(Dictionary<string, Station> one, Dictionary<string, Station> other, string name) =>
        one.GetValueOrDefault(name) != other.GetValueOrDefault(name);

    private StationChange Addition(Mission mission, string name)
    {
        var index = running.IndexOf(name);
        var before = (index + running.Stations.Length - 1) % running.Stations.Length;
        var after = running.Stations[before].Name is var neighbour && mission.IndexOf(neighbour) >= 0 ? neighbour : null;
        var (to, from) = (running.Travel, mission.Travel) switch
        {
            (LegTravel legs, LegTravel) when after is not null => ([legs.LegsS[before]], [legs.LegsS[index]]),
            (MatrixTravel matrix, MatrixTravel) => (Times(other => matrix.RowsS[other][index]), Times(other => matrix.RowsS[index][other])),
            _ => (ImmutableArray<double>.Empty, ImmutableArray<double>.Empty),
        };
        return new(ChangeKind.Add, name) { After = after, TravelToS = to, TravelFromS = from };

        ImmutableArray<double> Times(Func<int, double> time) =>
            [.. mission.Stations.Select(station => running.IndexOf(station.Name)).Where(other => other >= 0).Select(time)];
    }
}
