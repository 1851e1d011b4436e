using System.Collections.Immutable;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Policies;
using static RosPatrol.Simulation.Tests.Missions;

namespace RosPatrol.Simulation.Tests;

/// <summary>Batteries and hours: the plan's dry run against the real executive.</summary>
public class CalendarTests
{
    private const Weekdays Weekend = Weekdays.Saturday | Weekdays.Sunday;

    private static readonly DailyHours Daytime = new(new(7, 0), new(17, 0), TimeZoneInfo.Utc);

    private static readonly DailyHours Shifts = new(new(6, 0), new(9, 0), TimeZoneInfo.Utc)
    {
        Days = Weekdays.All & ~Weekend,
        Further = [new(new(16, 0), new(16, 45), Weekdays.All & ~Weekend), new(new(22, 0), new(2, 0), Weekdays.Saturday)],
    };

    private static readonly Dictionary<string, Mission> Cases = new()
    {
        ["a charge"] = Drone,
        ["a swap"] = Drone with { Recharge = new(180, IsSwap: true) },
        ["an aircraft with a higher reserve"] = Drone with { Altitude = 40, BatteryLow = 0.3, BatteryResume = 1 },
        ["a far home"] = Drone with { Home = new LocalPlace(-1200, 0) },
        ["hours alone"] = Drone with { Recharge = null, Hours = Daytime },
        ["shifts and a charge"] = Drone with { Hours = Shifts },
        ["shifts and a swap"] = Drone with { Hours = Shifts, Recharge = new(600, IsSwap: true) },
        ["a rover"] = Drone with { Travel = new StraightTravel { Speed = 1 }, EnduranceS = 3 * HourS, HoldingEnduranceS = 20 * HourS, Hours = Daytime },
        ["feedback"] = Drone with { Policy = new FeedbackSettings(), Hours = Daytime },
        ["feedback with a quota"] = Drone with { Policy = new FeedbackSettings(3, 120) },
        ["adaptive"] = Drone with { Policy = new AdaptiveSettings() },
        ["adaptive, with weights and shifts"] =
            Drone with { Policy = new AdaptiveSettings(), Hours = Shifts, Stations = Drone.Stations.SetItem(2, Drone.Stations[2] with { Weight = 2 }) },
        ["periodic"] = Drone with { Policy = new PeriodicSettings(), Hold = new(MaxS: 240) },
        ["periodic, with a round as long as a shift"] = Drone with
        {
            Stations = RandomStations(new Random(17)),
            Policy = new PeriodicSettings(),
            Travel = new StraightTravel { Speed = 1.5 },
            EnduranceS = 3 * HourS,
            HoldingEnduranceS = 15 * HourS,
            Hours = Shifts with { Further = [new(new(16, 0), new(18, 30))] },
        },
        ["equal holds"] = Drone with { Policy = new EqualHoldSettings(), Hours = Shifts },
        ["a wide sensor"] = Drone with { SensorRadius = 400 },
        ["long holds at two stations"] = Drone with { Stations = Drone.Stations[2..4], Hold = new(MinS: 1200) },
        ["one station"] = Drone with { Stations = Drone.Stations[..1], Hours = Daytime },
        ["legs alone"] = Paper() with { Learning = false, EnduranceS = 8 * HourS, Recharge = new(3 * HourS) },
    };

    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void The_patrol_yields_what_its_plan_predicts(string name)
    {
        var patrol = Cases[name].Start().Rounds(12_000);

        var (summary, plan) = (patrol.Summary(), patrol.Patrol.Planner.Plan);
        Assert.Equal(1, summary.EventsPerHour / HourS / plan.SeenPerS, 0.03);
        Assert.Equal(1, patrol.Patrol.Planner.Stations.Sum(station => station.WatchedS) / summary.DurationS / Watching(plan), 0.02);
        Assert.All(summary.Stations, station => Assert.Equal(1, station.MeanDelayS / station.ExpectedDelayS, 0.05));
        Assert.Equal(1, summary.MaxMeanAgeS / plan.MaxExpectedAgeS, 0.07);
    }

    // 25 minutes out for every 65 make the 93 minutes without a battery 4.03 h, and turning at the threshold makes them 4.5 h.
    [Fact]
    public void The_five_station_site_lies_between_its_bound_and_the_threshold_rule()
    {
        Assert.Equal(93, new Planner(Drone with { Recharge = null }).Plan.MaxExpectedDelayS / 60, 0.6);
        Assert.InRange(new Planner(Drone).Plan.MaxExpectedDelayS / HourS, 4.03, 4.55);
    }

    [Fact]
    public void The_shares_of_the_time_follow_from_the_battery_and_the_hours()
    {
        var (charged, shifts) = (new Planner(Drone).Plan.Timetable!, new Planner(Drone with { Recharge = null, Hours = Shifts }).Plan.Timetable!);

        Assert.Equal((40 / 65.0, 0), (Math.Round(charged.Charging * 65, 6) / 65, charged.OffHours));
        Assert.Equal(1 - (((5 * 3.75) + 4) / 168), shifts.OffHours, 1e-6);
    }

    [Fact]
    public void Without_a_recharge_the_battery_changes_nothing() => Assert.Equal(
        (Drone with { Recharge = null, EnduranceS = null }).Start().Rounds(50).Summary().Stations,
        (Drone with { Recharge = null }).Start().Rounds(50).Summary().Stations);

    [Fact]
    public void A_learned_rate_at_the_line_does_not_flap_in_and_out_of_reach()
    {
        // The quiet station's true rate is a twentieth of the median.
        var patrol = (Line((0, 1), (50, 20), (100, 20), (150, 20), (200, 20)) with { Hold = new(MaxS: 200), Learning = true }).Start();

        var verdicts = Enumerable.Range(1, 600).Select(step => patrol.Rounds(5 * step).Patrol.Planner.Plan.Stations[0].OutOfReach).ToArray();

        Assert.Contains(true, verdicts);
        Assert.InRange(verdicts.Zip(verdicts.Skip(1)).Count(pair => pair.First != pair.Second), 0, 2);
    }

    /// <summary>A stop that has several stations in view watches each of them.</summary>
    private static double Watching(PatrolPlan plan) => plan.Timetable!.Watching
        * (plan.Visits.Count == 1 ? plan.Stations.Count : plan.HoldsByStation().Sum(holds => holds.Sum()) / plan.Visits.Sum(visit => visit.HoldS));

    private static ImmutableArray<Station> RandomStations(Random random) => [.. Enumerable.Range(0, 7).Select(index => new Station($"s{index}")
    {
        Place = new LocalPlace(1000 * random.NextDouble(), 1000 * random.NextDouble()),
        Rate = 4 * Math.Exp(3 * random.NextDouble()) / HourS,
    })];
}
