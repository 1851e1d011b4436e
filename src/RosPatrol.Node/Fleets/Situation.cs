using RosPatrol.Executive.Missions;

namespace RosPatrol.Node.Fleets;

/// <summary>All that a split depends on, apart from the rates.</summary>
/// <param name="Robots">Those at work.</param>
/// <param name="Movable">The enabled stations that no silent robot may hold.</param>
/// <param name="Barred">The stations that a robot cannot be given.</param>
internal sealed record Situation(Mission Site, HashSet<string> Robots, HashSet<string> Movable, HashSet<(string Robot, string Station)> Barred)
{
    public bool IsLike(Situation? other) =>
        ReferenceEquals(Site, other?.Site) && Robots.SetEquals(other.Robots) && Movable.SetEquals(other.Movable) && Barred.SetEquals(other.Barred);
}
