using System.Collections.Immutable;
using RosPatrol.Executive.Missions;

namespace RosPatrol.Executive.Edits;

/// <summary>A change to a running patrol, which takes effect whole or not at all.</summary>
public abstract record MissionEdit
{
    /// <summary>The edited mission. It has yet to pass <see cref="MissionRules"/>.</summary>
    /// <exception cref="MissionException">The edit does not fit this mission.</exception>
    public abstract Mission ApplyTo(Mission mission);

    /// <summary>The stations whose rate the user states anew, so that learning there starts again.</summary>
    internal abstract IEnumerable<string> Rerated(Mission before);
}

public sealed record StationEdit(ImmutableArray<StationChange> Changes) : MissionEdit
{
    public const int MaxChanges = 2000;

    public override Mission ApplyTo(Mission mission) => Changes.Length switch
    {
        0 => throw new MissionException("the update holds no change"),
        > MaxChanges => throw new MissionException($"one update may hold {MaxChanges} changes, not {Changes.Length}; replace the mission instead"),
        _ => Changes.Aggregate(mission, (edited, change) => change.ApplyTo(edited)),
    };

    internal override IEnumerable<string> Rerated(Mission before) =>
        Changes.Where(change => change.Rate is not null).Select(change => change.Name);
}

public sealed record MissionReplacement(Mission Mission) : MissionEdit
{
    public override Mission ApplyTo(Mission mission) => Mission;

    internal override IEnumerable<string> Rerated(Mission before) =>
        Mission.Stations.Join(before.Stations, now => now.Name, old => old.Name, (now, old) => (now, old))
            .Where(pair => pair.now.Rate is not null && pair.now.Rate != pair.old.Rate)
            .Select(pair => pair.now.Name);
}
