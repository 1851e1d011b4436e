using RosPatrol.Node.Messages;
using RosPatrol.Ros;

namespace RosPatrol.Node;

/// <summary>Speaks to a running patrol over its topics.</summary>
internal sealed class PatrolClient(RosNode node, TimeSpan patience)
{
    public async Task<UpdateResultMessage> UpdateAsync(IReadOnlyList<StationChangeMessage> changes, CancellationToken cancellationToken)
    {
        // Made first: once the patrol has found our later subscription and sent its plan, it has found this publisher too.
        using var updates = node.CreatePublisher<StationUpdateMessage>(Topics.StationUpdates, Qos.Default);
        await PlanAsync(cancellationToken);
        for (var waited = TimeSpan.Zero; updates.MatchedCount == 0 && waited < patience; waited += TimeSpan.FromMilliseconds(20))
        {
            await Task.Delay(20, cancellationToken);
        }

        var id = Guid.NewGuid().ToString("N");
        var answer = FirstAsync<UpdateResultMessage>(
            Topics.UpdateResults,
            result => result.Id == id,
            "the patrol did not answer; 'rospatrol station list' shows whether it took the edit.",
            cancellationToken);
        updates.Publish(new(id, changes));
        return await answer;
    }

    public Task<PlanMessage> PlanAsync(CancellationToken cancellationToken) => LatestAsync<PlanMessage>(Topics.Plan, cancellationToken);

    public Task<RatesMessage> RatesAsync(CancellationToken cancellationToken) => LatestAsync<RatesMessage>(Topics.Rates, cancellationToken);

    private Task<T> LatestAsync<T>(string topic, CancellationToken cancellationToken) => FirstAsync<T>(
        topic,
        _ => true,
        $"no patrol publishes {node.ResolveTopic(topic)} over {node.MiddlewareDescription}. Check ROS_DOMAIN_ID; "
            + "for a patrol in a namespace add --ros-args -r __ns:=/NAME, and for the demo add --demo.",
        cancellationToken);

    private async Task<T> FirstAsync<T>(string topic, Func<T, bool> wanted, string otherwise, CancellationToken cancellationToken)
    {
        var found = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var subscription = node.Subscribe<T>(topic, Qos.Latched with { Depth = 1000 }, message => _ = wanted(message) && found.TrySetResult(message));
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
