using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Conformance;

public abstract partial class ConformanceSuite
{
    [Fact]
    public async Task A_goal_gives_a_status_and_a_result()
    {
        var server = new LookupServer(Alice);
        var client = Bob.CreateActionClient<LookupGoal, LookupResult>("lookup");
        var goal = Guid.NewGuid();

        Assert.False(await client.SendGoalAsync(Guid.NewGuid(), LookupGoal.For(""), Wait.Patience, Cancellation));
        Assert.True(await client.SendGoalAsync(goal, LookupGoal.For("map"), Wait.Patience, Cancellation));
        var result = client.GetResultAsync(goal, Cancellation);
        await Wait.Until(() => client.Goals is [{ Status: GoalState.Executing } listed] && listed.GoalInfo.GoalId.Uuid == goal);
        server.Finish(goal, GoalState.Succeeded);

        var (status, outcome) = await result.WaitAsync(Wait.Patience, Cancellation);
        Assert.Equal((GoalState.Succeeded, "map"), (status, outcome.Transform.Header.FrameId));
    }

    [Fact]
    public async Task A_goal_left_by_a_dead_node_can_be_cancelled_without_touching_others()
    {
        var server = new LookupServer(Alice);
        var (left, other) = (Guid.NewGuid(), Guid.NewGuid());
        var doomed = Bob.CreateActionClient<LookupGoal, LookupResult>("lookup");
        await doomed.SendGoalAsync(left, LookupGoal.For("map"), Wait.Patience, Cancellation);
        await doomed.SendGoalAsync(other, LookupGoal.For("map"), Wait.Patience, Cancellation);
        Bob.Dispose();
        var successor = Network.Node("bob").CreateActionClient<LookupGoal, LookupResult>("lookup");

        Assert.Equal(CancelOutcome.Accepted, await successor.CancelAsync(left, Wait.Patience, Cancellation));

        Assert.Equal(GoalState.Canceled, (await successor.GetResultAsync(left, Cancellation)).Status);
        Assert.Equal(GoalState.Executing, server.StateOf(other));
        await Assert.ThrowsAsync<ArgumentException>(() => successor.CancelAsync(Guid.Empty, Wait.Patience, Cancellation));
    }

    [Fact]
    public async Task A_result_is_not_awaited_for_ever_from_a_server_that_was_replaced()
    {
        _ = new LookupServer(Alice);
        var client = Bob.CreateActionClient<LookupGoal, LookupResult>("lookup");
        var goal = Guid.NewGuid();
        await client.SendGoalAsync(goal, LookupGoal.For("map"), Wait.Patience, Cancellation);
        await Wait.Until(() => client.Problem is null);
        var result = client.GetResultAsync(goal, Cancellation);

        // The first server stays visible and silent, as a killed one does until its lease ends.
        _ = new LookupServer(Network.Node("carol"));

        Assert.Equal(GoalState.Unknown, (await result.WaitAsync(Wait.Patience, Cancellation)).Status);
    }
}
