namespace RosPatrol.EndToEnd.Tests.Harness;

internal static class Triangle
{
    /// <summary>Three stations, the first where a <see cref="PuppetRobot"/> starts, each held for the same time.</summary>
    public static string Holding(string hold) => $$"""
        stations:
          - {name: a, x: 0, y: 0, rate: 60/h}
          - {name: b, x: 6, y: 0, rate: 60/h}
          - {name: c, x: 6, y: 8, rate: 60/h}
        travel: {speed: 5}
        order: listed
        hold: {min: {{hold}}, max: {{hold}}}
        """;
}
