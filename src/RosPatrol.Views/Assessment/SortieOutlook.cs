using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Sorties;
using RosPatrol.Formats.Units;

namespace RosPatrol.Views.Assessment;

/// <summary>What another battery would yield.</summary>
/// <param name="Change">In the worst delay, as a fraction.</param>
internal sealed record Upgrade(string Name, PatrolPlan Plan, double Change)
{
    public string InWords => $"{Readable.Duration(Plan.MaxExpectedDelayS)}, which is {PlanOutlook.InWords(Change)}";
}

/// <summary>A plan's sorties and what a better battery would gain, as the plan's text and its report both tell them.</summary>
internal sealed class SortieOutlook
{
    /// <summary>What a person takes who is ready with the next battery.</summary>
    private const double SwapS = 180;

    private const int SortiesShown = 6;
    private const int StationsNamed = 6;

    private readonly PatrolPlan _plan;

    private SortieOutlook(Planner planner, Timetable timetable)
    {
        var mission = planner.Mission;
        (_plan, Timetable, First) = (planner.Plan, timetable, [.. planner.Sorties().Take(SortiesShown)]);
        Swap = mission.Recharge!.IsSwap ? null : Try($"A swap of {Readable.Duration(SwapS)}", mission with { Recharge = new(SwapS, IsSwap: true) });
        TwiceTheEndurance =
            Try("Twice the endurance", mission with { EnduranceS = 2 * mission.EnduranceS, HoldingEnduranceS = 2 * mission.HoldingEnduranceS });

        Upgrade Try(string name, Mission variant)
        {
            var plan = planner.PlanIf(variant);
            return new(name, plan, plan.DelayChangeFrom(_plan));
        }
    }

    public Timetable Timetable { get; }

    public Sortie[] First { get; }

    /// <summary>Null when the mission swaps already.</summary>
    public Upgrade? Swap { get; }

    /// <summary>With the same time to recharge.</summary>
    public Upgrade TwiceTheEndurance { get; }

    public IEnumerable<Upgrade> Upgrades => Swap is null ? [TwiceTheEndurance] : [Swap, TwiceTheEndurance];

    public string Frequency => $"{Readable.Number(Timetable.SortiesPerS * 86_400)} a day, of {Readable.Duration(Timetable.MeanSortieS)} on average";

    /// <summary>Null unless the plan has sorties.</summary>
    public static SortieOutlook? Of(Planner planner) =>
        planner is { Mission.Recharge: not null, Plan.Timetable: { } timetable } ? new(planner, timetable) : null;

    /// <summary>Where the time goes, with the shares that are nothing left out.</summary>
    public static IEnumerable<(string Use, double Share)> Shares(Timetable timetable) =>
        new[] { ("watching", timetable.Watching), ("travel", timetable.Travel), ("charging", timetable.Charging), ("off hours", timetable.OffHours) }
            .Where(use => use.Item2 > 0);

    public static string Ending(Sortie sortie) => sortie.End switch
    {
        SortieEnd.DuringHold => "during a hold",
        SortieEnd.AfterHold => "after a hold",
        _ => "as the hours end",
    };

    public string StationAt(Sortie sortie, long visit) => _plan.Visits[(int)((sortie.FirstVisit + visit) % _plan.Visits.Count)].Station.Name;

    public string Stations(Sortie sortie) => sortie.Visits <= StationsNamed
        ? string.Join(", ", Enumerable.Range(0, (int)sortie.Visits).Select(visit => StationAt(sortie, visit)))
        : $"{sortie.Visits:N0} visits, from {StationAt(sortie, 0)} to {StationAt(sortie, sortie.Visits - 1)}";
}
