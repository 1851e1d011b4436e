using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Policies;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Storage;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>Publishes the plan, the waypoint, the status and the rates as they change. For the executive's thread.</summary>
internal sealed class NodeOutputs(RosNode node, string frame, PatrolRecorder recorder)
{
    private readonly Publisher<PlanMessage> _plan = node.CreatePublisher<PlanMessage>(Topics.Plan, Qos.Latched);
    private readonly Publisher<WeightsMessage> _weights = node.CreatePublisher<WeightsMessage>(Topics.Weights, Qos.Latched);
    private readonly Publisher<WaypointMessage> _waypoint = node.CreatePublisher<WaypointMessage>(Topics.Waypoint, Qos.Latched);
    private readonly Publisher<StatusMessage> _status = node.CreatePublisher<StatusMessage>(Topics.Status, Qos.Latched);
    private readonly Publisher<RatesMessage> _rates = node.CreatePublisher<RatesMessage>(Topics.Rates, Qos.Latched);
    private readonly Publisher<NavPath> _route = node.CreatePublisher<NavPath>(Topics.Route, Qos.Latched);
    private readonly Publisher<MarkerArray> _markers = node.CreatePublisher<MarkerArray>(Topics.Markers, Qos.Latched);
    private readonly RatesTable _ratesTable = new();
    private readonly Throttle _statusThrottle = new(TimeSpan.FromSeconds(0.5));
    private readonly Throttle _ratesThrottle = new(TimeSpan.FromSeconds(0.1));
    private readonly Throttle _rvizThrottle = new(TimeSpan.FromSeconds(0.5));
    private (long Revision, MissionFrame Frame)? _planShown;
    private WeightsMessage? _weightsShown;
    private (long Goal, LeaveRule Rule, int Watches)? _waypointShown;
    private (Activity Activity, long? Visit)? _statusShown;
    private (PlanMessage Plan, string Target)? _drawn;
    private Task _drawing = Task.CompletedTask;

    /// <summary>The latest published, from the first call of <see cref="Publish"/> on.</summary>
    public PlanMessage Plan { get; private set; } = null!;

    public RatesMessage Rates { get; private set; } = null!;

    private Header Header => new(node.Clock.Now, frame);

    public void Publish(Patrol patrol, VehicleReport vehicle)
    {
        if (Changes(ref _planShown, (patrol.Planner.Revision, patrol.Frame)))
        {
            var weights = PatrolMessages.Weights(patrol);
            if (_weightsShown?.Stations.SequenceEqual(weights.Stations) != true)
            {
                _weights.Publish(_weightsShown = weights);
            }

            _plan.Publish(Plan = PatrolMessages.Plan(patrol, Header));
        }

        if (patrol is { Visit: { } visit, Goal: { Station: not null } goal, Activity: Activity.Travelling or Activity.Holding }
            && Changes(ref _waypointShown, (goal.Id, visit.Rule, visit.Watches.Length)))
        {
            _waypoint.Publish(PatrolMessages.Waypoint(visit, goal, Header));
        }

        if (Changes(ref _statusShown, (patrol.Activity, patrol.Visit?.Number)) | _statusThrottle.IsDue())
        {
            _status.Publish(Status(patrol, vehicle));
        }

        // What lists every station goes out less often in a large mission, so that it costs the same share of the processor.
        var stretch = Math.Max(1, patrol.Planner.Stations.Count / 200.0);
        if (_ratesThrottle.IsDue(stretch) && _ratesTable.Refresh(patrol.Planner.Stations) is { } rows)
        {
            // A count that has been published must survive a crash.
            var rates = Rates = new(node.Clock.Now, rows);
            recorder.WhenStored(_ => _rates.Publish(rates));
        }

        var (plan, target) = (Plan, patrol.Visit?.Station.Name ?? "");
        if (_drawing.IsCompleted && _rvizThrottle.IsDue(stretch) && Changes(ref _drawn, (plan, target)))
        {
            // A thousand labels take longer than an edit may wait.
            _drawing = Task.Run(() =>
            {
                _route.Publish(RvizView.Route(plan));
                _markers.Publish(RvizView.Markers(plan, target));
            });
        }
    }

    public StatusMessage Status(Patrol patrol, VehicleReport vehicle) => PatrolMessages.Status(patrol, vehicle, Header);

    private static bool Changes<T>(ref T? shown, T now)
        where T : struct, IEquatable<T>
    {
        var changes = shown is not { } before || !before.Equals(now);
        shown = now;
        return changes;
    }
}
