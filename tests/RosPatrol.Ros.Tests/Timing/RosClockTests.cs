using Microsoft.Extensions.Time.Testing;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Ros.Tests.Timing;

public sealed class RosClockTests : IDisposable
{
    private readonly TestNetwork _network = new();
    private readonly FakeTimeProvider _wall = new(DateTimeOffset.FromUnixTimeSeconds(1_700_000_000));
    private readonly RosNode _node;
    private readonly Publisher<ClockMessage> _simulator;

    public RosClockTests()
    {
        _node = _network.Node("patrol", "-p use_sim_time:=true", _wall);
        _simulator = _node.CreatePublisher<ClockMessage>("/clock", Qos.Default);
    }

    private RosClock Clock => _node.Clock;

    [Fact]
    public void Without_use_sim_time_the_clock_topic_means_nothing()
    {
        var clock = _network.Node("other", time: _wall).Clock;

        Tick(5);
        _wall.Advance(TimeSpan.FromSeconds(2.5));

        Assert.Equal(
            (new Time(1_700_000_002, 500_000_000), 2.5, true, false),
            (clock.Now, clock.Elapsed.TotalSeconds, clock.IsStarted, clock.IsPaused));
    }

    [Fact]
    public void Simulated_time_starts_at_the_first_tick_that_is_not_zero()
    {
        _wall.Advance(TimeSpan.FromMinutes(1));
        Tick(0);
        Assert.Equal((false, false), (Clock.IsStarted, Clock.IsPaused));

        Tick(5000);

        Assert.Equal((true, 5000, TimeSpan.Zero), (Clock.IsStarted, Clock.Now.Sec, Clock.Elapsed));
    }

    [Fact]
    public void A_simulator_that_repeats_its_time_is_paused()
    {
        Tick(1, 3);
        _wall.Advance(TimeSpan.FromSeconds(10));
        Tick(3);
        Assert.Equal((true, 2), (Clock.IsPaused, Clock.Elapsed.TotalSeconds));

        Tick(4);

        Assert.False(Clock.IsPaused);
    }

    [Fact]
    public void A_jump_back_is_announced_and_takes_no_time()
    {
        List<bool> jumps = [];
        Clock.Ticked += tick => jumps.Add(tick.JumpedBack);

        Tick(100, 160, 2, 5);

        Assert.Equal([false, false, true, false], jumps);
        Assert.Equal((5, 63), (Clock.Now.Sec, Clock.Elapsed.TotalSeconds));
    }

    [Fact]
    public void Two_clocks_behind_one_publisher_stop_the_time_until_one_is_gone()
    {
        Tick(100, 101, 1, 102, 2, 103, 104, 3);
        Assert.Equal((true, 1), (Clock.HasSeveralSources, Clock.Elapsed.TotalSeconds));

        Tick(4);
        _wall.Advance(TimeSpan.FromSeconds(3));
        Tick(4.5);

        Assert.Equal((false, 4.5, 1.5), (Clock.HasSeveralSources, Clock.Now.TotalSeconds, Clock.Elapsed.TotalSeconds));
    }

    [Fact]
    public void A_second_publisher_adds_no_time_however_far_ahead_it_is()
    {
        Tick(1, 2);
        _node.CreatePublisher<ClockMessage>("/clock", Qos.Default).Publish(new(Time.FromSeconds(1e9)));
        _node.Drain();
        Assert.Equal((false, 1), (Clock.HasSeveralSources, Clock.Elapsed.TotalSeconds));

        Tick(3, 4);

        Assert.Equal((true, 1), (Clock.HasSeveralSources, Clock.Elapsed.TotalSeconds));
    }

    [Fact]
    public void A_short_recording_that_loops_is_one_clock()
    {
        Tick(1, 2, 3, 4, 1, 2, 3, 4, 1, 2);

        Assert.Equal((false, 7), (Clock.HasSeveralSources, Clock.Elapsed.TotalSeconds));
    }

    [Theory]
    [InlineData(1.25, 1, 250_000_000)]
    [InlineData(-0.5, -1, 500_000_000)]
    [InlineData(1e12, int.MaxValue, 0)]
    public void Seconds_become_a_stamp(double seconds, int sec, uint nanosec) => Assert.Equal(new(sec, nanosec), Time.FromSeconds(seconds));

    public void Dispose() => _network.Dispose();

    private void Tick(params double[] seconds)
    {
        foreach (var time in seconds)
        {
            _simulator.Publish(new(Time.FromSeconds(time)));
            _node.Drain();
        }
    }
}
