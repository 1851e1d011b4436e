using RosPatrol.Planning.Policies;
using static RosPatrol.Planning.Tests.Policies.Plans;

namespace RosPatrol.Planning.Tests.Policies;

public class OutlookTests
{
    [Fact]
    public void The_papers_example_has_the_figures_of_its_theorems()
    {
        var outlook = Of(PaperDemands, PaperTravel);

        Assert.Equal(18.14, outlook.EqualHold.WorstDelayS, 0.005);
        Assert.All(outlook.EqualHold.MeanHoldsS, hold => Assert.Equal(outlook.EqualHoldS, hold));
        Assert.Equal(170, outlook.RoundsToSettle);
        Assert.Equal(0.02623, outlook.TravelErrorCost, 0.00001);
        Assert.Equal((PaperDelay(2.25, 0.235987, 4.58563) / 10.26658) - 1, outlook.RateErrorCost, 0.0001);
        Assert.Equal(4.5856, outlook.DelayByPeriod.MinBy(point => point.WorstDelayS).PeriodS, 0.0001);
        Assert.Empty(outlook.SparseStations);
    }

    [Fact]
    public void A_station_seen_less_than_monthly_is_sparse() =>
        Assert.Equal([1], Of([new Demand(1.0 / 3600), new Demand(1.0 / (7 * 86_400), GreatestHoldS: 60)], 600).SparseStations);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Without_a_round_there_is_no_curve(int stations) => Assert.Empty(Of(PaperDemands[..stations], 0).DelayByPeriod);

    private static Outlook Of(Demand[] demands, double travel)
    {
        var route = Ring(Enumerable.Range(0, demands.Length), travel);
        return Outlook.Of(new CyclicSettings().For(demands, route), route, station => demands[station]);
    }
}
