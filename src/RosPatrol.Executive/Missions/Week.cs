namespace RosPatrol.Executive.Missions;

/// <summary>A mission's hours laid out over a week. A moment of the week is in seconds from a Monday's midnight, and may lie weeks later.</summary>
internal sealed class Week
{
    private const double DayS = 86_400;

    // Clocks change on a quarter of an hour, so between two quarters local time runs evenly.
    private const long QuarterS = 900;

    private readonly TimeZoneInfo? _zone;

    // Openings and closings in turn, from the cycle before the first to the one after, so that every moment has an edge on each side.
    private readonly double[] _edges;

    public Week(DailyHours hours)
    {
        _zone = hours.Zone;
        var days = hours.Windows.All(window => window.Days == Weekdays.All) ? 1 : 7;
        CycleS = days * DayS;
        var spans =
            from window in hours.Windows
            from day in Enumerable.Range(-days, 4 * days)
            where window.Days.HasFlag((Weekdays)(1 << ((day + 7) % 7)))
            let opensS = (day * DayS) + window.From.ToTimeSpan().TotalSeconds
            orderby opensS
            select (opensS, closesS: opensS + (window.From == window.To ? DayS : (window.To - window.From).TotalSeconds));
        List<double> edges = [];
        foreach (var (opensS, closesS) in spans)
        {
            if (edges.Count > 0 && opensS <= edges[^1] + 1e-6)
            {
                edges[^1] = Math.Max(edges[^1], closesS);
            }
            else
            {
                edges.AddRange(opensS, closesS);
            }
        }

        _edges = [.. edges];
        var lengthsS = edges.Chunk(2).Where(span => span[0] >= 0 && span[0] < CycleS).Select(span => span[1] - span[0]).ToArray();
        (LongestS, MeanS) = lengthsS.Length == 0 ? (double.PositiveInfinity, double.PositiveInfinity) : (lengthsS.Max(), lengthsS.Average());
    }

    /// <summary>After this long the hours repeat: a day or a week.</summary>
    public double CycleS { get; }

    /// <summary>The longest unbroken stretch of hours; infinite when they never end.</summary>
    public double LongestS { get; }

    public double MeanS { get; }

    /// <summary>Whether the hours run at a moment of the week, and the moment at which that changes.</summary>
    public (bool IsOpen, double UntilS) At(double momentS)
    {
        if (double.IsInfinity(LongestS))
        {
            return (true, double.PositiveInfinity);
        }

        var cycleBeganS = Math.Floor(momentS / CycleS) * CycleS;

        // The nudge keeps rounding from leaving us a hair before an edge that has been reached.
        var found = Array.BinarySearch(_edges, momentS - cycleBeganS + 1e-4);
        var next = found >= 0 ? found + 1 : ~found;
        return (next % 2 == 1, cycleBeganS + _edges[next]);
    }

    public bool Contains(double unixS) => At(MomentOf(unixS)).IsOpen;

    /// <summary>The first Unix time after this one at which the hours begin or end.</summary>
    public double NextChange(double unixS)
    {
        var (inside, nextS) = (Contains(unixS), Math.Floor(unixS));
        while (double.IsFinite(LongestS))
        {
            var momentS = MomentOf(nextS);
            var (isOpen, untilS) = At(momentS);
            if (isOpen != inside)
            {
                return nextS;
            }

            nextS = Math.Min(nextS + Math.Ceiling(untilS - momentS), (Math.Floor(nextS / QuarterS) + 1) * QuarterS);
        }

        return double.PositiveInfinity;
    }

    public DateTime Local(double unixS) => TimeZoneInfo.ConvertTimeFromUtc(DateTime.UnixEpoch.AddSeconds(Math.Floor(unixS)), _zone ?? TimeZoneInfo.Local);

    private double MomentOf(double unixS)
    {
        var local = Local(unixS);
        return (((int)local.DayOfWeek + 6) % 7 * DayS) + local.TimeOfDay.TotalSeconds;
    }
}
