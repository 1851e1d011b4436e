using System.CommandLine;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Fleets;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats;
using RosPatrol.Formats.EventLogs;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Options;
using RosPatrol.Output;
using RosPatrol.Planning.Tours;
using RosPatrol.Simulation.Events;
using RosPatrol.Simulation.Trials;

namespace RosPatrol.Commands;

internal sealed class SimulateCommand
{
    private const int MostRuns = 10_000;

    private readonly Argument<string> _mission = new("MISSION") { Description = "The mission file." };
    private readonly Option<bool> _json = new("--json") { Description = "Print the result as JSON." };
    private readonly Option<long?> _cycles = new("--cycles") { Description = "How many rounds to run; 10,000 by default.", HelpName = "N" };
    private readonly Option<string> _duration = new("--duration") { Description = "How long to patrol, as in 30days.", HelpName = "TIME" };

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "The same seed gives the same events.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<int> _runs = new("--runs")
    {
        Description = "Give the mean of this many runs.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<bool> _compare = new("--compare") { Description = "Also run the other policies on the same events." };
    private readonly Option<string> _truth = new("--truth") { Description = "A mission that has the true rates.", HelpName = "MISSION" };
    private readonly Option<string> _pattern = new("--pattern") { Description = "How random events fall; poisson by default." };

    private readonly Option<string[]> _events = new("--events")
    {
        Description = "Replay a log that has the columns station and time, and say which policy suits it. May be repeated.",
        HelpName = "CSV",
    };

    private readonly RobotsOption _robots = new();
    private readonly Command _command;
    private readonly TableOptions _tables;

    private SimulateCommand()
    {
        _command = new("simulate", "Runs the patrol in virtual time, and shows what it yields beside what the plan predicts.")
        {
            _mission, _json, _cycles, _duration, _seed, _runs, _compare, _truth, _pattern, _events, _robots,
        };
        _pattern.AcceptOnlyFromAmong("poisson", "regular", "bursts");
        _tables = new TableOptions(_command);
        _command.SetLongAction(Run);
    }

    public static Command Create() => new SimulateCommand()._command;

    private void Run(ParseResult parsed, CancellationToken cancel)
    {
        var streams = parsed.InvocationConfiguration;
        var notes = new Notes(streams.Error);
        var file = _robots.Apply(parsed, MissionFile.Load(parsed.GetRequiredValue(_mission), notes));
        var trials = ReadTrials(parsed, file.Mission, notes);
        var fleet = file.Mission.Robots.IsEmpty ? null : file.PlanFleet(new TourOptions(), cancel);
        var missions = fleet?.Robots.Select(robot => robot.Planner.Mission) ?? [file.Mission];
        notes.Add(missions.Any(mission => mission is { EnduranceS: not null, Recharge: null })
            ? $"the simulated battery never runs down, so no time goes to charging. {BatterySection.AddRecharge}"
            : null);

        try
        {
            trials = fleet is null ? trials.WithTourListed(cancel) : trials with { Shares = SlowestFirst(fleet) };
            var summaries = WithProgress(
                "simulating", advance => parsed.GetValue(_compare) ? trials.Compare(advance, cancel) : trials.Run([], advance, cancel));
            var advice = WithProgress("trying the policies", advance => PolicyAdvice.For(trials, summaries, advance, cancel));
            var shares = fleet?.Robots
                .Select(its => new RobotShare(its.Robot.Name, [.. its.Planner.Plan.Stations.Select(each => each.Station.Name)])).ToArray();
            SummaryPrinter.Print(streams.Output, summaries[0], parsed.GetValue(_json), summaries.Length > 1 ? summaries : null, advice, shares);
        }
        catch (MissionException problem)
        {
            throw file.Explain(problem);
        }

        T WithProgress<T>(string label, Func<Action<double>, T> work)
        {
            using var progress = new ProgressLine(streams.Error, label);
            return work(progress.Advance);
        }
    }

    private static (Robot, IReadOnlySet<string>)[] SlowestFirst(FleetPlan fleet) =>
    [
        .. from robot in fleet.Robots
           let plan = robot.Planner.Plan
           orderby double.IsFinite(plan.PeriodS) ? plan.CalendarPeriodS : 0 descending, plan.MaxExpectedDelayS descending
           select (robot.Robot, (IReadOnlySet<string>)plan.Stations.Select(each => each.Station.Name).ToHashSet()),
    ];

    private PolicyTrials ReadTrials(ParseResult parsed, Mission mission, Notes notes)
    {
        var (cycles, runs) = (parsed.GetValue(_cycles), parsed.GetValue(_runs));
        var durationS = parsed.GetValue(_duration) is { } text
            ? Quantity.Duration.ParseOption(text, _duration.Name)
            : double.PositiveInfinity;
        var problem = cycles < 1 ? $"{_cycles.Name}: give at least 1 round."
            : durationS <= 0 ? $"{_duration.Name}: give a time longer than 0."
            : runs is < 1 or > MostRuns ? $"{_runs.Name}: give a number from 1 to {MostRuns:N0}."
            : null;
        return problem is null
            ? new PolicyTrials(mission, ReadScenarios(parsed, mission, notes)) { Runs = runs, Rounds = cycles, DurationS = durationS }
            : throw new BadInputException(problem);
    }

    private Func<int, Scenario> ReadScenarios(ParseResult parsed, Mission mission, Notes notes)
    {
        var (seed, truth, pattern) = (parsed.GetValue(_seed), parsed.GetValue(_truth), parsed.GetValue(_pattern));
        if (parsed.GetValue(_events) is not { Length: > 0 } logs)
        {
            string[] guessed =
                [.. mission.Stations.Where(station => station is { Enabled: true, Rate: null }).Select(station => station.Name)];
            notes.Add(truth is null && guessed.Length > 0
                ? $"the first guess is taken for true at {Notes.List(guessed)}; --truth gives other rates."
                : null);
            var kind = Enum.Parse<EventPattern>(pattern ?? nameof(EventPattern.Poisson), ignoreCase: true);
            return Scenario.Random(seed, kind, truth is null ? null : TrueRates.From(mission, MissionFile.Load(truth, notes).Mission, truth, notes));
        }

        if (truth is not null || pattern is not null)
        {
            throw new BadInputException(
                $"{_events.Name} replays a log, so {(truth is null ? _pattern.Name : _truth.Name)} has nothing to act on. Leave one out.");
        }

        var log = EventLog.Read(logs, mission.Stations.Select(station => station.Name), _tables.Read(parsed, mission.Hours?.Zone), notes);
        return log.Count > 0 && log[^1].TimeS > log[0].TimeS
            ? Scenario.Replay(seed, [.. log.Select(record => new Detection(record.TimeS, record.Station))])
            : throw new BadInputException(
                $"{string.Join(", ", logs)}: a replay runs from the first event to the last, so it needs events at two different times.");
    }
}
