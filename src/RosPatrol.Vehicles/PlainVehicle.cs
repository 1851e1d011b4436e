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
    private const double OverheadTolerance = 1;

    // The publisher learns of a match before the subscriber does, and a goal that is lost at shutdown is never sent again.
    private static readonly TimeSpan DeliveryTime = TimeSpan.FromSeconds(0.3);

    private readonly bool _flies = context.Node.Parameters.Flies();
    private readonly OdometrySource _odometry = new(context, frame);
    private readonly Publisher<PoseStamped> _goals = context.Node.CreatePublisher<PoseStamped>("goal_pose", Qos.Latched);

    private YawPose? _lastKnown;
    private YawPose? _goal;
    private YawPose? _landing;
    private bool _crossing;
    private bool _stopWanted;
    private int _subscribers;
    private TimeSpan? _repeatAt;
    private TimeSpan _deliveredBy;

    public bool IsClosed => context.Now.Wall >= _deliveredBy;

    public void GoTo(in Goal goal)
    {
        if (goal.Position is { } position)
        {
            Publish(new YawPose(position, goal.Yaw ?? 0));
        }
    }

    public void Stop() => (_goal, _landing, _stopWanted) = (null, null, true);

    public void ReturnHome(Goal? home)
    {
        if (home is not { Position: { } position } goal)
        {
            Stop();
            return;
        }

        var target = new YawPose(position, goal.Yaw ?? 0);
        if (_flies)
        {
            (_landing, _crossing, _stopWanted) = (target, false, false);
        }
        else
        {
            Publish(target);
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
            if (_landing is { } home)
            {
                FlyHome(here, home);
            }
        }

        // With stale odometry the last known pose is still a better place to stop than the far end of the leg.
        if (_stopWanted && _lastKnown is { } present)
        {
            Publish(present);
            _goal = null;
        }

        RepeatForNewSubscribers();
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

    /// <summary>An aircraft keeps its height until it is over home, since the straight line there skims the ground.</summary>
    private void FlyHome(Position here, YawPose home)
    {
        if (here.GroundDistanceTo(home.Position) <= OverheadTolerance)
        {
            Publish(home);
        }
        else if (!_crossing)
        {
            Publish(home.Raised(Math.Max(0, here.Z - home.Position.Z)));
            (_landing, _crossing) = (home, true);
        }
    }

    /// <summary>Latching serves only subscribers that ask for it, and most stacks, Nav2 among them, do not.</summary>
    private void RepeatForNewSubscribers()
    {
        var subscribers = _goals.MatchedCount;
        if (subscribers > _subscribers && _goal is not null)
        {
            _repeatAt = context.Now.Wall + DeliveryTime;
        }

        _subscribers = subscribers;
        if (context.Now.Wall >= _repeatAt && _goal is { } goal)
        {
            Send(goal);
        }
    }

    private void Publish(YawPose goal)
    {
        (_goal, _landing, _stopWanted) = (goal, null, false);
        Send(goal);
    }

    private void Send(YawPose goal)
    {
        _goals.Publish(new PoseStamped(new Header(context.Node.Clock.Now, frame), goal.ToPose()));
        _deliveredBy = context.Now.Wall + DeliveryTime;
        _repeatAt = null;
    }
}
