using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>
/// A body that follows <c>cmd_vel</c> as Gazebo's do: it keeps its last command for ever, and one that flies leans into
/// its motion and takes commands in that tilted frame.
/// </summary>
internal sealed class FakeBase : IStandIn
{
    private readonly Lock _gate = new();
    private readonly bool _flies;
    private Point _position;
    private double _yaw;
    private Twist? _command;
    private Quaternion _attitude = Quaternion.Identity;

    public FakeBase(RosNode node, bool flies, bool stamped = false)
    {
        _flies = flies;
        Odometry = new FakeOdometry(node);
        _ = stamped
            ? node.Subscribe<TwistStamped>("cmd_vel", Qos.Default, message => Command = message.Twist)
            : node.Subscribe<Twist>("cmd_vel", Qos.Default, twist => Command = twist);
    }

    public FakeOdometry Odometry { get; }

    public Position Position => _position.ToPosition();

    /// <summary>Null until the first, which is when a multicopter's rotors start.</summary>
    public Twist? Command
    {
        get
        {
            lock (_gate)
            {
                return _command;
            }
        }

        set
        {
            lock (_gate)
            {
                _command = value;
            }
        }
    }

    public void Advance(double seconds)
    {
        var (linear, angular) = Command ?? default;
        var velocity =
            new Transform(default, _attitude).Apply(_flies ? new Point(linear.X, linear.Y, linear.Z) : new Point(linear.X, 0, 0));
        _position = new Point(
            _position.X + (velocity.X * seconds), _position.Y + (velocity.Y * seconds), Math.Max(0, _position.Z + (velocity.Z * seconds)));
        _yaw += angular.Z * seconds;

        var (sin, cos) = Math.SinCos(_flies ? 0.05 * linear.X : 0);
        _attitude = new Transform(default, Quaternion.FromYaw(_yaw)).Apply(new Pose(default, new Quaternion(0, sin, 0, cos))).Orientation;
        Odometry.Publish(new Pose(_position, _attitude));
    }
}
