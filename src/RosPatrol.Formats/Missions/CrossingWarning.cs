using RosPatrol.Executive.Fleets;
using RosPatrol.Executive.Missions;

namespace RosPatrol.Formats.Missions;

/// <summary>What the plan, the fleet node and its page say of routes that meet.</summary>
internal static class CrossingWarning
{
    private const int MostNamed = 3;

    /// <summary>Null when none do.</summary>
    public static string? Of(Mission site, IEnumerable<(Robot Robot, IReadOnlyList<string> Stops)> routes)
    {
        if (Crossings.Of(site, routes) is not [_, ..] crossings)
        {
            return null;
        }

        var flies = site.Flight() is not null;
        var named = crossings.Take(MostNamed).Select(crossing =>
            $"'{crossing.Robot}' and '{crossing.OtherRobot}' near ({crossing.At.X:0;-0;0}, {crossing.At.Y:0;-0;0}){(flies ? $" at {crossing.At.Z:0} m" : "")}");
        var more = crossings.Count > MostNamed ? $"; and {crossings.Count - MostNamed} more pairs" : "";
        var advice = flies
            ? $"Give each aircraft a home and a crossing_height of its own, {Crossings.AirClearanceM} m or more apart, and none a way over another's stops."
            : "Give each a home of its own, and a navigation stack that avoids the others.";
        return $"routes cross at one height: {string.Join("; ", named)}{more}. RosPatrol does not keep vehicles apart. {advice}";
    }
}
