namespace RosPatrol.Planning.Policies;

/// <summary>One stop of a round: where the robot stands, what it watches from there, and when it leaves.</summary>
/// <param name="AlsoWatched">The stations watched from here besides <paramref name="Station"/>.</param>
public readonly record struct Visit(int Station, LeaveRule Rule, ReadOnlyMemory<int> AlsoWatched = default);
