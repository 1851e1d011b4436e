using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Simulation.Events;
using static RosPatrol.Simulation.Tests.Missions;

namespace RosPatrol.Simulation.Tests;

public class SimulatedPatrolTests
{
    private static readonly Mission Fixed = Paper() with { Learning = false };
    private static readonly Mission Clustered = Line((0, 4), (20, 12), (45, 6), (70, 20), (600, 8), (630, 30));

    private static readonly Dictionary<string, Mission> Cases = new()
    {
        ["cyclic"] = Fixed,
        ["hold limits"] = Fixed with { Hold = new HoldLimits(0.4 * HourS, 0.8 * HourS) },
        ["feedback"] = Fixed with { Policy = new FeedbackSettings() },
        ["feedback with a quota, a linger and a least hold"] =
            Fixed with { Policy = new FeedbackSettings(3, 0.5 * HourS, 4 * HourS), Hold = new(2 * HourS) },
        ["adaptive"] = Fixed with { Policy = new AdaptiveSettings() },
        ["adaptive, learning"] = Paper() with { Policy = new AdaptiveSettings() },
        ["adaptive with hold limits"] = Fixed with { Policy = new AdaptiveSettings(), Hold = new HoldLimits(0.4 * HourS, 1.5 * HourS) },
        ["a wide sensor and adaptive"] = Clustered with { SensorRadius = 30, Policy = new AdaptiveSettings() },
        ["periodic"] = Line((0, 1), (360, 2), (720, 1)) with { Policy = new PeriodicSettings() },
        ["a wide sensor"] = Clustered with { SensorRadius = 30 },
        ["a wide sensor and feedback"] = Clustered with { SensorRadius = 30, Policy = new FeedbackSettings(2, 100) },
        ["a wide sensor and periodic"] = Clustered with { SensorRadius = 30, Policy = new PeriodicSettings() },
        ["all in view"] = Clustered with { SensorRadius = 1000 },
        ["one station"] = Line((0, 3)),
    };

    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void The_patrol_yields_what_its_plan_predicts(string name)
    {
        var patrol = Cases[name].Start().Rounds(6000);

        var summary = patrol.Summary();
        Assert.Equal(1, summary.EventsPerHour / HourS / patrol.Patrol.Planner.Plan.SeenPerS, 0.04);
        Assert.All(summary.Stations, station =>
        {
            Assert.InRange(station.MeanDelayMarginS / station.MeanDelayS, 0.001, 0.04);
            Assert.Equal(station.ExpectedDelayS, station.MeanDelayS, 2 * station.MeanDelayMarginS);
            Assert.Equal(1, station.MeanAgeS / station.ExpectedAgeS, 0.07);
            Assert.Equal(1, station.Share / station.ExpectedShare, 0.06);
        });
    }

    [Fact]
    public void A_delay_runs_from_the_last_event_of_one_visit_to_the_first_of_a_later_one()
    {
        // s0 is watched from 0 to 10, 40 to 50 and 80 to 90, and s1 from 20 to 30 and so on.
        var mission = Line((0, 1), (10, 1)) with { Hold = new HoldLimits(10, 10) };
        double[][] times = [[0, 7, 15, 25, 83, 84], [22]];

        var summary = new SimulatedPatrol(
            mission, station => new RecordedEvents(times[station.Id]), cancel: TestContext.Current.CancellationToken)
            .Until(85).Summary();

        Assert.Equal((85, 2), (summary.DurationS, summary.Cycles));
        Assert.Equal(
            [(4, 76, 25), (1, double.NaN, 20)],
            summary.Stations.Select(station => (station.Events, station.MeanDelayS, station.WatchedS)));
        Assert.Equal(76, summary.MaxMeanDelayS);
        Assert.Equal(["s1"], summary.WithoutDelay);
        Assert.Equal([((7 * 7) + (76 * 76) + 1 + 1) / 170.0, ((22 * 22) + (63 * 63)) / 170.0], summary.Stations.Select(station => station.MeanAgeS));
    }

    [Fact]
    public void The_intervals_hold_the_true_delay_nineteen_times_in_twenty()
    {
        var stations = Enumerable.Range(0, 50).SelectMany(seed => Fixed.Start(seed).Rounds(300).Summary().Stations);

        Assert.InRange(
            stations.Count(station => Math.Abs(station.MeanDelayS - station.ExpectedDelayS) < station.MeanDelayMarginS), 270, 295);
    }

    [Fact]
    public void Hours_confine_the_time_watched()
    {
        var mission = Line((0, 6), (10, 6)) with { Hours = new DailyHours(new TimeOnly(22, 0), new TimeOnly(4, 0), TimeZoneInfo.Utc) };

        var summary = mission.Start().Until(10 * 24 * HourS).Summary();

        Assert.InRange(summary.Stations.Sum(station => station.WatchedS) + (20 * summary.Cycles), 59.9 * HourS, 60.1 * HourS);
    }

    [Fact]
    public void Hours_too_short_for_a_leg_are_refused()
    {
        var mission = Line((0, 6), (10_000, 6)) with { Hours = new DailyHours(new TimeOnly(7, 0), new TimeOnly(8, 0), TimeZoneInfo.Utc) };

        Assert.Equal("hours", Assert.Throws<MissionException>(() => mission.Start().Rounds(10)).Key);
    }

    [Fact]
    public void A_mission_with_no_station_ends_at_once() => Assert.Equal(0, Line().Start().Rounds(10).Summary().DurationS);
}
