using System.CommandLine;
using MathNet.Numerics.Statistics;
using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Tests.Sorties;
using RosPatrol.Planning.Policies;
using RosPatrol.Simulation;
using RosPatrol.Simulation.Events;

namespace RosPatrol.Benchmarks.Plans;

/// <summary>How good plans are under batteries, hours and hold limits, on seeded random missions.</summary>
internal static class PlanFigures
{
    private const double DayS = 86_400;

    private static readonly PolicySettings[] Policies =
        [new CyclicSettings(), new PeriodicSettings(), new FeedbackSettings(), new AdaptiveSettings(), new EqualHoldSettings()];

    private static readonly Dictionary<string, Func<IEnumerable<string>>> Figures = new()
    {
        ["gain"] = Gain,
        ["accuracy"] = Accuracy,
        ["shifts"] = Shifts,
        ["year"] = Year,
        ["edit"] = Edit,
        ["limits"] = Limits,
    };

    public static Command Create()
    {
        var which = new Argument<string[]>("figures") { DefaultValueFactory = _ => [.. Figures.Keys] }.AcceptOnlyFromAmong([.. Figures.Keys]);
        var command = new Command("plans", "Measures planned sorties, their predictions, and hold limits.") { which };
        command.SetAction(parsed => Array.ForEach(parsed.GetRequiredValue(which), name =>
        {
            foreach (var line in Figures[name]())
            {
                Console.WriteLine($"{name}: {line}");
            }
        }));
        return command;
    }

    /// <summary>The same robot and the same holds, so the time watched is what sets every delay.</summary>
    private static IEnumerable<string> Gain() =>
        from swaps in (bool[])[false, true]
        from homeOffM in (double[])[0, 600, 1200]
        let gains = Enumerable.Range(0, 12).Select(seed => SteppedRobot.RandomSite(new Random(seed), homeOffM, swaps)).Select(mission =>
            1 - (new SteppedRobot(mission, mission with { Recharge = null }).Run(5 * DayS).WatchedS / new SteppedRobot(mission).Run(5 * DayS).WatchedS))
            .ToArray()
        select $"{(swaps ? "swap" : "charge")}, home {homeOffM} m from the middle: rounds shorter by {gains.Mean():P1} on average, "
            + $"{gains.Min():P1} at least and {gains.Max():P1} at most";

    private static IEnumerable<string> Accuracy() =>
        Policies.Select(policy => Errors(policy.Name, Enumerable.Range(0, 48).Select(seed => Varied(seed) with { Policy = policy, Learning = seed >= 24 })));

    /// <summary>The hardest kind: the periodic round of a rover on shifts is about as long as one of them.</summary>
    private static IEnumerable<string> Shifts() =>
        [Errors("periodic", Enumerable.Range(1, 48).Select(turn => Varied(17 + (24 * turn)) with { Policy = new PeriodicSettings() }))];

    private static string Errors(string name, IEnumerable<Mission> missions)
    {
        var runs = missions.Select(mission => (Start(mission).Patrol.Planner.Plan, Run: Start(mission).RunUntil(100_000).Summary())).ToArray();
        var delays = Array.ConvertAll(runs, each => Math.Abs((each.Plan.MaxExpectedDelayS / each.Run.MaxMeanDelayS) - 1));
        var ages = Array.ConvertAll(runs, each => Math.Abs((each.Plan.MaxExpectedAgeS / each.Run.MaxMeanAgeS) - 1));
        return $"{name}: worst delay off by {delays.Median():P1} (median), {delays.Max():P1} at most; "
            + $"worst age by {ages.Median():P1}, {ages.Max():P1}, and by over 5% in {ages.Count(error => error > 0.05)}";
    }

    private static IEnumerable<string> Year() => Policies.Select(policy =>
    {
        var before = Environment.CpuUsage.TotalTime;
        var patrol = Start(SteppedRobot.RandomSite(new Random(1), 0, swaps: true) with { Policy = policy, Learning = true }).RunUntil(timeS: 365 * DayS);
        return $"{policy.Name}: {patrol.Summary().Cycles:N0} rounds in {(Environment.CpuUsage.TotalTime - before).TotalSeconds:F2} s of processor time";
    });

