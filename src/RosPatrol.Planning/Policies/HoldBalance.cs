namespace RosPatrol.Planning.Policies;

/// <summary>
/// Finds how many events each station should expect in a round where the paper's closed form does not apply:
/// under hold limits, with long gaps penalised, or with stations visited several times.
/// </summary>
internal sealed class HoldBalance
{
    /// <summary>Without travel the best holds would shrink to nothing, so the shortest is then this long.</summary>
    public const double ShortestHoldS = 1;

    private readonly List<Entry> _open;
    private readonly bool _penaliseLongGaps;
    private readonly double[] _busiestByVisits;
    private double _awayS;

    private HoldBalance(Demand[] demands, int[]? visits, double travelS, bool penaliseLongGaps)
    {
        _penaliseLongGaps = penaliseLongGaps;
        _awayS = travelS;
        _open = new List<Entry>(demands.Length);
        for (var index = 0; index < demands.Length; index++)
        {
            var (demand, count) = (demands[index], visits?[index] ?? 1);
            var atLeast = demand.LeastHoldS > 0 ? DelayOf(demand.Rate, demand.LeastHoldS, count) : default;
            _open.Add(new Entry(demand.Rate, count, count * demand.LeastHoldS, count * demand.GreatestHoldS, atLeast));
        }

        _busiestByVisits = new double[(visits?.Max() ?? 1) + 1];
    }

    /// <param name="visits">How often each station is visited in a round; null for once.</param>
    /// <returns>Infinity when every station is at its greatest hold.</returns>
    public static double EventsPerRound(Demand[] demands, int[]? visits, double travelS, bool penaliseLongGaps = false) =>
        new HoldBalance(demands, visits, travelS, penaliseLongGaps).Solve();

    public static double HoldS(Demand demand, double events) => Math.Clamp(events / demand.Rate, demand.LeastHoldS, demand.GreatestHoldS);

    // A station at its greatest hold counts as travel. Left in the objective it would set the worst delay,
    // and the search would starve all the others to shorten the round.
    private double Solve()
    {
        while (_open.Count > 0)
        {
            var events = Balance();
            bool Exceeds(Entry entry) => events / entry.Rate > entry.GreatestS;
            foreach (var entry in _open)
            {
                _awayS += Exceeds(entry) ? entry.GreatestS : 0;
            }

            if (_open.RemoveAll(Exceeds) == 0)
            {
                return events;
            }
        }

        return double.PositiveInfinity;
    }

    private double Balance()
    {
        var (meanGapsS, greatestRate, lowestFloor, highestFloor) = (0.0, 0.0, double.PositiveInfinity, 0.0);
        foreach (var entry in _open)
        {
            meanGapsS += 1 / entry.Rate;
            greatestRate = Math.Max(greatestRate, entry.Rate);
            lowestFloor = Math.Min(lowestFloor, entry.Rate * entry.LeastS);
            highestFloor = Math.Max(highestFloor, entry.Rate * entry.LeastS);
        }

        var mostVisits = _busiestByVisits.Length - 1;
        var paper = Poisson.BestEventsPerVisit(_open.Count, greatestRate, meanGapsS, _awayS);
        if (paper == 0 && highestFloor == 0 && !_penaliseLongGaps)
        {
            return greatestRate * ShortestHoldS * mostVisits;
        }

        if (paper >= highestFloor && mostVisits == 1 && !_penaliseLongGaps)
        {
            return paper;
        }

        var high = Math.Max(highestFloor, mostVisits * ((2 * paper) + 8));
        return Minimum.Of(WorstDelayS, Math.Max(Math.Max(lowestFloor, paper / 4), 1e-12), high);
    }

    private double WorstDelayS(double events)
    {
        // Of the stations that expect equally many events in equally many visits, the busiest has the longest delay.
        Array.Clear(_busiestByVisits);
        var periodS = _awayS;
        foreach (var entry in _open)
        {
            var fairS = events / entry.Rate;
            periodS += double.MaxNative(fairS, entry.LeastS);
            if (fairS >= entry.LeastS && entry.Rate > _busiestByVisits[entry.Visits])
            {
                _busiestByVisits[entry.Visits] = entry.Rate;
            }
        }

        var worstS = 0.0;
        foreach (var entry in _open)
        {
            worstS = events / entry.Rate < entry.LeastS ? double.MaxNative(worstS, entry.DelayAtLeast.At(periodS)) : worstS;
        }

        for (var visits = 1; visits < _busiestByVisits.Length; visits++)
        {
            if (_busiestByVisits[visits] is var rate and > 0)
            {
                worstS = Math.Max(worstS, DelayOf(rate, events / rate / visits, visits).At(periodS));
            }
        }

        return worstS;
    }

    private DelayLine DelayOf(double rate, double holdS, int visits)
    {
        var chance = Poisson.ChanceOfAny(rate * holdS);
        var emptyVisits = (1 - chance) / chance;
        var penalty = _penaliseLongGaps ? 2 * emptyVisits * emptyVisits : 0;
        return new DelayLine((1 / (visits * chance)) + penalty, Poisson.SpanS(rate, holdS, chance) / chance);
    }

    /// <summary>With its holds fixed, a station's delay is linear in the period.</summary>
    private readonly record struct DelayLine(double Slope, double SavedS)
    {
        public double At(double periodS) => (Slope * periodS) - SavedS;
    }

    /// <summary>A station, with the limits of all its visits added up.</summary>
    private readonly record struct Entry(double Rate, int Visits, double LeastS, double GreatestS, DelayLine DelayAtLeast);
}
