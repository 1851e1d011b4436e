using System.Collections.Concurrent;
using Microsoft.Extensions.Time.Testing;
using RosPatrol.Executive;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Formats.Missions;
using RosPatrol.Planning.Travel;
using RosPatrol.Testing;
using RosPatrol.Vehicles;

namespace RosPatrol.Node.Tests;

/// <summary>The test is the executive's thread, and is busy for as long as it takes nothing from the inbox.</summary>
public sealed class ReflexTests : IPatrolObserver, IAsyncDisposable
{
    private readonly FakeTimeProvider _wall = new();
    private readonly Inbox _inbox = new();
    private readonly Robot _robot = new();
    private readonly Reflex _reflex;
    private readonly Patrol _patrol;

    public ReflexTests()
    {
        var mission = MissionFile.Parse("stations: [{name: a, x: 5, y: 0}, {name: b, x: 9, y: 0}]\ntravel: {speed: 1}", "mission", "/").Mission;
        _reflex = new Reflex(_robot, _inbox, _wall);
        _patrol = new Patrol(new Planner(mission), _reflex, this, new());
        Step(charge: null);
        _robot.Orders.Clear();
    }

    public ValueTask DisposeAsync() => _robot.DisposeAsync();

    [Fact]
    public async Task A_pause_stops_the_robot_of_a_busy_executive_which_cannot_start_it_again()
    {
        _reflex.PostPause((patrol, now) => patrol.Pause(now));
        await Stall(orders: 1);
        _patrol.Skip(0);
        Assert.Equal(["stop"], _robot.Orders);

        Step(charge: 0.5);
        _patrol.Resume(0);
        Assert.Equal(["stop", "stop", "engage", "b"], _robot.Orders);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(null)]
    public async Task A_low_battery_sends_it_home_and_the_executive_agrees_even_if_the_reading_has_recovered(double? before)
    {
        Step(before);
        Read(0.19);
        await Stall(orders: 1);
        _patrol.Skip(0);
        Assert.Equal(["home 0"], _robot.Orders);

        Step(charge: 0.25);
        Assert.Equal((Activity.LowBattery, "home 0"), (_patrol.Activity, _robot.Orders.Last()));
    }

    [Fact]
    public async Task A_pause_that_the_executive_has_taken_is_not_made_again_after_a_resume()
    {
        _reflex.PostPause((patrol, now) => patrol.Pause(now));
        _inbox.Post((patrol, now) => patrol.Resume(now));
        Step(charge: 0.5);
        Read(0.1);
        await Stall(orders: 4);

        Assert.Equal(["stop", "engage", "a", "home 0"], _robot.Orders);
    }

    [Theory]
    [InlineData(Activity.LowBattery)]
    [InlineData(Activity.TakenOver)]
    public void It_has_no_orders_where_a_pause_or_a_low_battery_would_change_nothing(Activity activity)
    {
        if (activity == Activity.TakenOver)
        {
            _inbox.TakenOver("a pilot");
        }

        Step(charge: activity == Activity.LowBattery ? 0.1 : 0.5);

        Assert.Equal((activity, false, null), (_patrol.Activity, _patrol.StandingOrders.StopsOnPause, _patrol.StandingOrders.HomeAtCharge));
    }

    private void Read(double charge)
    {
        _robot.Report = new() { Battery = charge };
        ((IVehicleListener)_inbox).Changed();
    }

    private Task Stall(int orders)
    {
        _wall.Advance(Reflex.Patience);
        return Wait.Until(() => _robot.Orders.Count >= orders);
    }

    private void Step(double? charge)
    {
        while (_inbox.TakeCommand() is { } command)
        {
            command(_patrol, 0);
        }

        _patrol.Observe(0, new VehicleState { Ready = true, Located = true, Position = default(Position), Battery = charge });
        _reflex.Brief(_patrol);
    }

    private sealed class Robot : IRosVehicle
    {
        public ConcurrentQueue<string> Orders { get; } = new();

        public string Frame => "map";

        public VehicleReport Report { get; set; } = new();

        public bool HasCaughtUp => true;

        public void GoTo(in Goal goal) => Orders.Enqueue(goal.Station!);

        public void Stop() => Orders.Enqueue("stop");

        public void ReturnHome(Goal? home) => Orders.Enqueue($"home {home?.Position?.X}");

        public void Engage() => Orders.Enqueue("engage");

        public ValueTask DisposeAsync() => default;
    }
}
