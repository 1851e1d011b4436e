using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Sensing;

/// <summary>
/// What a robot without an autopilot says of itself: <c>odom</c>, brought into the mission's frame, and <c>battery_state</c>.
/// </summary>
internal sealed class OdometrySource : IDisposable
{
    private readonly Feed<Odometry> _odometry;
    private readonly string _topic;
    private readonly TimeSpan _timeout;
    private readonly FrameLink _frames;
    private readonly MixedPoses _mixed;
    private Odometry? _used;

    public OdometrySource(VehicleContext context, string missionFrame)
    {
        _frames = new FrameLink(context, missionFrame);
        Battery = new BatteryGauge(context, "battery_state");
        _mixed = new MixedPoses(context);
        _timeout = context.Node.Parameters.OdometryTimeout();
        _odometry = new Feed<Odometry>(context, _timeout) { Arrived = context.Wake };
        _topic = _odometry.Listen<Odometry>("odom", _mixed.Hear).Topic;
    }

    public BatteryGauge Battery { get; }

    /// <summary>Whether the same pose on TF will do while the topic is silent.</summary>
    public bool FallsBackOnTf { get; init; }

    /// <summary>The whole pose as of the last <see cref="Read"/>; null when that had no position.</summary>
    public Pose? Pose { get; private set; }

    /// <summary>Whether the last <see cref="Read"/> had a message that the one before did not.</summary>
    public bool IsNew { get; private set; }

    public VehicleReport Read()
    {
        var odometry = _odometry.Fresh;
        IsNew = !ReferenceEquals(odometry, _used);
        _used = odometry;
        (Pose, var problem) = Locate(odometry);
        return new VehicleReport
        {
            Position = Pose?.Position.ToPosition(),
            Yaw = Pose?.Orientation.Yaw ?? 0,
            PositionProblem = problem,
            Battery = Battery.Charge,
        };
    }

    public void Dispose() => _frames.Dispose();

    private (Pose? Pose, string? Problem) Locate(Odometry? odometry)
    {
        if (_odometry.HasSeveralSources)
        {
            return (null, _odometry.Problem);
        }

        if (_mixed.AreHeard)
        {
            return (null, $"{_topic} has more than one source, by its leaps in place or time; stop any simulator that is left from an earlier launch");
        }

        if (odometry is null)
        {
            var (frame, body) = (_odometry.Last?.Header.FrameId ?? "odom", _odometry.Last?.ChildFrameId ?? "base_link");
            return FallsBackOnTf && frame != body && _frames.Locate(body, frame, _timeout) is { } seen
                ? InMissionFrame(seen, frame)
                : (null, _odometry.Problem);
        }

        if (odometry.Pose.Pose.Checked() is not { } pose)
        {
            return (null, $"the pose on {_topic} is invalid: a number in it is not finite, or its quaternion is zero");
        }

        if (odometry.Header.FrameId.Length == 0)
        {
            return (null, $"the messages on {_topic} do not name their frame in header.frame_id");
        }

        return InMissionFrame(pose, odometry.Header.FrameId);
    }

    private (Pose? Pose, string? Problem) InMissionFrame(Pose pose, string frame) =>
        _frames.From(frame) is { } transform ? (transform.Apply(pose), null) : (null, _frames.Problem);
}
