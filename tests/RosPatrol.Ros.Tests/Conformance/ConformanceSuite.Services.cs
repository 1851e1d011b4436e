using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Conformance;

public abstract partial class ConformanceSuite
{
    [Fact]
    public async Task A_call_waits_for_a_server_that_starts_later()
    {
        var client = Bob.CreateClient<TriggerRequest, TriggerResponse>("pause");
        Assert.Equal("nothing serves /pause", client.Problem);
        var call = client.CallAsync(new(), Wait.Patience, Cancellation);

        Alice.CreateService<TriggerRequest, TriggerResponse>("pause", _ => new(true, "paused"));

        Assert.Equal(new(true, "paused"), await call);
        Assert.True(client.IsAvailable);
    }

    [Fact]
    public async Task Each_caller_gets_its_own_reply_whatever_their_order()
    {
        const int Calls = 20;
        var arrived = 0;
        var allArrived = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Alice.CreateService<ListParametersRequest, ListParametersResponse>("echo", async (request, _) =>
        {
            if (++arrived == Calls)
            {
                allArrived.SetResult();
            }
            else
            {
                await allArrived.Task;
            }

            return new(new(request.Prefixes, []));
        });
        var clients =
            new[] { Alice, Bob, Bob }.Select(node => node.CreateClient<ListParametersRequest, ListParametersResponse>("echo")).ToList();
        string[] texts = [.. Enumerable.Range(0, Calls).Select(i => $"call {i}")];

        var replies = await Task.WhenAll(
            texts.Select((text, i) => clients[i % clients.Count].CallAsync(new([text], 0), Wait.Patience, Cancellation)));

        Assert.Equal(texts, replies.Select(reply => reply.Result.Names.Single()));
    }

    [Fact]
    public async Task A_failed_call_says_how_it_failed()
    {
        var client = Bob.CreateClient<TriggerRequest, TriggerResponse>("pause");
        async Task<string> Failure(TimeSpan timeout) =>
            (await Assert.ThrowsAsync<ServiceCallException>(() => client.CallAsync(new(), timeout, Cancellation))).Message;
        Assert.Equal("nothing serves /pause", await Failure(TimeSpan.FromMilliseconds(20)));

        Alice.CreateService<TriggerRequest, TriggerResponse>("pause", (_, _) => new TaskCompletionSource<TriggerResponse>().Task);
        await Wait.Until(() => client.IsAvailable);
        Assert.Equal("/pause did not reply within 0.02 s", await Failure(TimeSpan.FromMilliseconds(20)));

        var abandoned = Failure(Wait.Patience);
        Alice.Dispose();
        Assert.Equal("the server of /pause went away before it replied", await abandoned);
    }

    [Fact]
    public async Task Disposing_a_node_cancels_its_calls()
    {
        Task call = Bob.CreateClient<TriggerRequest, TriggerResponse>("pause").CallAsync(new(), Timeout.InfiniteTimeSpan, Cancellation);

        Bob.Dispose();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
    }

    [Fact]
    public async Task Parameters_are_set_from_another_node_and_announced()
    {
        var radius = Alice.Parameters.Declare("radius_m", 0.5, "How near.", new() { Settable = true, Range = (0, 10) });
        var set = Bob.CreateClient<SetParametersRequest, SetParametersResponse>("/alice/set_parameters");
        ParameterEvent? announced = null;
        Bob.Subscribe<ParameterEvent>(
            "/parameter_events", Qos.Default, change => announced = change.ChangedParameters.Count > 0 ? change : announced);
        ParameterMessage Radius(double value) =>
            new("radius_m", ParameterValue.NotSet with { Type = ParameterType.Double, DoubleValue = value });

        var response = await set.CallAsync(new([Radius(2), Radius(11)]), Wait.Patience, Cancellation);

        Assert.Equal([new(true, ""), new(false, "radius_m must be from 0 to 10")], response.Results);
        Assert.Equal(2, radius.Value);
        await Repeat(() => Alice.Parameters.Set([Radius(2)]), () => announced is not null);
        Assert.Equal(("/alice", 2), (announced!.Node, announced.ChangedParameters.Single().Value.DoubleValue));
    }
}
