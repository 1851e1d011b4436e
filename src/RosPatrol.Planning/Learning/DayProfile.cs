namespace RosPatrol.Planning.Learning;

/// <summary>A station's visits by the hour of the day, to tell whether its events keep hours.</summary>
internal sealed class DayProfile
{
    private const int Hours = 24;
    private const int ShortestSpell = 3;

    // On fewer days, a rate that changed once would look like a daily habit.
    private const int FewestDays = 3;

    /// <summary>Five standard deviations, because some hundreds of spells are tried.</summary>
    private const double Threshold = 25;

    /// <summary>Hours are worth giving up only when they have less than this part of the others' rate.</summary>
    private const double QuietPart = 0.25;

    private readonly (Tally Sum, double Squares, long Visits)[] _hours = new (Tally, double, long)[Hours];
    private int _lastHour;
    private int _midnights;

    /// <summary>How many times more the counts vary than Poisson counts do, between visits at the same hour.</summary>
    public double Dispersion
    {
        get
        {
            var busy = _hours.Where(hour => hour.Sum.Events > 0).ToArray();
            return (1 + busy.Sum(hour => (hour.Squares / hour.Sum.Rate) - hour.Sum.Events)) / (1 + busy.Sum(hour => hour.Visits - 1));
        }
    }

    public void Add(Tally visit, double timeOfDayS)
    {
        var index = Math.Clamp((int)(timeOfDayS / 3600), 0, Hours - 1);
        _midnights += index < _lastHour ? 1 : 0;
        _lastHour = index;
        ref var hour = ref _hours[index];
        hour = (hour.Sum + visit, hour.Squares + (visit.Events * visit.Rate), hour.Visits + 1);
    }

    /// <summary>What is left of the day without its quiet spell; null when it has no clear one.</summary>
    public (TimeOnly From, TimeOnly To)? BusyHours()
    {
        var day = _hours.Aggregate(default(Tally), (sum, hour) => sum + hour.Sum);
        (TimeOnly, TimeOnly)? busyHours = null;
        var strongest = Threshold * Math.Max(1, Dispersion);
        for (var start = 0; start < Hours && _midnights >= FewestDays; start++)
        {
            var quiet = default(Tally);
            for (var length = 1; length < Hours; length++)
            {
                quiet += _hours[(start + length - 1) % Hours].Sum;
                var (busy, end) = (day - quiet, (start + length) % Hours);

                // The advice begins and ends with hours that have events, not with ones that nobody watched.
                var fits = length >= ShortestSpell && _hours[end].Sum.Events > 0 && _hours[(start + Hours - 1) % Hours].Sum.Events > 0;
                if (fits && quiet.Rate < QuietPart * busy.Rate && Tally.Deviance(quiet, busy) is var deviance && deviance > strongest)
                {
                    (busyHours, strongest) = ((new TimeOnly(end, 0), new TimeOnly(start, 0)), deviance);
                }
            }
        }

        return busyHours;
    }
}
