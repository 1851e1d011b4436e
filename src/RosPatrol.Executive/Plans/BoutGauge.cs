namespace RosPatrol.Executive.Plans;

/// <summary>
/// Tells whether the patrol's events come in bouts: whether a station that has shown an event is mostly still showing them a few legs later.
/// A quick round then catches the bouts of all stations, where waiting would catch one at a time. A short burst is over too soon to count.
/// </summary>
internal sealed class BoutGauge
{
    // Poisson events recur in at most one visit in ten.
    private const double BoutsAbove = 0.35;

    // The share starts at 0, with the weight of a few visits, and follows the latest hundred.
    private const int FirstVisits = 5;
    private const int MostVisits = 100;

    private double _recurring;
    private int _visits = FirstVisits;

    public bool InBouts => _recurring > BoutsAbove;

    /// <param name="endS">When the visit ended, on the clock of its events.</param>
    public void Add(in Recurrence visit, double endS)
    {
        if (visit.VerdictAt(endS) is { } recurred)
        {
            _visits = Math.Min(_visits + 1, MostVisits);
            _recurring += ((recurred ? 1 : 0) - _recurring) / _visits;
        }
    }
}

/// <summary>Whether one visit saw another event in the second half of a linger after its first.</summary>
internal struct Recurrence(double lingerS)
{
    private double? _firstS;
    private bool _recurred;

    public void Add(double atS)
    {
        _firstS ??= atS;
        _recurred |= atS - _firstS > lingerS / 2 && atS - _firstS <= lingerS;
    }

    /// <summary>Null for a visit that saw nothing, or left too soon after its first event to tell.</summary>
    public readonly bool? VerdictAt(double endS) => endS - _firstS >= 0.75 * lingerS ? _recurred : null;
}
