using System.Diagnostics;
using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Views.Charts;

/// <summary>The ways that a route takes around a map's walls. Each costs a search, so those of the last route are kept.</summary>
/// <param name="patience">How long one route may take. Legs that are left then stay straight until it is asked for again.</param>
internal sealed class DetourCache(Roadmap roadmap, TimeSpan patience)
{
    private Dictionary<(Position From, Position To), IReadOnlyList<Position>> _known = [];

    public Roadmap Roadmap => roadmap;

    /// <summary>Null where legs are straight.</summary>
    public static DetourCache? For(TravelModel travel, TimeSpan patience) =>
        travel is MapTravel map && Roadmap.Of(map.Grid, map.RobotRadius, map.Keepout?.Grid) is { } roadmap ? new(roadmap, patience) : null;

    /// <summary>Each leg's ends and bends.</summary>
    public IReadOnlyList<Position>[] Along((Position From, Position To)[] legs)
    {
        var began = Stopwatch.GetTimestamp();
        var before = _known;
        _known = [];
        foreach (var leg in legs)
        {
            if (before.TryGetValue(leg, out var way) || Stopwatch.GetElapsedTime(began) < patience)
            {
                _known[leg] = way ?? roadmap.WayBetween(leg.From, leg.To);
            }
        }

        return [.. legs.Select(leg => _known.GetValueOrDefault(leg) ?? [leg.From, leg.To])];
    }
}
