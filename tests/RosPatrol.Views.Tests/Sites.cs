using System.Text.Json;
using RosPatrol.Testing;

namespace RosPatrol.Views.Tests;

/// <summary>Missions to look at.</summary>
internal static class Sites
{
    public const string Three = """
        stations:
          - {name: feeder, x: 10, y: 0, rate: 12/h}
          - {name: pond, x: 70, y: 0, rate: 4/h}
          - {name: gate, x: 40, y: 40, rate: 6/h}
        travel: {speed: 0.5}
        home: {x: 0, y: 15}

        """;

    public static readonly string[] HostileNames = ["<img src=x onerror=alert(1)>", "</svg><script>alert(2)</script>", "\"' onload='alert(3)&amp;"];

    /// <param name="searched">False keeps the listed order, which spares the search.</param>
    public static string Of(int stations, bool searched = true) =>
        (stations == 3 ? Three : Named([.. Enumerable.Range(1, stations).Select(number => $"nest {number}")])) + (searched ? "" : "order: listed\n");

    /// <summary>Stations strewn over a field, with rates from 2 to 20 an hour.</summary>
    public static string Named(string[] names)
    {
        var random = new Random(1);
        var stations = names.Select(name =>
            $"  - {{name: {JsonSerializer.Serialize(name)}, x: {random.NextDouble() * 900:F1}, y: {random.NextDouble() * 600:F1}, "
            + $"rate: {2 * double.Exp10(random.NextDouble()):F2}}}\n");
        return $"stations:\n{string.Concat(stations)}travel: {{speed: 5}}\n";
    }

    /// <summary>A hall of 20 by 12 metres, with a wall that stands 8 metres into it from the south, 10 metres along.</summary>
    public static string Hall(ScratchFolder folder)
    {
        var cells = from y in Enumerable.Range(0, 120).Reverse()
                    from x in Enumerable.Range(0, 200)
                    select x < 2 || x >= 198 || y < 2 || y >= 118 || (x is >= 98 and < 102 && y < 80) ? 0 : x > 170 && y > 95 ? 205 : 254;
        folder.Write("hall.pgm", $"P2 200 120 255\n{string.Join(' ', cells)}\n");
        var map = folder.Write("hall.yaml", "{image: hall.pgm, resolution: 0.1, origin: [0, 0, 0], negate: 0, occupied_thresh: 0.65, free_thresh: 0.19}");
        return $$"""
            stations:
              - {name: west, x: 4, y: 3, rate: 6/h}
              - {name: east, x: 16, y: 3, rate: 3/h}
              - {name: north, x: 10, y: 10, rate: 9/h}
            travel: {speed: 0.3, map: {{map}}}
            """;
    }
}
