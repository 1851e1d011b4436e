namespace RosPatrol.Planning.Learning;

/// <summary>What a <see cref="RateLearner"/> knows, in brief, for another to go on from.</summary>
/// <param name="Guess">The rate that the evidence is weighed against.</param>
/// <param name="Events">The evidence since the rate last changed, with <paramref name="WatchedS"/>.</param>
/// <param name="QuietS">The time watched since the last event.</param>
/// <param name="StudiedS">All the time that has ever taught it. Of two lessons on one station, the later has more.</param>
public readonly record struct Lesson(
    double Guess, double Events, double WatchedS, double Dispersion, double QuietS, long EventsEver, long VisitsWithEvents, double StudiedS)
{
    /// <summary>Whether a learner could have made it.</summary>
    public bool IsSound =>
        Guess is > 1e-15 and < 1e9
        && Array.TrueForAll([Events, WatchedS, Dispersion, QuietS, EventsEver, VisitsWithEvents, StudiedS], value => value is >= 0 and < 1e15);
}
