using RosPatrol.Executive.Routing;
using static RosPatrol.Executive.Tests.Routing.RouterRig;

namespace RosPatrol.Executive.Tests.Routing;

public sealed class LegLearningTests
{
    private readonly Router _router = Square.Routed();

    [Fact]
    public void A_slow_robot_is_learned_within_a_round_and_on_legs_not_yet_driven()
    {
        _router.Adopt(_router.Search());
        Assert.True(Drive(rounds: 1, _ => 150));
        Assert.InRange(_router.Route.TravelS, 530, 600);
        Assert.Null(_router.TravelLowerBoundS);

        Drive(rounds: 20, _ => 150);
        Assert.Equal(600, _router.Route.TravelS, 6.0);
        Assert.Equal(150 * Math.Sqrt(2), _router.Route.LegS('a', 'c'), 1.0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void One_blocked_leg_changes_nothing(int roundsBefore)
    {
        Assert.False(Drive(roundsBefore, _ => 100));
        Assert.False(Drive(rounds: 1, from => from == 'b' ? 5_000 : 100));
        Assert.False(Drive(rounds: 3, _ => 100));
        Assert.Equal(100, _router.Route.LegS('b', 'c'), 1e-9);
    }

    [Fact]
    public void A_leg_that_is_always_slow_is_learned_alone_and_forgotten_when_its_station_moves()
    {
        Drive(rounds: 30, from => from == 'b' ? 300 : 100);
        Assert.Equal((300, 100), (_router.Route.LegS('b', 'c'), _router.Route.LegS('c', 'd')));
        Assert.Equal(600, _router.Route.TravelS, 6.0);

        Assert.Equal(300, Square.With(At('d', 0, 110)).Routed(_router).Route.LegS('b', 'c'));
        Assert.Equal(110, Square.With(At('b', 100, -10)).Routed(_router).Route.LegS('b', 'c'), 1e-9);
    }

    [Fact]
    public void Noise_averages_out()
    {
        var random = new Random(1);
        Drive(rounds: 50, _ => 100 + random.Next(41));
        Assert.Equal(480, _router.Route.TravelS, 15.0);
    }

    [Fact]
    public void Nothing_is_learned_from_nonsense_or_with_learning_off()
    {
        Assert.False(Drive(rounds: 5, from => from == 'a' ? double.NaN : from == 'b' ? -1 : double.PositiveInfinity));
        Assert.False(_router.ObserveLeg('a', 'z', 500));
        (Square with { Learning = false }).Routed(_router);
        Assert.False(Drive(rounds: 5, _ => 500));
        Assert.Equal(100, _router.Route.LegS('a', 'b'));
    }

    private bool Drive(int rounds, Func<char, double> secondsFrom)
    {
        var routeChanged = false;
        for (var leg = 0; leg < 4 * rounds; leg++)
        {
            routeChanged |= _router.ObserveLeg("abcd"[leg % 4], "bcda"[leg % 4], secondsFrom("abcd"[leg % 4]));
        }

        return routeChanged;
    }
}
