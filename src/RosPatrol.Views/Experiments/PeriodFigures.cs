using MathNet.Numerics;
using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Simulation.Events;
using RosPatrol.Simulation.Statistics;
using static RosPatrol.Views.Experiments.PaperExample;

namespace RosPatrol.Views.Experiments;

/// <summary>The experiments that plot the delay against the period, with equal shares.</summary>
internal static class PeriodFigures
{
    private const string Period = "period (h)";
    private const string Delay = "mean delay (h)";

    private static readonly double[] PapersPeriodsH = [1.3, 1.4, 1.7, 2.2, 3.2, 6.2, 11.2, 21.2, 51.2, 101.2];
    private static readonly double[] SmoothPeriodsH = [.. Generate.LogSpaced(61, -1, 2).Select(holdsH => 1.2 + holdsH)];

    public static Figure SimulatedAndComputed(ExperimentRunner runner) => new(
        "delay-simulated",
        "Simulated and computed delay at the station with 0.5 events per hour",
        Period,
        Delay,
        [
            Computed(Main, SmoothPeriodsH)[0] with { Name = "computed" },
            Simulated(runner, PapersPeriodsH, Main.WithPeriod, 2000)[0] with { Name = "simulated" },
        ])
    { LogX = true, LogY = true };

    public static Figure[] Computed() =>
    [
        new("delay-computed", "Computed delay at each station", Period, Delay, Computed(Main, SmoothPeriodsH)) { LogX = true, LogY = true },
        new("delay-computed-detail", "The busiest station has the longest delay", Period, Delay,
            Computed(Main, Generate.LinearSpaced(161, 6.2, 10.2))),
        new("not-convex", "The delay need not be convex", Period, Delay,
            Computed(NotConvex, Generate.LinearSpaced(80, 0.1252, 10.0002))[..1]),
    ];

    public static Figure OtherEvents(ExperimentRunner runner, EventPattern pattern) => new(
        $"delay-{pattern}".ToLowerInvariant(),
        pattern == EventPattern.Regular ? "Delay with one event in each interval" : "Delay with events in bursts",
        Period,
        Delay,
        [
            .. Simulated(runner, Generate.LinearSpaced(11, 2.2, 12.2), Main.WithPeriod, 20_000, pattern),
            PoissonWorst(Generate.LinearSpaced(41, 2.2, 12.2)),
        ]);

    /// <summary>The robot leaves once it has seen as many events as the hold expects. That rounds up, so the delay jumps.</summary>
    public static Figure Feedback(ExperimentRunner runner)
    {
        var periodsH = Generate.LinearSpaced(51, 2.2, 22.2);
        var simulated = Simulated(runner, periodsH, LeavingEarly, 5000)[2];
        return new(
            "feedback", "Delay at the busiest station when the robot leaves on the expected count", "period without feedback (h)", Delay,
        [
            PoissonWorst(periodsH) with { Name = "without feedback" },
            Curve.Of("computed", periodsH.Select(periodH => (periodH, LeavingEarly(periodH).Plan().Stations[2].ExpectedDelayS / HourS))),
            simulated with { Name = "simulated" },
        ]);

        static Mission LeavingEarly(double periodH)
        {
            var events = Main.EventsPerVisit(periodH);
            var policy = new FeedbackSettings((int)Math.Ceiling(events));
            return Main.WithHolds(rate => new HoldLimits(MaxS: events / rate)) with { Policy = policy };
        }
    }

    private static Curve PoissonWorst(double[] periodsH) =>
        Computed(Main, periodsH)[2] with { Name = "worst with Poisson events", IsGuide = true };

    private static Curve[] Computed(Mission mission, double[] periodsH)
    {
        var plans = Array.ConvertAll(periodsH, periodH => mission.WithPeriod(periodH).Plan());
        return [.. mission.Stations.Select((station, index) =>
            Curve.Of(station.Name, periodsH.Zip(plans, (periodH, plan) => (periodH, plan.Stations[index].ExpectedDelayS / HourS))))];
    }

    /// <param name="delays">How many delays to gather at each station.</param>
    private static Curve[] Simulated(
        ExperimentRunner runner, double[] periodsH, Func<double, Mission> missionFor, int delays, EventPattern pattern = EventPattern.Poisson)
    {
        var summaries = runner.Each(periodsH, (periodH, run) =>
            runner.Finish(runner.Start(missionFor(periodH), run, pattern), delays / (1 - Math.Exp(-Main.EventsPerVisit(periodH)))));
        return [.. Main.Stations.Select((station, index) =>
            new Curve(station.Name, [.. periodsH.Zip(summaries, (periodH, summary) => PointOf(periodH, summary.Stations[index]))]))];

        static (double, double, double) PointOf(double periodH, StationSummary station) =>
            (periodH, station.MeanDelayS / HourS, station.MeanDelayMarginS / HourS);
    }
}
