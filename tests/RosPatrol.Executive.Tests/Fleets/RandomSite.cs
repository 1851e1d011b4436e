using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive.Tests.Fleets;

internal static class RandomSite
{
    /// <summary>A square kilometre and unlike robots. The seed's bits turn on weights, hold limits, batteries and a listed order.</summary>
    public static Mission Of(int seed, int stations, int robots)
    {
        var random = new Random(seed);
        var (hasWeights, hasLimits, hasBatteries) = ((seed & 1) > 0, (seed & 2) > 0, (seed & 4) > 0);
        var metres = 1000 * Math.Max(1, Math.Sqrt(stations / 100.0));
        LocalPlace Anywhere() => new(metres * random.NextDouble(), metres * random.NextDouble());
        return new Mission
        {
            Stations =
            [
                .. Enumerable.Range(0, stations).Select(index => new Station($"s{index}")
                {
                    Place = Anywhere(),
                    Rate = Math.Pow(10, 0.5 + (1.5 * random.NextDouble())) / 3600,
                    Weight = hasWeights ? random.Next(1, 4) : 1,
                    Hold = hasLimits && random.Next(2) == 0 ? new(random.Next(10, 60), random.Next(120, 400)) : default,
                }),
            ],
            Travel = new StraightTravel { Speed = 5 },
            Order = (seed & 24) == 24 ? StationOrder.Listed : StationOrder.Shortest,
            Policy = new CyclicSettings(),
            Robots =
            [
                .. Enumerable.Range(0, robots).Select(index => new Robot($"r{index}")
                {
                    Home = Anywhere(),
                    Speed = random.Next(3, 10),
                    EnduranceS = hasBatteries ? 60 * random.Next(25, 60) : null,
                    Recharge = hasBatteries ? random.Next(3) == 0 ? new(180, IsSwap: true) : new(2400) : null,
                }),
            ],
        };
    }
}
