using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Views.Experiments;

/// <summary>The paper's examples as missions. As there, rates are known and fixed, and figures are in hours.</summary>
internal static class PaperExample
{
    public const double HourS = 3600;

    public static Mission Main { get; } = Of([0.5, 1.3, 2.5, 1.2, 1.6, 0.9], [0.15, 0.25, 0.1, 0.3, 0.2, 0.2]);

    public static Mission Extreme { get; } = Of([1, 100], [0.1, 0.1]);

    public static Mission NotConvex { get; } = Of([1, 4], [0.0001, 0.0001]);

    public static PatrolPlan Plan(this Mission mission) => new Planner(mission).Plan;

    /// <summary>How many events each visit expects when shares are equal and the period is this long.</summary>
    public static double EventsPerVisit(this Mission mission, double periodH) =>
        ((periodH * HourS) - mission.Plan().TravelS) / mission.Stations.Sum(station => 1 / station.Rate!.Value);

    /// <summary>The policy with equal shares that has this period, set by hold limits.</summary>
    public static Mission WithPeriod(this Mission mission, double periodH)
    {
        var events = mission.EventsPerVisit(periodH);
        return mission.WithHolds(rate => new HoldLimits(events / rate, events / rate));
    }

    public static Mission WithHolds(this Mission mission, Func<double, HoldLimits> limitsForRate) =>
        mission with { Stations = [.. mission.Stations.Select(station => station with { Hold = limitsForRate(station.Rate!.Value) })] };

    public static Mission WithTravelTimes(this Mission mission, double factor) =>
        mission with { Travel = new LegTravel([.. ((LegTravel)mission.Travel).LegsS.Select(legS => factor * legS)]) };

    private static Mission Of(double[] ratesPerHour, double[] legsH) => new()
    {
        Stations = [.. ratesPerHour.Select(rate => new Station($"{rate} per hour") { Rate = rate / HourS })],
        Travel = new LegTravel([.. legsH.Select(legH => legH * HourS)]),
        Policy = new CyclicSettings(),
        Learning = false,
    };
}
