namespace RosPatrol.Executive.Plans;

/// <summary>The latest runs of detections at one place, each of which is one event.</summary>
internal sealed class Bursts
{
    // Enough to place a detection that comes late, after a few newer bursts.
    private const int Kept = 16;

    private readonly List<(double First, double Last)> _bursts = [];
    private long _gaps;

    /// <summary>The mean time between the detections of one burst; 0 until there has been one.</summary>
    public double UsualGapS { get; private set; }

    /// <summary>Notes a detection, and tells whether it belongs to an event that is known.</summary>
    public bool Absorb(double time, double mergeS)
    {
        for (var index = _bursts.Count - 1; index >= 0; index--)
        {
            var (first, last) = _bursts[index];
            if (time > first - mergeS && time < last + mergeS)
            {
                UsualGapS += time > last ? (time - last - UsualGapS) / ++_gaps : 0;
                _bursts[index] = (Math.Min(first, time), Math.Max(last, time));
                return true;
            }
        }

        if (_bursts.Count == Kept)
        {
            _bursts.RemoveAt(0);
        }

        _bursts.Add((time, time));
        return false;
    }
}
