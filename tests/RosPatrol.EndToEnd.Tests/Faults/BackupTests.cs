using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests.Faults;

public sealed class BackupTests
{
    [Fact]
    public async Task A_running_patrol_is_backed_up_and_a_node_resumes_from_the_copy()
    {
        const string Visits = "SELECT count(*) FROM visits";
        using var field = new Field(Triangle.Holding("0.1s"));
        field.Own(new PuppetRobot(field.Join("robot")));
        var probe = new Probe(field.Join());
        var patrol = field.StartPatrol();
        await probe.Until(Activity.Holding);
        await Wait.Until(() => probe.Status!.Rounds > 0);

        var (copy, before) = (field.Folder.PathOf("copy.db"), field.Query(Visits));
        Assert.Equal(0, await field.Start("backup", field.LogPath, copy).ExitAsync());
        var copied = field.Query(Visits, copy);
        Assert.InRange(copied, before, field.Query(Visits));
        Assert.Equal(0, await patrol.StopAsync(Signal.Interrupt));

        field.Start(["run", field.MissionPath, .. Field.RosArgs($"log.path:={copy}")]);
        await Wait.Until(() => field.Query(Visits, copy) > copied);
        Assert.Equal(2, field.Query("SELECT count(*) FROM runs", copy));
    }
}