    /// <summary>The executive's part alone, in processor time, which other work on the machine hardly changes.</summary>
    private static IEnumerable<string> Edit() => ((string[])["no battery", "a battery", "a battery and weights"]).Select(kind =>
    {
        var random = new Random(1);
        Station Any(int index) => new($"s{index}")
        {
            Place = new LocalPlace(3000 * random.NextDouble(), 3000 * random.NextDouble()),
            Rate = random.Next(30, 300) / 3600.0,
            Weight = kind.EndsWith("weights", StringComparison.Ordinal) ? 1 + (index % 3) : 1,
        };
        var mission = SteppedRobot.RandomSite(random, 0, swaps: false) with { Stations = [.. Enumerable.Range(0, 1000).Select(Any)], EnduranceS = 3600 };
        var patrol = new SteppedRobot(mission, kind == "no battery" ? mission with { Recharge = null } : mission).Run(1).Patrol;
        var milliseconds = Enumerable.Range(0, 1600).Select(edit =>
        {
            StationChange change = edit % 2 == 0 ? new(ChangeKind.Add, "extra") { Place = Any(0).Place } : new(ChangeKind.Remove, "extra");
            var before = Environment.CpuUsage.TotalTime;
            patrol.Edit(patrol.Now, new StationEdit([change]));
            _ = patrol.Planner.Plan;
            return (Environment.CpuUsage.TotalTime - before).TotalMilliseconds;
        }).ToArray()[600..];
        return $"{kind}: median {milliseconds.Median():F1} ms, 99th percentile {milliseconds.Percentile(99):F1} ms";
    });

    /// <summary>Weights that differ by a billionth have the holds chosen freely.</summary>
    private static IEnumerable<string> Limits() => ((string[])["no limit", "hold.min", "hold.max"]).Select(limit =>
    {
        var (random, excesses) = (new Random(1), new List<double>());
        while (excesses.Count < 1000)
        {
            var (holdH, travelH) = (0.05 + (random.NextDouble() / 2), Math.Exp(6 * (random.NextDouble() - 0.8)));
            Demand[] free = [.. Enumerable.Range(0, random.Next(2, 9)).Select(_ => new Demand(Math.Exp((2.9 * random.NextDouble()) - 1)))];
            var demands = Array.ConvertAll(
                free, its => new Demand(its.Rate, limit == "hold.min" ? holdH : 0, limit == "hold.max" ? holdH : double.PositiveInfinity));
            if (WorstDelay(demands, travelH) is var planned && (limit == "no limit" || planned != WorstDelay(free, travelH)))
            {
                excesses.Add((planned / WorstDelay([demands[0] with { Weight = 1 + 1e-9 }, .. demands[1..]], travelH)) - 1);
            }
        }

        return $"{limit}: equal shares cost {excesses.Median():P2} (median), {excesses.Max():P1} at most";
    });

    private static double WorstDelay(Demand[] demands, double travel)
    {
        var policy = new CyclicSettings().Create();
        Array.ForEach([.. demands.Index()], station => policy.Set(station.Index, station.Item));
        policy.Follow(new Route([.. Enumerable.Range(0, demands.Length)], travel, (_, _) => travel / demands.Length));
        return policy.Forecast().WorstDelayS;
    }

    /// <summary>Every mix of a charge, a swap or no battery with no hours, daily ones or shifts, for drones and rovers.</summary>
    private static Mission Varied(int seed)
    {
        var random = new Random(seed);
        var mission = SteppedRobot.RandomSite(random, 600 * random.Next(3), swaps: seed % 2 == 0);
        var workdays = Weekdays.All & ~(Weekdays.Saturday | Weekdays.Sunday);
        mission = (seed % 3) switch
        {
            0 => mission,
            1 => mission with { Hours = new DailyHours(new(7, 0), new(random.Next(9, 22), 0), TimeZoneInfo.Utc) },
            _ => mission with { Hours = new DailyHours(new(6, 0), new(9, 0), TimeZoneInfo.Utc) { Days = workdays, Further = [new(new(16, 0), new(18, 30))] } },
        };
        return (seed / 6 % 4) switch
        {
            0 => mission,
            1 => mission with { Altitude = 30, EnduranceS = 2400 },
            2 => mission with { Travel = new StraightTravel { Speed = 1.5 }, EnduranceS = 3 * 3600, HoldingEnduranceS = 15 * 3600 },
            _ => mission with { Recharge = mission.Hours is null ? mission.Recharge : null, Hold = new(MaxS: 300) },
        };
    }

    private static SimulatedPatrol Start(Mission mission) => new(mission, station => new RandomEvents(station.FirstGuess, 1, station.Name));
}
