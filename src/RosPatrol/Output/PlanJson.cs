using System.Text.Json.Serialization;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Text;

namespace RosPatrol.Output;

/// <summary>What <c>plan --json</c> prints. Programs rely on these fields.</summary>
internal sealed record PlanJson(
    double PeriodS,
    double TravelS,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? TravelLowerBoundS,
    double MaxExpectedDelayS,
    IEnumerable<PlanJson.Visit> Visits,
    IEnumerable<PlanJson.Station> Stations)
{
    public static void Write(TextWriter output, PatrolPlan plan) => JsonOutput.Write(output, new PlanJson(
        plan.PeriodS,
        plan.TravelS,
        BoundS(plan),
        plan.MaxExpectedDelayS,
        plan.Visits.Select(visit => new Visit(visit.Station.Name, visit.HoldS)),
        plan.Stations.Select(
            station => new Station(station.Station.Name, station.Demand.Rate * 3600, station.ExpectedDelayS, station.Share))));

    // The bound was proved for tours of every station, and says nothing of a round that watches some from afar.
    private static double? BoundS(PatrolPlan plan) =>
        plan.TravelLowerBoundS is not null && plan.Visits.DistinctBy(visit => visit.Station).Count() < plan.Stations.Count
            ? 0
            : plan.TravelLowerBoundS;

    internal sealed record Visit(string Station, double HoldS);

    internal sealed record Station(string Name, double RatePerHour, double ExpectedDelayS, double Share);
}
