using System.Text.Json.Nodes;
using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests;

public sealed class WeightTests
{
    private const string Pair = "stations: [{name: a, x: 0, y: 0, rate: 60/h}, {name: b, x: 6, y: 0, rate: 60/h}]\ntravel: {speed: 1}";

    [Fact]
    public async Task Weights_are_set_live_whole_or_not_at_all_and_survive_a_restart()
    {
        using var field = new Field(Pair);
        var probe = new Probe(field.Join());
        var patrol = field.StartPatrol();

        var set = field.Start("station", "set", "b", "--weight", "3");
        var add = field.Start("station", "add", "c", "--x", "6", "--y", "8", "--weight", "0.5");
        var refused = field.Start("station", "add", "d", "--x", "0", "--y", "8", "--weight", "-1");
        Assert.Equal((0, 0, 2), (await set.ExitAsync(), await add.ExitAsync(), await refused.ExitAsync()));
        Assert.Equal("Accepted: added 'c', gave 'c' the weight 0.5.", add.Output);
        Assert.Contains("station 'd': weight is -1", refused.Error);

        await Wait.Until(() => probe.Plans.LastOrDefault()?.Stations is [var a, var b, var c]
            && Math.Abs((a.ExpectedDelayS / b.ExpectedDelayS) - 3) < 0.001 && Math.Abs((a.ExpectedDelayS / c.ExpectedDelayS) - 0.5) < 0.001);
        Assert.Equal(0, await patrol.StopAsync(Signal.Terminate));

        field.StartPatrol();
        var list = field.Start("station", "list", "--json");
        Assert.Equal(0, await list.ExitAsync());
        Assert.Equal(
            [("a", 1), ("b", 3), ("c", 0.5)],
            JsonNode.Parse(list.Output)!["stations"]!.AsArray().Select(row => ((string)row!["name"]!, (double)row["weight"]!)).Order());
    }
}
