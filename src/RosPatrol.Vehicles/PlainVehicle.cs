using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles;

/// <summary>Any stack that goes to the pose on <c>goal_pose</c> and publishes odometry.</summary>
internal sealed class PlainVehicle(VehicleContext context, string frame) : IVehicleDriver
{
    // The publisher learns of a match before the subscriber does, and a goal that is lost at shutdown is never sent again.
    private static readonly TimeSpan DeliveryTime = TimeSpan.FromSeconds(0.3);

    private readonly bool _flies = context.Node.Parameters.Flies();
    private readonly OdometrySource _odometry = new(context, frame);
    private readonly Publisher<PoseStamped> _goals = context.Node.CreatePublisher<PoseStamped>("goal_pose", Qos.Latched);

    private YawPose? _lastKnown;
    private YawPose? _goal;
    private Flight? _flight;
    private bool _stopWanted;
    private bool _isStopped;
    private int _subscribers;
    private TimeSpan? _repeatAt;
    private TimeSpan _deliveredBy;

    public bool IsClosed => context.Now.Wall >= _deliveredBy;

    public void GoTo(in Goal goal) => Head(goal, inStages: _flies && goal.CrossingHeight is not null);

    public void Stop() => (_goal, _flight, _stopWanted, _isStopped) = (null, null, true, true);

    /// <remarks>An aircraft keeps its height until it is over home, since the straight line there skims the ground.</remarks>
    public void ReturnHome(Goal? home)
    {
        if (home is { Position: not null } goal)
        {
            Head(goal, inStages: _flies);
        }
        else
        {
            Stop();
        }
    }

    public void Engage()
    {
    }

    public VehicleReport Step()
    {
        var report = _odometry.Read() with { Flies = _flies };
        if (report.Position is { } here)
        {
            _lastKnown = new YawPose(here, report.Yaw);
            if (_flight?.NewStage(_lastKnown.Value) is { } stage)
            {
                _goal = stage;
                Send(stage);
            }
        }

        RepeatForNewSubscribers();

        // With stale odometry the last known pose is still a better place to stop than the far end of the leg.
        if (_stopWanted && _lastKnown is { } present)
        {
            _stopWanted = false;
            Send(present);
        }

        return report;
    }

    public void Close()
    {
        if (_goal is not null)
        {
            Stop();
        }
    }

    public void Dispose() => _odometry.Dispose();

    private void Head(in Goal goal, bool inStages)
    {
        if (goal.Position is not { } position)
        {
            return;
        }

        var target = new YawPose(position, goal.Yaw ?? 0);
        (_flight, _stopWanted, _isStopped) = (inStages ? new Flight(target, goal.CrossingHeight) : null, false, false);
        if (!inStages)
        {
            _goal = target;
            Send(target);
        }
    }

    /// <summary>Latching serves only subscribers that ask for it, and most stacks, Nav2 among them, do not.</summary>
    private void RepeatForNewSubscribers()
    {
        // A stack that was out of reach may have missed a stop. One more listener beside it is no reason to interrupt whoever drives now.
        var subscribers = _goals.MatchedCount;
        if (subscribers > _subscribers && (_goal is not null || (_isStopped && _subscribers == 0)))
        {
            _repeatAt = context.Now.Wall + DeliveryTime;
        }

        _subscribers = subscribers;
        if (context.Now.Wall >= _repeatAt)
        {
            _stopWanted |= _isStopped;
            if (_goal is { } goal)
            {
                Send(goal);
            }
        }
    }

    private void Send(YawPose goal)
    {
        _goals.Publish(new PoseStamped(new Header(context.Node.Clock.Now, frame), goal.ToPose()));
        _deliveredBy = context.Now.Wall + DeliveryTime;
        _repeatAt = null;
    }

    /// <summary>A <see cref="Leg"/> as a row of goals. It begins where the aircraft is next seen.</summary>
    private sealed class Flight(YawPose target, double? crossingHeight)
    {
        private Leg? _leg;
        private Position? _stage;

        public YawPose? NewStage(YawPose here)
        {
            _leg ??= new Leg(here, crossingHeight);
            var (before, stage) = (_stage, _leg.Aim(here.Position, target.Position, target.Yaw).Position);
            _stage = stage;
            return stage == before ? null : target with { Position = stage };
        }
    }
}
