using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using RosPatrol.Executive.Missions;
using RosPatrol.Simulation.Statistics;
using static RosPatrol.Views.Experiments.PaperExample;

namespace RosPatrol.Views.Experiments;

/// <summary>The experiments on the optimal policy: how soon it settles, and how it bears wrong inputs.</summary>
internal static class RobustnessFigures
{
    private const int RunsPerError = 100;

    public static Figure Convergence(ExperimentRunner runner)
    {
        var events = Main.EventsPerVisit(Main.Plan().PeriodS / HourS);
        var patrol = runner.Start(Main, 0);
        var rounds = Generate.LinearSpaced(200, 10, 2000);
        var summaries = Array.ConvertAll(rounds, round => patrol.RunUntil((long)round, cancel: runner.Cancel).Summary());
        return new("convergence", "Each station's count against its expectation", "rounds", "relative deviation",
        [
            .. Main.Stations.Select((station, index) =>
                Curve.Of(station.Name, rounds.Zip(summaries, (round, summary) =>
                    (round, (summary.Stations[index].Events / (round * events)) - 1)))),
            Bound("one standard deviation above", 1),
            Bound("one below", -1),
        ]);

        Curve Bound(string name, int sign) =>
            Curve.Of(name, rounds.Select(round => (round, sign / Math.Sqrt(round * events)))) with { IsGuide = true };
    }

    /// <summary>Each true rate is off by a uniform random part of the error. Bars are one standard deviation between worlds.</summary>
    public static Figure[] RateErrors(ExperimentRunner runner, Mission mission, string name)
    {
        var random = new Random(runner.Seed);
        double[] errors = [.. Generate.LinearSpaced(5, 5, 25).SelectMany(percent => Enumerable.Repeat(percent, RunsPerError))];
        var worlds = Array.ConvertAll(errors, percent =>
            mission.Stations.ToDictionary(
                station => station.Name, station => station.Rate!.Value * (1 + (percent / 100 * ((2 * random.NextDouble()) - 1)))));
        var summaries = runner.Each(errors, (_, run) => runner.Finish(runner.Start(mission, run, rates: worlds[run]), 10_000));
        return
        [
            FigureOf("delay", "mean delay (h)", station => station.MeanDelayS / HourS),
            FigureOf("share", "share", station => station.Share),
        ];

        Figure FigureOf(string what, string label, Func<StationSummary, double> measure) =>
            new($"{name}-{what}", $"Each station's {what} when the rates are not as planned", "greatest error (%)", label, Spread(measure))
            {
                Dodge = 0.4,
            };

        Curve[] Spread(Func<StationSummary, double> measure) =>
        [
            .. mission.Stations.Select((station, index) => new Curve(station.Name,
            [
                .. from run in errors.Zip(summaries)
                   group measure(run.Second.Stations[index]) by run.First into values
                   select (values.Key, values.Mean(), values.StandardDeviation()),
            ])),
        ];
    }

    public static Figure TravelErrors(ExperimentRunner runner)
    {
        var planned = Main.WithPeriod(Main.Plan().PeriodS / HourS);
        var errors = Generate.LinearSpaced(11, -25, 25);
        var simulated = runner.Each(errors, (percent, run) =>
        {
            var busiest = runner.Finish(runner.Start(planned.WithTravelTimes(1 + (percent / 100)), run), 50_000).Stations[2];
            return (percent, busiest.MeanDelayS / HourS, busiest.MeanDelayMarginS / HourS);
        });
        return new("travel-error", "Worst delay when travel is not as planned", "error in travel time (%)", "mean delay (h)",
            [Computed("computed", planned), Computed("planned anew", Main), new("simulated", simulated)]);

        Curve Computed(string name, Mission mission) =>
            Curve.Of(name, errors.Select(percent =>
                (percent, mission.WithTravelTimes(1 + (percent / 100)).Plan().MaxExpectedDelayS / HourS)));
    }
}
