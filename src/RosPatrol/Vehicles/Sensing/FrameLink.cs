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

    public void Dispose() => _transforms.Dispose();
}
