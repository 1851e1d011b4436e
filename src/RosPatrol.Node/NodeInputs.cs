using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Node;

/// <summary>The topics by which others tell the patrol of events and edits. All of it goes into the inbox.</summary>
internal sealed class NodeInputs
{
    private const int LongestText = 200;

    private readonly RosNode _node;
    private readonly Inbox _inbox;
    private long _overlong;
    private bool _clickIsWaiting;
    private int _lastPoint;

    public NodeInputs(RosNode node, NodeSettings settings, Inbox inbox, UpdateHandler updates, string frame, ILogger logger)
    {
        (_node, _inbox) = (node, inbox);
        Events = node.Subscribe<EventMessage>(Topics.Events, Qos.Default with { Depth = Inbox.MostEvents / 4 }, OnEvent);
        var updatesQos = Qos.Default with { Depth = Inbox.MostUpdates };
        Updates =
        [
            node.Subscribe<StationUpdateMessage>(Topics.StationUpdates, updatesQos, update => updates.Post(new(update, []))),
            node.Subscribe<WeightedUpdateMessage>(Topics.WeightedUpdates, updatesQos, updates.Post),
        ];

        node.Subscribe<PointStamped>("clicked_point", Qos.Default, click =>
        {
            if (!settings.ClickAddsStation.Value)
            {
                logger.LogInformation("A point was clicked. To add stations that way, set the parameter click_adds_station.");
            }
            else if (click.Header.FrameId.TrimStart('/') != frame)
            {
                logger.LogWarning(
                    "A point was clicked in the frame '{Clicked}'. Set RViz's Fixed Frame to '{Frame}' to add stations.", click.Header.FrameId, frame);
            }
            else if (!Interlocked.Exchange(ref _clickIsWaiting, true))
            {
                // One at a time, since commands are not bounded.
                inbox.Post((patrol, _) =>
                {
                    Volatile.Write(ref _clickIsWaiting, false);
                    updates.Post(new(Addition(patrol, click.Point), []));
                });
            }
        });

        settings.Changed += () => inbox.Post((patrol, _) => patrol.Configure(settings.Options));
    }

    public Subscription Events { get; }

    public IReadOnlyList<Subscription> Updates { get; }

    /// <summary>Messages that could not be read, or held a name or an id past the limit.</summary>
    public long Malformed => Events.Malformed + Updates.Sum(updates => updates.Malformed) + Interlocked.Read(ref _overlong);

    /// <summary>Says so when someone publishes events or updates in a way that cannot arrive.</summary>
    public string? Mismatch => Updates.Prepend(Events)
        .Select(subscription => subscription.Diagnose())
        .FirstOrDefault(diagnosis => diagnosis.State is TopicState.WrongType or TopicState.IncompatibleQos)?.Message;

    // A click lands on the ground, so its height is left to the mission's altitude.
    private StationUpdateMessage Addition(Patrol patrol, Point at)
    {
        // The last one may not be in the mission yet.
        _lastPoint = Enumerable.InfiniteSequence(_lastPoint + 1, 1).First(free => patrol.Planner.Find($"point{free}") is null);
        var name = $"point{_lastPoint}";
        var place = patrol.Frame.AsWritten(new(at.X, at.Y));
        return new("clicked_point", [StationChangeMessage.Of(StationChangeMessage.Add, name) with { Position = [place.X, place.Y] }]);
    }

    private void OnEvent(EventMessage detection)
    {
        if (detection.Id.Length > LongestText || detection.Station.Length > LongestText)
        {
            Interlocked.Increment(ref _overlong);
            return;
        }

        _inbox.Post(detection.Stamp == default ? detection with { Stamp = _node.Clock.Now } : detection);
    }
}
