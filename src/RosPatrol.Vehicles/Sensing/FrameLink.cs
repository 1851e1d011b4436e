using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Sensing;

/// <summary>Finds the way through TF from the frame in which a vehicle reports to the mission's.</summary>
internal sealed class FrameLink(VehicleContext context, string missionFrame) : IDisposable
{
    // Localisers publish many times a second, so a transform this old is one whose localiser has died.
    private static readonly TimeSpan MaxAge = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly TransformListener _transforms = new(context.Node);
    private Moment _lastFresh;
    private Moment? _bodySeen;

    /// <summary>Why the last call found nothing.</summary>
    public string? Problem { get; private set; }

    public Transform? From(string frame)
    {
        if (_transforms.TryLookup(missionFrame, frame, out var transform, out var problem, MaxAge))
        {
            _lastFresh = context.Now;
        }
        else if (context.HasPassed(Grace, _lastFresh) || !_transforms.TryLookup(missionFrame, frame, out transform, out _))
        {
            Problem = $"{problem}; publish it, or set 'frame: {frame}' in the mission if the stations are in that frame";
            return null;
        }

        return transform;
    }

    /// <summary>Where a body is in the frame of its odometry, by TF alone; null once that has not been published for a time.</summary>
    public Pose? Locate(string body, string frame, TimeSpan timeout)
    {
        if (_transforms.TryLookup(frame, body, out var transform, out _, timeout / 2))
        {
            _bodySeen = context.Now;
        }
        else if (_bodySeen is not { } seen || context.HasPassed(timeout / 2, seen)
            || !_transforms.TryLookup(frame, body, out transform, out _))
        {
            return null;
        }

        return transform.Apply(new Pose(default, Quaternion.Identity));
    }

    public void Dispose() => _transforms.Dispose();
}
