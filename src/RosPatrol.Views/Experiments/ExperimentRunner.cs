using RosPatrol.Executive.Missions;
using RosPatrol.Simulation;
using RosPatrol.Simulation.Events;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Simulation.Trials;

namespace RosPatrol.Views.Experiments;

/// <summary>Runs the simulations of the experiments.</summary>
/// <param name="Effort">The part of the paper's number of rounds to run.</param>
internal sealed record ExperimentRunner(int Seed, double Effort, CancellationToken Cancel)
{
    /// <summary>Every experiment of the paper, in its order.</summary>
    public IReadOnlyList<Func<Figure[]>> Experiments =>
    [
        () => EventFigures.Of(this),
        () => [PeriodFigures.SimulatedAndComputed(this), .. PeriodFigures.Computed()],
        () => [PeriodFigures.OtherEvents(this, EventPattern.Regular)],
        () => [PeriodFigures.OtherEvents(this, EventPattern.Bursts)],
        () => [RobustnessFigures.Convergence(this)],
        () => RobustnessFigures.RateErrors(this, PaperExample.Main, "rate-error"),
        () => RobustnessFigures.RateErrors(this, PaperExample.Extreme, "extreme-rate-error"),
        () => [RobustnessFigures.TravelErrors(this)],
        () => [PeriodFigures.Feedback(this)],
    ];

    public SimulatedPatrol Start(
        Mission mission, int run, EventPattern pattern = EventPattern.Poisson, Dictionary<string, double>? rates = null) =>
        new(mission, Scenario.Random(Seed, pattern, rates)(run).Events);

    public PatrolSummary Finish(SimulatedPatrol patrol, double rounds) =>
        patrol.RunUntil((long)Math.Ceiling(rounds * Effort), cancel: Cancel).Summary();

    /// <summary>Works on each value, with its index, on all cores.</summary>
    public T[] Each<T>(IReadOnlyList<double> values, Func<double, int, T> work) =>
        ParallelWork.Map(values.Count, index => work(values[index], index), Cancel);
}
