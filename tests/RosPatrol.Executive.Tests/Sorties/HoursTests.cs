using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Tests.Driving;

namespace RosPatrol.Executive.Tests.Sorties;

public class HoursTests
{
    private static readonly TimeZoneInfo Zurich = TimeZoneInfo.FindSystemTimeZoneById("Europe/Zurich");

    [Fact]
    public void Windows_join_where_they_overlap_belong_to_the_day_they_begin_and_follow_the_clocks()
    {
        var hours = new DailyHours(new(6, 0), new(9, 0), Zurich)
        {
            Days = Weekdays.Friday | Weekdays.Monday,
            Further = [new(new(8, 0), new(10, 0), Weekdays.Friday), new(new(22, 0), new(4, 0), Weekdays.Saturday)],
        };
        var start = new DateTime(2026, 3, 26, 12, 0, 0, DateTimeKind.Utc);
        var bench = new Bench(Bench.Appendix with { Hours = hours }, new() { LegMarginS = double.PositiveInfinity }, started: false);
        bench.Patrol.CalendarOffsetS = (start - DateTime.UnixEpoch).TotalSeconds;
        bench.Report(state => state);

        var changes = Enumerable.Range(0, 6).Select(_ =>
        {
            bench.Serve();
            return $"{start.AddSeconds(bench.Now):ddd HH:mm} {bench.Patrol.Activity}";
        });

        // In UTC. Summer time begins in the night to Sunday.
        Assert.Equal(
            ["Fri 05:00 Travelling", "Fri 09:00 OffHours", "Sat 21:00 Travelling", "Sun 02:00 OffHours", "Mon 04:00 Travelling", "Mon 07:00 OffHours"],
            [.. changes]);
        Assert.Equal(new DateTime(2026, 4, 3, 6, 0, 0), hours.NextStart(bench.Now + bench.Patrol.CalendarOffsetS));
    }

    [Fact]
    public void Windows_that_fill_the_week_never_end()
    {
        var hours = new DailyHours(new(6, 0), new(18, 0), Zurich) { Further = [new(new(18, 0), new(6, 0))] };
        var bench = new Bench(Bench.Appendix with { Hours = hours }, new() { LegMarginS = double.PositiveInfinity });

        Assert.Equal((Activity.Travelling, double.PositiveInfinity), (bench.Patrol.Activity, bench.Patrol.NextWake));
        Assert.Null(bench.Patrol.Planner.Plan.Timetable);
        Assert.Null(hours.NextStart(0));
    }
}
