namespace RosPatrol.Views.Charts;

/// <summary>Ticks on whole minutes, hours, days or months, few enough to fit a phone.</summary>
internal static class CalendarTicks
{
    private const int Most = 5;
    private const double DayS = 86_400;
    private const double MonthS = 30.44 * DayS;
    private static readonly double[] StepsS =
        [1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, DayS, 2 * DayS, 4 * DayS, 7 * DayS, 14 * DayS];

    public static DateTime Local(double unixS, TimeZoneInfo zone) => TimeZoneInfo.ConvertTimeFromUtc(DateTime.UnixEpoch.AddSeconds(unixS), zone);

    public static string NameOf(TimeZoneInfo zone) => zone.Id == "Etc/UTC" ? "UTC" : zone.Id;

    public static IReadOnlyList<Tick> Between(double from, double to, TimeZoneInfo zone)
    {
        var (start, end) = (Local(from, zone), Local(to, zone));
        var stepS = StepsS.FirstOrDefault(step => (to - from) / step <= Most);
        var months = (int)Math.Ceiling((to - from) / MonthS / Most) switch { <= 4 and var few => few, <= 6 => 6, var many => 12 * ((many + 11) / 12) };
        var ticks = new List<Tick>();
        var first = stepS > 0 ? start.Date : new DateTime(start.Year, 1, 1);
        for (var time = first; time <= end; time = stepS > 0 ? time.AddSeconds(stepS) : time.AddMonths(months))
        {
            if (time >= start && !zone.IsInvalidTime(time))
            {
                var format = stepS == 0 ? "MMM yyyy" : time == time.Date ? "d MMM" : stepS < 60 ? "HH:mm:ss" : "HH:mm";
                ticks.Add(new Tick((TimeZoneInfo.ConvertTimeToUtc(time, zone) - DateTime.UnixEpoch).TotalSeconds, time.ToString(format)));
            }
        }

        return ticks;
    }
}
