using System.Diagnostics;
using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests.Faults;

/// <summary>Three robots and their fleet node, each in a network namespace of its own, joined by a bridge in a fifth.</summary>
public sealed class FleetNetworkTests
{
    private const double LeaseS = 15;

    // What docs/fleet.md states: a hand-over under 30% loss, and before it the lease, its margins and the way home.
    private const double HandOverS = 15;
    private const double WrittenOffS = (1.01 * LeaseS) + 2 + 1.1;

    private static readonly string[] Hosts = [Convoy.FleetHost, .. Convoy.Names];

    private readonly Dictionary<string, int> _holders = [];
    private int _bridge;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task No_station_is_held_twice_or_left_for_long_and_no_event_is_lost(bool hasLease)
    {
        Assert.SkipUnless(Shell.IsThorough, "This takes minutes; set ROSPATROL_THOROUGH=1.");
        Assert.SkipUnless(
            await Shell.CanAsync("unshare -n sh -c 'nft add table bridge test && ip link add br0 type bridge'"), "This needs root, nftables and iproute2.");
        using var field = new Field(Convoy.Site + (hasLease ? $"lease: {LeaseS}s" : ""));
        await ConnectAsync(field);
        var convoy = new Convoy(field, OnHost);
        var counted = new List<Dictionary<string, long>>();
        convoy.StartAll();
        var fleet = convoy.StartFleet();
        await convoy.UntilAsync(Convoy.AtHome);

        await FaultAsync("kill -9 of the fleet node", 0, async () =>
        {
            await fleet.StopAsync(Signal.Kill);
            fleet = convoy.StartFleet();
            await Wait.Until(() => Convoy.Names.All(robot => fleet.Error.Contains($"{robot} holds '{robot}1'", StringComparison.Ordinal)));
        });
        await FaultAsync("kill -9 of a robot", hasLease ? WrittenOffS + HandOverS : double.PositiveInfinity, async () =>
        {
            await convoy.StopAsync("a", Signal.Kill);
            await (hasLease ? Wait.Until(() => convoy.HeldBy("b", "c").Length == 6) : fleet.SaysAsync("a: it is silent"));
            convoy.StartRobot("a");
        });
        await FaultAsync("recalls under 30% loss", HandOverS, async () =>
        {
            await LoseAsync(30);
            foreach (var robot in Convoy.Names)
            {
                Assert.Equal(0, (await convoy.RunAsync(robot, "home")).Status);
                await Wait.Until(() => convoy.HeldBy([.. Convoy.Names.Except([robot])]).Length == 6);
                Assert.Equal(0, (await convoy.RunAsync(robot, "resume")).Status);
                await convoy.UntilAsync(Convoy.AtHome);
            }

            await LoseAsync(0);
        });
        await FaultAsync("a partition that heals", hasLease ? WrittenOffS + HandOverS : 0, async () =>
        {
            await LoseAsync(0, cutOff: "c");
            var visits = field.Query("SELECT count(*) FROM visits", convoy.LogOf("c"));
            if (hasLease)
            {
                await Wait.Until(() => convoy.HeldBy("a", "b").Length == 6);
                Assert.Contains("the robot is at home", (await convoy.RunAsync("c", "status")).Text);
            }
            else
            {
                // Longer than the ten seconds after which DDS forgets a peer.
                await Wait.Until(() => field.Query("SELECT count(*) FROM visits", convoy.LogOf("c")) > visits + 15);
            }

            var heard = fleet.Error.Length;
            await LoseAsync(0);
            await Wait.Until(() => fleet.Error.IndexOf("c: At work", heard, StringComparison.Ordinal) >= 0);
        });

        foreach (var robot in Convoy.Names)
        {
            await convoy.StopAsync(robot, Signal.Terminate);
            await fleet.SaysAsync($"{robot}: Out: shut down");
        }

        var counts = await convoy.CountsAsync();
        Assert.Equal(counts.Keys.ToDictionary(station => station, convoy.Logged), counts);
        Assert.All(counted.Zip([.. counted.Skip(1), counts]), pair => Assert.All(pair.First, count => Assert.InRange(count.Value, 0, pair.Second[count.Key])));
        Assert.All(counts.Values, count => Assert.InRange(count, 1, long.MaxValue));
        convoy.AssertNoneWasHeldTwice();
        Print($"{counts.Values.Sum()} events in the logs and at the fleet node; {convoy.Tenures.Count()} tenures");

        async Task FaultAsync(string fault, double longestGapS, Func<Task> happen)
        {
            counted.Add(await convoy.CountsAsync());
            var began = Convoy.Now;
            await happen();
            await convoy.UntilAsync(Convoy.AtHome);
            Print($"{fault}: {Convoy.Now - began:F1} s until all was as before; the longest that a station had no robot was {convoy.LongestGapS(began):F1} s");
            convoy.AssertNoneWasHeldTwice();
            Assert.InRange(convoy.LongestGapS(began), 0, longestGapS);
        }
    }

    private static void Print(string line) => TestContext.Current.TestOutputHelper?.WriteLine(line);

    private ProcessStartInfo OnHost(string host, ProcessStartInfo start)
    {
        start.Environment["CYCLONEDDS_URI"] = """<General><Interfaces><NetworkInterface name="link0"/></Interfaces></General>""";
        return start.Under("nsenter", "-t", $"{_holders[host]}", "-n");
    }

    private async Task ConnectAsync(Field field)
    {
        _bridge = await field.HostAsync();
        await Shell.RunAsync($"nsenter -t {_bridge} -n sh -c 'ip link add br0 type bridge mcast_snooping 0 && ip link set br0 up'");
        foreach (var (index, host) in Hosts.Index())
        {
            var holder = _holders[host] = await field.HostAsync();
            await Shell.RunAsync($"""
                nsenter -t {_bridge} -n sh -c 'ip link add to_{host} type veth peer name link0 netns {holder} && ip link set to_{host} master br0 up'
                nsenter -t {holder} -n sh -c 'ip address add 192.0.2.{index + 1}/24 dev link0 && ip link set link0 up'
                """);
        }
    }

    /// <summary>The bridge drops this part of all frames, and all to or from one host.</summary>
    private Task LoseAsync(int percent, string cutOff = "none") => Shell.RunAsync($$"""
        nsenter -t {{_bridge}} -n nft 'flush ruleset; table bridge lossy { chain passing { type filter hook forward priority 0;
          iifname to_{{cutOff}} drop; oifname to_{{cutOff}} drop; numgen random mod 100 < {{percent}} drop; }; }'
        """);
}
