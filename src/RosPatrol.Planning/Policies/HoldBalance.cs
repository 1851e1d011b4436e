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
    private readonly int _mostVisits;
    private double _awayS;

    private HoldBalance(Demand[] demands, int[]? visits, double travelS, bool penaliseLongGaps)
    {
        _penaliseLongGaps = penaliseLongGaps;
        _awayS = travelS;
        _open = new List<Entry>(demands.Length);
        for (var index = 0; index < demands.Length; index++)
        {
            var (demand, count) = (demands[index], visits?[index] ?? 1);
            _open.Add(new Entry(demand.Rate, count, count * demand.LeastHoldS, count * demand.GreatestHoldS));
        }

        _mostVisits = visits?.Max() ?? 1;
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

        var paper = Poisson.BestEventsPerVisit(_open.Count, greatestRate, meanGapsS, _awayS);
        if (paper == 0 && highestFloor == 0 && !_penaliseLongGaps)
        {
            return greatestRate * ShortestHoldS * _mostVisits;
        }

        if (paper >= highestFloor && _mostVisits == 1 && !_penaliseLongGaps)
        {
            return paper;
        }

        var low = Math.Max(Math.Max(lowestFloor, paper / 4), 1e-12);
        return Minimum.Of(WorstDelayAbove(low), low, Math.Max(highestFloor, _mostVisits * ((2 * paper) + 8)));
    }

    /// <summary>The worst delay as a function of the events per round. Stations whose least hold cannot bind are added up once.</summary>
    private Func<double, double> WorstDelayAbove(double fewestEvents)
    {
        // Of the stations that expect equally many events in equally many visits, the busiest has the longest delay.
        var (busiestFree, busiest) = (new double[_mostVisits + 1], new double[_mostVisits + 1]);
        var freeGapsS = 0.0;
        List<(Entry Entry, DelayLine DelayAtLeast)> floored = [];
        foreach (var entry in _open)
        {
            if (entry.Rate * entry.LeastS > fewestEvents)
            {
                floored.Add((entry, DelayOf(entry.Rate, entry.LeastS / entry.Visits, entry.Visits)));
                continue;
            }

            freeGapsS += 1 / entry.Rate;
            busiestFree[entry.Visits] = Math.Max(busiestFree[entry.Visits], entry.Rate);
        }

        return events =>
        {
            busiestFree.CopyTo(busiest, 0);
            var (periodS, worstS) = (_awayS + (events * freeGapsS), 0.0);
            foreach (var (entry, _) in floored)
            {
                periodS += double.MaxNative(events / entry.Rate, entry.LeastS);
            }

            foreach (var (entry, delayAtLeast) in floored)
            {
                var binds = events < entry.Rate * entry.LeastS;
                worstS = double.MaxNative(worstS, binds ? delayAtLeast.At(periodS) : 0);
                busiest[entry.Visits] = double.MaxNative(busiest[entry.Visits], binds ? 0 : entry.Rate);
            }

            for (var visits = 1; visits <= _mostVisits; visits++)
            {
                if (busiest[visits] is var rate and > 0)
                {
                    worstS = Math.Max(worstS, DelayOf(rate, events / rate / visits, visits).At(periodS));
                }
            }

            return worstS;
        };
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
    private readonly record struct Entry(double Rate, int Visits, double LeastS, double GreatestS);
}
