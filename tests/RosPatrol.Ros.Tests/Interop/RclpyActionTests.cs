using RosPatrol.Ros.Messages;
using RosPatrol.Ros.Tests.Conformance;
using RosPatrol.Ros.Transport;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Interop;

public sealed class RclpyActionTests
{
    [Theory]
    [InlineData(Carrier.Cyclone)]
    [InlineData(Carrier.Rcl)]
    public async Task Goals_succeed_and_are_cancelled_on_a_real_server(Carrier carrier)
    {
        TestNetwork.SkipWithoutRos();
        Assert.SkipWhen(carrier == Carrier.Cyclone && TestNetwork.SourcedRmw != DdsVendor.Cyclone, "Services do not cross DDS vendors.");
        var cancellation = TestContext.Current.CancellationToken;
        using var network = new TestNetwork(carrier);
        using var server = new Peer(network.Domain, "python3", Repository.PathOf("tests/RosPatrol.Ros.Tests/Interop/action_server.py"));
        var client = network.Node("patrol").CreateActionClient<LookupGoal, LookupResult>("lookup");
        var (endless, quick) = (Guid.NewGuid(), Guid.NewGuid());

        Assert.True(await client.SendGoalAsync(endless, LookupGoal.For("wait"), Wait.Patience, cancellation));
        Assert.True(await client.SendGoalAsync(quick, LookupGoal.For("map"), Wait.Patience, cancellation));
        var (status, result) = await client.GetResultAsync(quick, cancellation).WaitAsync(Wait.Patience, cancellation);
        await Wait.Until(() => client.Goals.Any(goal => goal.GoalInfo.GoalId.Uuid == endless));

        Assert.Equal((GoalState.Succeeded, "map"), (status, result.Transform.Header.FrameId));
        Assert.Equal(CancelOutcome.UnknownGoal, await client.CancelAsync(Guid.NewGuid(), Wait.Patience, cancellation));
        Assert.Equal(CancelOutcome.Accepted, await client.CancelAsync(endless, Wait.Patience, cancellation));
        Assert.Equal(
            GoalState.Canceled, (await client.GetResultAsync(endless, cancellation).WaitAsync(Wait.Patience, cancellation)).Status);
    }
}
