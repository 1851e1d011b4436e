using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests;

public sealed class SlowEditTests
{
    [Fact]
    public async Task The_patrol_goes_on_while_an_edits_map_is_read_and_later_edits_wait_their_turn()
    {
        using var field = new Field(Triangle.Holding("1h"));
        var probe = new Probe(field.Join());
        field.Own(new PuppetRobot(field.Join("robot")));
        field.StartPatrol();
        await probe.Until(Activity.Holding, "a");

        // An image that is a pipe takes as long to read as the test likes.
        var image = field.Folder.PathOf("floor.pgm");
        using var mkfifo = System.Diagnostics.Process.Start("mkfifo", [image]);
        await mkfifo.WaitForExitAsync(TestContext.Current.CancellationToken);
        field.Folder.Write("floor.yaml", "image: floor.pgm\nresolution: 10\norigin: [-5, -5, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.25");
        var replacing = probe.UpdateAsync(new StationUpdateMessage("map", [], "{stations: [{name: z, x: 1, y: 1}], travel: {speed: 1, map: floor.yaml}}"));
        await using (var pipe = await Task.Run(() => new StreamWriter(File.Open(image, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))))
        {
            probe.Updates.Publish(new("later", [StationChangeMessage.Of("set", "z") with { Position = [2, 2] }]));
            await probe.CallAsync("skip");
            await probe.Until(Activity.Holding, "b");
            Assert.StartsWith("Paused", (await probe.CallAsync("pause")).Message);
            Assert.Empty(probe.Results);
            await pipe.WriteAsync("P2 1 1 255 254");
        }

        await replacing;
        await Wait.Until(() => probe.Results.Count == 2);
        Assert.Equal([("map", true), ("later", true)], probe.Results.Select(result => (result.Id, result.Accepted)));
    }
}
