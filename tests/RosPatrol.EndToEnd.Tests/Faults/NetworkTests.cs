using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests.Faults;

public sealed class NetworkTests
{
    private const string Visits = "SELECT count(*) FROM visits WHERE outcome = 'completed'";
    private const string Watched = "SELECT sum(watched_s) FROM visits";

    [Fact]
    public async Task The_patrol_goes_on_through_packet_loss_a_partition_and_a_restart_of_the_robot()
    {
        Assert.SkipUnless(await Shell.CanAsync("unshare -n nft add table inet test && ip -V"), "This needs root, nftables and iproute2.");
        using var field = new Field(Triangle.Holding("1s").Replace("60/h", "2/s", StringComparison.Ordinal));
        var (here, there) = (await field.HostAsync(), await field.HostAsync());
        await Shell.RunAsync($"""
            nsenter -t {here} -n ip link add link0 type veth peer name link0 netns {there}
            nsenter -t {here} -n sh -c 'ip address add 192.0.2.1/24 dev link0 && ip link set link0 up'
            nsenter -t {there} -n sh -c 'ip address add 192.0.2.2/24 dev link0 && ip link set link0 up'
            """);
        await LoseAsync(30);
        var robot = StartOn(there, "sim-robot", field.MissionPath);
        var patrol = StartOn(here, ["run", field.MissionPath, .. Field.RosArgs($"log.path:={field.LogPath}")]);
        await patrol.SaysAsync("Watched c");

        // Longer than the ten seconds after which DDS forgets a peer.
        await LoseAsync(100);
        await Wait.Until(() => field.Query("SELECT activity = 'waiting' FROM activities ORDER BY id DESC LIMIT 1") == 1);
        var (visits, watchedS) = (field.Query(Visits), field.Query(Watched));
        await Task.Delay(TimeSpan.FromSeconds(Shell.IsThorough ? 60 : 12), TestContext.Current.CancellationToken);
        Assert.Equal((visits, watchedS), (field.Query(Visits), field.Query(Watched)));

        await LoseAsync(30);
        await Wait.Until(() => field.Query(Visits) >= visits + 3);

        await LoseAsync(0);
        await robot.StopAsync(Signal.Kill);
        StartOn(there, "sim-robot", field.MissionPath);
        visits = field.Query(Visits);
        await Wait.Until(() => field.Query(Visits) >= visits + 3);
        Assert.InRange(field.Query("SELECT sum(events) FROM visits"), 1, int.MaxValue);
        Assert.Equal(0, field.Query("SELECT count(*) FROM failures WHERE set_aside"));

        Task LoseAsync(int percent)
        {
            var some = percent == 100 ? "" : $"numgen random mod 100 < {percent}";
            var rules = $$"""flush ruleset; table inet lossy { chain arriving { type filter hook input priority 0; iifname link0 {{some}} drop; }; }""";
            return Shell.RunAsync($"nsenter -t {here} -n nft '{rules}'; nsenter -t {there} -n nft '{rules}'");
        }

        Child StartOn(int host, params string[] arguments)
        {
            var start = field.Prepare(arguments).Under("nsenter", "-t", $"{host}", "-n");
            start.Environment["CYCLONEDDS_URI"] = """<General><Interfaces><NetworkInterface name="link0"/></Interfaces></General>""";
            return field.Own(new Child(start));
        }
    }
}
