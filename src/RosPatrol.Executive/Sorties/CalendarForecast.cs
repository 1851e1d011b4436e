using RosPatrol.Executive.Missions;

namespace RosPatrol.Executive.Sorties;

/// <summary>What one round of an unbroken patrol sees of a station.</summary>
/// <param name="Sightings">How many visits see an event.</param>
/// <param name="SpansS">The time from a visit's first event to its last, over all its visits.</param>
internal readonly record struct StationYield(double DelayS, double Weight, double Sightings, double SpansS, double WatchedS);

/// <summary>
/// Carries what any policy expects of an unbroken patrol over into calendar time. Breaks change when the visits happen and not what they see,
/// so every time is stretched alike, but for a correction that depends on where the breaks fall.
/// </summary>
internal sealed class CalendarForecast
{
    // A longer round than this does not fall into step with its sorties.
    private const int MostVisitsInStep = 100;

    // Multiples of what work costs in sorties that go on to the end. Several are tried, since rounds and sorties may fall into step, well or badly.
    private static readonly double[] Worths = [1, 0.5, 2];

    private readonly DryRun _run;
    private readonly double _worstS;

    private CalendarForecast(DryRound round, DryRun run, StationYield[] stations)
    {
        (_run, Timetable) = (run, run.Settle());

        // A break between two events of one visit is part of no delay.
        var spannedS = new double[stations.Length];
        foreach (var (_, lengthS, cut, served) in run.Breaks)
        {
            foreach (var (place, rate) in cut >= 0 && run.Rounds > 0 ? round.Visits[cut].Watched : [])
            {
                var events = rate * round.Visits[cut].MeanS;
                var chance = round.Visits[cut].Rule.Quota > 0
                    ? stations[place].SpansS / stations[place].WatchedS
                    : (1 - Math.Exp(-events * served)) * (1 - Math.Exp(-events * (1 - served)));
                spannedS[place] += chance * lengthS / run.Rounds;
            }
        }

        DelaysS = new double[stations.Length];
        foreach (var (place, station) in stations.Index())
        {
            DelaysS[place] = (Timetable.Stretch * station.DelayS) + ((((Timetable.Stretch - 1) * station.SpansS) - spannedS[place]) / station.Sightings);
            _worstS = Math.Max(_worstS, station.Weight * DelaysS[place]);
        }
    }

    public Timetable Timetable { get; }

    public SortieRule Rule => _run.Rule;

    /// <summary>In the order of the stations that it was given.</summary>
    public double[] DelaysS { get; }

    public CalendarAge Age => field ??= new(_run.Breaks, Timetable.Stretch);

    /// <summary>Takes the rule for sorties that does best. That is never one that does worse than going on to the end.</summary>
    public static CalendarForecast Of(DryVisit[] visits, Battery? battery, Week? week, StationYield[] stations)
    {
        var round = new DryRound(visits, Math.Min(week?.MeanS ?? double.PositiveInfinity, 1 / battery?.HoldingPerS ?? double.PositiveInfinity));
        CalendarForecast Try(SortieRule rule) => new(round, new DryRun(round, battery, week, rule), stations);

        var plain = Try(SortieRule.ToTheEnd);
        return battery is null || visits.Length < 2
            ? plain
            : Worths.Take(visits.Length > MostVisitsInStep ? 1 : Worths.Length)
                .Select(worth => Try(new SortieRule(worth * plain._run.CostOfWorkS)))
                .Where(tried => tried.Timetable.Stretch <= plain.Timetable.Stretch)
                .Append(plain)
                .MinBy(tried => tried._worstS)!;
    }
}
