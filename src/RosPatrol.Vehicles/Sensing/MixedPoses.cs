using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Sensing;

/// <summary>
/// Notices the odometry of two robots or two simulators behind one publisher, as a bridge relays it: the pose keeps leaping away
/// and straight back, or the stamp keeps falling back.
/// </summary>
internal sealed class MixedPoses(VehicleContext context)
{
    private const double LeastLeapM = 1;
    private const double MomentS = 0.5;

    // One or two are a localiser's outliers, or a restart.
    private const int Leaps = 3;

    private static readonly TimeSpan Within = TimeSpan.FromSeconds(3);

    private readonly Lock _gate = new();
    private readonly Queue<TimeSpan> _leaps = new();
    private Odometry? _last;
    private Odometry? _beforeLast;

    public bool AreHeard
    {
        get
        {
            lock (_gate)
            {
                return _leaps.Count == Leaps && context.Now.Wall - _leaps.Peek() < Within;
            }
        }
    }

    public Odometry Hear(Odometry message)
    {
        lock (_gate)
        {
            if (_beforeLast is { } start && (IsRoundTrip(start, _last!, message) || SecondsBetween(_last!, message) < -MomentS))
            {
                _leaps.Enqueue(context.Now.Wall);
                if (_leaps.Count > Leaps)
                {
                    _leaps.Dequeue();
                }
            }

            (_beforeLast, _last) = (_last, message);
            return message;
        }
    }

    private static bool IsRoundTrip(Odometry start, Odometry away, Odometry back) =>
        Math.Abs(SecondsBetween(start, back)) <= MomentS && Distance(start, away) > Math.Max(LeastLeapM, 4 * Distance(start, back));

    private static double SecondsBetween(Odometry first, Odometry then) => then.Header.Stamp.TotalSeconds - first.Header.Stamp.TotalSeconds;

    private static double Distance(Odometry one, Odometry other) => one.Pose.Pose.Position.ToPosition().DistanceTo(other.Pose.Pose.Position.ToPosition());
}
