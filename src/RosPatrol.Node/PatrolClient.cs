using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;

namespace RosPatrol.Node;

/// <summary>Speaks to a running patrol over its topics.</summary>
/// <param name="prefix">The way from this node's namespace to the patrol's, such as <c>north/</c>.</param>
internal sealed class PatrolClient(RosNode node, TimeSpan patience, string prefix = "")
{
    private static readonly TimeSpan WeightsPatience = TimeSpan.FromSeconds(2);

    /// <summary>An edit without weights goes the way that every release of the node knows.</summary>
    public Task<UpdateResultMessage> UpdateAsync(
        IReadOnlyList<StationChangeMessage> changes, IReadOnlyList<StationWeightMessage> weights, CancellationToken cancellationToken) => weights.Count == 0
        ? SendAsync(Topics.StationUpdates, id => new StationUpdateMessage(id, changes), cancellationToken)
        : SendAsync(Topics.WeightedUpdates, id => new WeightedUpdateMessage(new(id, changes), weights), cancellationToken);

    public Task<UpdateResultMessage> CommandAsync(string name, CancellationToken cancellationToken) => AskAsync(
        (Topics.Commands, Topics.CommandResults), id => new CommandMessage(id, name), "'rospatrol status' shows what it is doing", cancellationToken);

    /// <summary>A command whose answer, or the lack of one, is passed on.</summary>
    public async Task<Reply> OrderAsync(string name, CancellationToken cancellationToken)
    {
        try
        {
            var result = await CommandAsync(name, cancellationToken);
            return new(result.Accepted, result.Message);
        }
        catch (TimeoutException)
        {
            return new(false, "it did not answer, so it may not have heard");
        }
    }

    public Task<StatusMessage> StatusAsync(CancellationToken cancellationToken) => LatestAsync<StatusMessage>(Topics.Status, cancellationToken);

    public Task<PlanMessage> PlanAsync(CancellationToken cancellationToken) => LatestAsync<PlanMessage>(Topics.Plan, cancellationToken);

    public Task<RatesMessage> RatesAsync(CancellationToken cancellationToken) => LatestAsync<RatesMessage>(Topics.Rates, cancellationToken);

    /// <summary>For a patrol that has been found. One of the first release has no weights, and publishes none.</summary>
    public async Task<WeightsMessage> WeightsAsync(CancellationToken cancellationToken)
    {
        try
        {
            return await new PatrolClient(node, WeightsPatience, prefix).LatestAsync<WeightsMessage>(Topics.Weights, cancellationToken);
        }
        catch (TimeoutException)
        {
            return new([]);
        }
    }

    private Task<UpdateResultMessage> SendAsync<T>(string topic, Func<string, T> updateWithId, CancellationToken cancellationToken) =>
        AskAsync((topic, Topics.UpdateResults), updateWithId, "'rospatrol station list' shows whether it took the edit", cancellationToken);

    private async Task<UpdateResultMessage> AskAsync<T>(
        (string Requests, string Answers) topics, Func<string, T> request, string ifUnanswered, CancellationToken cancellationToken)
    {
        // Made first: once the patrol has found our later subscription and sent its status, it has found this publisher too.
        using var requests = node.CreatePublisher<T>(prefix + topics.Requests, Qos.Default);
        await StatusAsync(cancellationToken);
        for (var waited = TimeSpan.Zero; requests.MatchedCount == 0 && waited < patience; waited += TimeSpan.FromMilliseconds(20))
        {
            await Task.Delay(20, cancellationToken);
        }

        var id = Guid.NewGuid().ToString("N");
        var answer = FirstAsync<UpdateResultMessage>(
            topics.Answers, result => result.Id == id, $"the patrol did not answer; {ifUnanswered}.", cancellationToken);
        requests.Publish(request(id));
        return await answer;
    }

    private Task<T> LatestAsync<T>(string topic, CancellationToken cancellationToken) => FirstAsync<T>(
        topic,
        _ => true,
        $"no patrol publishes {node.ResolveTopic(prefix + topic)} over {node.MiddlewareDescription}. Check ROS_DOMAIN_ID; "
            + "for a patrol in a namespace add --ros-args -r __ns:=/NAME, and for the demo add --demo.",
        cancellationToken);

    private async Task<T> FirstAsync<T>(string topic, Func<T, bool> wanted, string otherwise, CancellationToken cancellationToken)
    {
        var found = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var subscription = node.Subscribe<T>(
            prefix + topic, Qos.Latched with { Depth = 1000 }, message => _ = wanted(message) && found.TrySetResult(message));
        try
        {
            return await found.Task.WaitAsync(patience, cancellationToken);
        }
        catch (TimeoutException silence)
        {
            throw new TimeoutException(otherwise, silence);
        }
    }
}
