namespace RosPatrol.Planning.Policies;

/// <summary>Works out what any cycle of visits yields when events are Poisson.</summary>
internal sealed class Forecaster
{
    // These integrals are slow, and from one forecast to the next nearly all of them stay the same.
    private readonly Dictionary<int, QuotaStay> _quotaStays = [];

    /// <remarks>
    /// At each station, time divides into spans, from a visit's first event to its last, and the delays between them.
    /// Each visit that sees anything ends one delay. So the mean delay is (period − spans) / (visits that see anything).
    /// </remarks>
    public Forecast Of(IEnumerable<Visit> visits, double travelS, Route route, Func<int, double> rateOf, Func<int, bool> isPinned)
    {
        var stations = route.Stations;
        var yields = new (double WatchedS, double SpansS, double Sightings, AgeCycle Age)[stations.Count == 0 ? 0 : stations.Max() + 1];
        var staysS = new List<double>(stations.Count);
        var (elapsed, lastStop) = (default(RandomTime), default(int?));
        foreach (var visit in visits)
        {
            var others = visit.AlsoWatched.Span;
            var rates = new double[1 + others.Length];
            for (var index = 0; index < rates.Length; index++)
            {
                rates[index] = rateOf(index == 0 ? visit.Station : others[index - 1]);
            }

            var rule = visit.Rule;
            if (double.IsInfinity(rule.HoldS))
            {
                return Staying(stations, rateOf);
            }

            var quota = rule.Quota > 0 ? QuotaStayAt(staysS.Count, rule, rates) : null;
            var stay = quota?.Stay ?? new RandomTime(rule.HoldS);
            staysS.Add(stay.MeanS);
            elapsed += new RandomTime(lastStop is { } from ? route.LegS(from, visit.Station) : 0);
            for (var index = 0; index < rates.Length; index++)
            {
                var chance = Poisson.ChanceOfAny(rates[index] * rule.HoldS);
                ref var yield = ref yields[index == 0 ? visit.Station : others[index - 1]];
                yield.WatchedS += stay.MeanS;
                yield.SpansS += quota?.SpanS(index) ?? Poisson.SpanS(rates[index], rule.HoldS, chance);
                yield.Sightings += chance;
                yield.Age.Watch(rates[index], elapsed, stay, chance, quota?.IdleS(index) ?? (chance / rates[index]));
            }

            (elapsed, lastStop) = (elapsed + stay, visit.Station);
        }

        var periodS = travelS + staysS.Sum();
        var events = stations.Sum(station => rateOf(station) * yields[station].WatchedS);
        return new Forecast(periodS, travelS, staysS, stations.Select(ForecastOf).ToArray());

        StationForecast ForecastOf(int station)
        {
            var (watchedS, spansS, sightings, age) = yields[station];
            var seen = rateOf(station) * watchedS;
            return new StationForecast(station, (periodS - spansS) / sightings, seen / events, seen / periodS, isPinned(station))
            {
                ExpectedAgeS = age.MeanAgeS(elapsed with { MeanS = periodS }),
            };
        }
    }

    private QuotaStay QuotaStayAt(int visit, LeaveRule rule, double[] rates) =>
        _quotaStays.TryGetValue(visit, out var kept) && kept.IsFor(rule, rates) ? kept : _quotaStays[visit] = new QuotaStay(rule, rates);

    /// <summary>A robot that never leaves sees every event, so each waits only for the next.</summary>
    private static Forecast Staying(IReadOnlyList<int> stations, Func<int, double> rateOf)
    {
        var total = stations.Sum(rateOf);
        return new Forecast(
            double.PositiveInfinity,
            0,
            [double.PositiveInfinity],
            [.. stations.Select(station =>
                new StationForecast(station, 1 / rateOf(station), rateOf(station) / total, rateOf(station), false))]);
    }
}
