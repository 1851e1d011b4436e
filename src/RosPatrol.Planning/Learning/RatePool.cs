namespace RosPatrol.Planning.Learning;

/// <summary>Lets stations learn from each other: what the others have shown takes the place of a guess that was never knowledge.</summary>
internal static class RatePool
{
    /// <summary>A station speaks for at most this many events, or one busy visit would outvote all the quiet stations.</summary>
    private const double MostEvents = 3;

    /// <summary>Nor for more than this many times the usual time, or dead detectors would talk each other into ever longer holds.</summary>
    private const double MostTime = 2;

    /// <summary>
    /// Tells each station what the others have shown so far. Those take part that have no stated rate, or the one that most stations have.
    /// Any other rate was meant for its station and stands, unless the visits have found every such rate far too high.
    /// </summary>
    public static void Share(IReadOnlyList<(RateLearner Learner, double? StatedRate)> stations)
    {
        var common = CommonRate(stations);
        bool IsOwn(double? rate) => rate is not null && rate != common;
        var ownAreRefuted = stations.All(station => !IsOwn(station.StatedRate) || station.Learner.IsGuessRefuted);
        RateLearner[] members = [.. stations.Where(station => ownAreRefuted || !IsOwn(station.StatedRate)).Select(station => station.Learner)];
        var events = members.Sum(member => member.Seen.Events);

        // The silence of a few may be that of their detectors.
        var isTelling = events > 0 || 2 * members.Length > stations.Count;
        var longestS = MostTime * UsualTimeS(members);
        var all = members.Aggregate(default(Tally), (sum, member) => sum + VoiceOf(member, longestS));
        foreach (var (learner, statedRate) in stations)
        {
            learner.Borrow(isTelling && (ownAreRefuted || !IsOwn(statedRate))
                ? new Peers(all - VoiceOf(learner, longestS), events - learner.Seen.Events, OnlyLower: IsOwn(statedRate))
                : default);
        }
    }

    /// <summary>The rate that more than half of the stations state, by Boyer and Moore's vote.</summary>
    private static double? CommonRate(IReadOnlyList<(RateLearner Learner, double? StatedRate)> stations)
    {
        var (leader, lead) = (default(double?), 0);
        foreach (var (_, rate) in stations)
        {
            leader = lead == 0 ? rate : leader;
            lead += rate == leader ? 1 : -1;
        }

        return 2 * stations.Count(station => station.StatedRate == leader) > stations.Count ? leader : null;
    }

    /// <summary>The median time of the stations that have shown events; infinite while none has.</summary>
    private static double UsualTimeS(RateLearner[] members)
    {
        double[] timesS = [.. members.Where(member => member.Seen.Events > 0).Select(member => VoiceOf(member, double.PositiveInfinity).WatchedS)];
        Array.Sort(timesS);
        return timesS.Length == 0 ? double.PositiveInfinity : timesS[timesS.Length / 2];
    }

    private static Tally VoiceOf(RateLearner member, double longestS)
    {
        var (events, watchedS) = member.Seen;
        return new Tally(Math.Min(events, MostEvents), Math.Min(watchedS * MostEvents / Math.Max(events, MostEvents), longestS));
    }
}
