namespace RosPatrol.Planning.Learning;

/// <summary>What the other stations of a pool have shown. The default is to have no peers.</summary>
/// <param name="Voices">Their tallies added up, each cut down so that no station outvotes the rest.</param>
/// <param name="Events">All the events that they have shown.</param>
/// <param name="OnlyLower">Whether the station is in the pool because its own guess proved too high.</param>
internal readonly record struct Peers(Tally Voices, double Events, bool OnlyLower)
{
    /// <summary>The guess weighs as much as one event at first, and half as much once the peers have shown this many.</summary>
    private const double GuessFadesAt = 2;

    /// <summary>While no event comes at all, the detector may be off. So that lowers a guess only this many times.</summary>
    private const double GreatestFall = 200;

    public bool HaveEvents => Events > 0;

    /// <summary>The rate to expect of a station that has not been watched yet.</summary>
    public double Correct(double guess)
    {
        if (Voices.WatchedS <= 0)
        {
            return guess;
        }

        var weight = 1 / (1 + (Events * Events / (GuessFadesAt * GuessFadesAt)));
        var rate = (Voices + new Tally(weight, weight / guess)).Rate;
        return !HaveEvents ? Math.Max(rate, guess / GreatestFall) : OnlyLower ? Math.Min(rate, guess) : rate;
    }
}
