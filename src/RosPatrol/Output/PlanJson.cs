using System.Text.Json.Serialization;
using RosPatrol.Executive.Fleets;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Sorties;
using RosPatrol.Formats.Text;
using RosPatrol.Views.Assessment;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace RosPatrol.Output;

/// <summary>What <c>plan --json</c> prints. Programs rely on these fields. Those for weights, batteries and hours come only with them.</summary>
internal sealed record PlanJson(
    double PeriodS,
    double TravelS,
    [property: JsonIgnore(Condition = WhenWritingNull)] double? TravelLowerBoundS,
    double MaxExpectedDelayS,
    double MaxExpectedAgeS,
    [property: JsonIgnore(Condition = WhenWritingNull)] double? MaxWeightedDelayS,
    [property: JsonIgnore(Condition = WhenWritingNull)] PlanJson.TimeUse? Time,
    [property: JsonIgnore(Condition = WhenWritingNull)] PlanJson.SortiePlan? Sorties,
    IEnumerable<PlanJson.Visit> Visits,
    IEnumerable<PlanJson.Station> Stations)
{
    /// <summary>Of one robot in <see cref="Robots"/>.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    [JsonPropertyOrder(-1)]
    public string? Name { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public PlanJson[]? Robots { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public FleetSize[]? ByRobots { get; init; }

    public static void Write(TextWriter output, PlanJson plan) => JsonOutput.Write(output, plan, Printed.Json.PlanJson);

    public static PlanJson Of(Planner planner) => Of(planner.Plan, SortieOutlook.Of(planner));

    public static PlanJson Of(FleetPlan fleet) => (fleet.Robots is [var only] ? Of(only.Planner) : Of(fleet.Whole(), null)) with
    {
        Robots = [.. fleet.Robots.Select(robot => Of(robot.Planner) with { Name = robot.Robot.Name })],
    };

    /// <param name="sizes">The plans with one robot, two, and so on.</param>
    public PlanJson With(IEnumerable<PatrolPlan?>? sizes) => this with
    {
        ByRobots = sizes?.Select((plan, fewer) => new FleetSize(fewer + 1, plan?.MaxExpectedDelayS, plan?.MaxWeightedDelayS, plan?.MaxExpectedAgeS)).ToArray(),
    };

    private static PlanJson Of(PatrolPlan plan, SortieOutlook? sorties)
    {
        var isWeighted = plan.IsWeighted();
        return new PlanJson(
            plan.PeriodS,
            plan.TravelS,
            BoundS(plan),
            plan.MaxExpectedDelayS,
            plan.MaxExpectedAgeS,
            isWeighted ? plan.MaxWeightedDelayS : null,
            plan.Timetable is { } time ? new TimeUse(plan.CalendarPeriodS, time.Watching, time.Travel, time.Charging, time.OffHours) : null,
            sorties is null ? null : Describe(sorties),
            plan.Visits.Select(visit => new Visit(visit.Station.Name, visit.HoldS)),
            plan.Stations.Select(station => new Station(
                station.Station.Name,
                station.Demand.Rate * 3600,
                station.ExpectedDelayS,
                station.ExpectedAgeS,
                station.Share,
                isWeighted ? station.Demand.Weight : null,
                station.OutOfReach)));
    }

    // The bound was proved for tours of every station, and says nothing of a round that watches some from afar.
    private static double? BoundS(PatrolPlan plan) =>
        plan.TravelLowerBoundS is not null && plan.Visits.DistinctBy(visit => visit.Station).Count() < plan.Stations.Count
            ? 0
            : plan.TravelLowerBoundS;

    private static SortiePlan Describe(SortieOutlook sorties) => new(
        sorties.Timetable.SortiesPerS * 86_400,
        sorties.Timetable.MeanSortieS,
        sorties.Swap?.Plan.MaxExpectedDelayS,
        sorties.TwiceTheEndurance.Plan.MaxExpectedDelayS,
        sorties.First.Select(
            sortie => new Outing(sorties.StationAt(sortie, 0), sortie.Visits, sortie.LengthS, sortie.WatchedS, sortie.End, sortie.ChargeLeft)));

    internal sealed record FleetSize(int Robots, double? MaxExpectedDelayS, double? MaxWeightedDelayS, double? MaxExpectedAgeS);

    internal sealed record Visit(string Station, double HoldS);

    internal sealed record Station(
        string Name,
        double RatePerHour,
        double ExpectedDelayS,
        double ExpectedAgeS,
        double Share,
        [property: JsonIgnore(Condition = WhenWritingNull)] double? Weight,
        [property: JsonIgnore(Condition = WhenWritingDefault)] bool OutOfReach);

    internal sealed record TimeUse(double CalendarPeriodS, double Watching, double Travel, double Charging, double OffHours);

    internal sealed record SortiePlan(
        double PerDay, double MeanS, double? MaxDelayWithSwapS, double MaxDelayWithTwiceTheEnduranceS, IEnumerable<Outing> First);

    internal sealed record Outing(string FirstStation, long Visits, double LengthS, double WatchedS, SortieEnd End, double ChargeLeft);
}
