using RosPatrol.Planning.Policies;

namespace RosPatrol.Planning.Tests.Policies;

/// <summary>Builds policies for tests. A policy has no unit of its own, so these tests count in hours, as the paper does.</summary>
internal static class Plans
{
    public const double PaperTravel = 1.2;

    public static Demand[] PaperDemands => Demands(0.5, 1.3, 2.5, 1.2, 1.6, 0.9);

    public static Demand[] Demands(params double[] rates) => [.. rates.Select(rate => new Demand(rate))];

    public static Route Ring(IEnumerable<int> stations, double travel)
    {
        int[] order = [.. stations];
        return new Route(order, travel, (_, _) => travel / order.Length);
    }

    /// <summary>Stations on a line, visited from the first to the last at unit speed.</summary>
    public static Route Line(double[] places, double radius = 0)
    {
        int[] order = [.. Enumerable.Range(0, places.Length)];
        double Leg(int from, int to) => Math.Abs(places[from] - places[to]);
        return new Route(
            order,
            order.Sum(from => Leg(from, (from + 1) % order.Length)),
            Leg,
            radius > 0 ? from => [.. order.Where(to => to != from && Leg(from, to) <= radius)] : null);
    }

    public static IPolicy For(this PolicySettings settings, Demand[] demands, double travel) =>
        settings.For(demands, Ring(Enumerable.Range(0, demands.Length), travel));

    public static IPolicy For(this PolicySettings settings, Demand[] demands, Route route)
    {
        var policy = settings.Create();
        foreach (var (station, demand) in demands.Index())
        {
            policy.Set(station, demand);
        }

        policy.Follow(route);
        return policy;
    }

    public static Visit[] Visits(this IPolicy policy) => [.. Enumerable.Range(0, policy.VisitCount).Select(policy.VisitAt)];

    public static double[] Holds(this IPolicy policy) => [.. policy.Visits().Select(visit => visit.Rule.HoldS)];

    /// <summary>The delay as the paper writes it.</summary>
    public static double PaperDelay(double rate, double hold, double period) =>
        (2 / rate) + ((period - hold - (hold * Math.Exp(-rate * hold))) / (1 - Math.Exp(-rate * hold)));

    /// <summary>The greatest weighted delay with one hold at each station, by the paper's formula.</summary>
    public static double WorstDelay(Demand[] demands, double[] holds, double travel) =>
        demands.Zip(holds, (demand, hold) => demand.Weight * PaperDelay(demand.Rate, hold, travel + holds.Sum())).Max();

    public static void AssertNear(double expected, double actual, double relative) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * relative);
}
