using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.EndToEnd.Tests.Harness;

/// <summary>A robot whose place and time the test decides. It repeats them fifty times a second.</summary>
internal sealed class PuppetRobot : IDisposable
{
    private readonly Lock _gate = new();
    private readonly Timer _timer;
    private readonly RosNode _node;
    private readonly Publisher<Odometry> _odometry;
    private readonly Publisher<ClockMessage> _clock;
    private Point _at;
    private double? _simTimeS;

    /// <param name="obeys">Whether it leaps to each goal at once.</param>
    public PuppetRobot(RosNode node, bool obeys = true, string frame = "map")
    {
        (_node, Frame) = (node, frame);
        _odometry = node.CreatePublisher<Odometry>("odom", Qos.SensorData);
        _clock = node.CreatePublisher<ClockMessage>("/clock", Qos.Default);
        node.Subscribe<PoseStamped>("goal_pose", Qos.Latched, goal =>
        {
            if (obeys)
            {
                MoveTo(goal.Pose.Position.X, goal.Pose.Position.Y);
            }
        });
        _timer = new Timer(_ => Publish(), null, 0, 20);
    }

    public string Frame { get; }

    public void MoveTo(double x, double y)
    {
        lock (_gate)
        {
            _at = new(x, y, 0);
        }
    }

    public void SetTime(double seconds)
    {
        lock (_gate)
        {
            _simTimeS = seconds;
        }
    }

    public void Dispose() => _timer.Dispose();

    private void Publish()
    {
        lock (_gate)
        {
            var stamp = _simTimeS is { } seconds ? Time.FromSeconds(seconds) : _node.Clock.Now;
            if (_simTimeS is not null)
            {
                _clock.Publish(new(stamp));
            }

            _odometry.Publish(new(new(stamp, Frame), "base_link", new(new Pose(_at, Quaternion.Identity)), new(default(Twist))));
        }
    }
}
