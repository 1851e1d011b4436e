namespace RosPatrol.Executive.Visits;

/// <summary>The part of one watch that tells of a station's rate. Times count from the start of the watch.</summary>
/// <remarks>
/// When detections are merged, a new event cannot be told apart just after a detection, nor just after arriving, when a burst may be
/// under way already. Leaving those times, and what they showed, out of the evidence keeps the rate unbiased.
/// </remarks>
public struct Evidence
{
    private readonly double _mergeS;
    private readonly double _leadInS;
    private double _blindS;
    private double _blindUntilS;

    /// <param name="usualGapS">The mean time between the detections of one burst.</param>
    public Evidence(double mergeS, double usualGapS, double holdS)
    {
        _mergeS = mergeS;
        _leadInS = _blindS = _blindUntilS = Math.Min(Math.Min(mergeS, 3 * usualGapS), holdS / 2);
    }

    public int Events { get; private set; }

    /// <summary>How much of the time watched so far is no evidence.</summary>
    public readonly double BlindS(double watchedS) => _blindS - Math.Max(0, _blindUntilS - watchedS);

    /// <summary>Notes a detection, and tells whether it adds to <see cref="Events"/>.</summary>
    /// <param name="isNew">Whether it begins an event.</param>
    public bool Add(double atS, bool isNew)
    {
        if (atS + _mergeS > _blindUntilS)
        {
            _blindS += atS + _mergeS - Math.Max(atS, _blindUntilS);
            _blindUntilS = atS + _mergeS;
        }

        var counts = isNew && atS >= _leadInS;
        Events += counts ? 1 : 0;
        return counts;
    }
}
