using System.Collections.Concurrent;
using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests.Harness;

/// <summary>An operator's view of a patrol: all that it publishes, and the ways to command it.</summary>
internal sealed class Probe
{
    private readonly RosNode _node;

    public Probe(RosNode node)
    {
        _node = node;
        Updates = node.CreatePublisher<StationUpdateMessage>(Topics.StationUpdates, Qos.Default with { Depth = 1000 });
        Events = node.CreatePublisher<EventMessage>(Topics.Events, Qos.Default with { Depth = 1000 });
        Plans = Collect<PlanMessage>(Topics.Plan, Qos.Latched);
        Waypoints = Collect<WaypointMessage>(Topics.Waypoint, Qos.Latched);
        Statuses = Collect<StatusMessage>(Topics.Status, Qos.Latched);
        Rates = Collect<RatesMessage>(Topics.Rates, Qos.Latched);
        Results = Collect<UpdateResultMessage>(Topics.UpdateResults, Qos.Latched);
        Diagnostics = Collect<DiagnosticArray>("/diagnostics", Qos.Default);
    }

    public Publisher<StationUpdateMessage> Updates { get; }

    public Publisher<EventMessage> Events { get; }

    public ConcurrentQueue<PlanMessage> Plans { get; }

    public ConcurrentQueue<WaypointMessage> Waypoints { get; }

    public ConcurrentQueue<StatusMessage> Statuses { get; }

    public ConcurrentQueue<RatesMessage> Rates { get; }

    public ConcurrentQueue<UpdateResultMessage> Results { get; }

    public ConcurrentQueue<DiagnosticArray> Diagnostics { get; }

    public StatusMessage? Status => Statuses.LastOrDefault();

    /// <summary>The events that the patrol last said it has counted.</summary>
    public long Counted => Rates.LastOrDefault()?.Stations.Sum(station => (long)station.Events) ?? 0;

    /// <summary>The latest diagnostic on a subject, such as <c>odometry</c>.</summary>
    public DiagnosticStatus? Health(string subject) =>
        Diagnostics.LastOrDefault()?.Status.FirstOrDefault(status => status.Name.EndsWith($": {subject}", StringComparison.Ordinal));

    public Task Until(Activity state, string? station = null) =>
        Wait.Until(() => Status is { } status && status.State == state && (station ?? status.Station) == status.Station, $"{state} {station}");

    public async Task<UpdateResultMessage> UpdateAsync(StationUpdateMessage update)
    {
        await Wait.Until(() => Updates.MatchedCount > 0 && !Plans.IsEmpty);
        Updates.Publish(update);
        await Wait.Until(() => Results.Any(result => result.Id == update.Id));
        return Results.First(result => result.Id == update.Id);
    }

    public Task<UpdateResultMessage> UpdateAsync(params StationChangeMessage[] changes) =>
        UpdateAsync(new StationUpdateMessage(Guid.NewGuid().ToString(), changes));

    /// <param name="service">pause, resume, skip or return_home.</param>
    public async Task<TriggerResponse> CallAsync(string service)
    {
        using var client = _node.CreateClient<TriggerRequest, TriggerResponse>($"patrol/{service}");
        return await client.CallAsync(new(), Wait.Patience, TestContext.Current.CancellationToken);
    }

    public ConcurrentQueue<T> Collect<T>(string topic, Qos qos)
    {
        var all = new ConcurrentQueue<T>();
        _node.Subscribe<T>(topic, qos with { Depth = 1000 }, all.Enqueue);
        return all;
    }
}
