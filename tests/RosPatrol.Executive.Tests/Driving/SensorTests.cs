using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;

namespace RosPatrol.Executive.Tests.Driving;

public sealed class SensorTests
{
    private readonly Bench _bench = new();

    [Fact]
    public void Time_with_the_sensor_off_is_not_watched_even_after_the_vehicle_has_ended_its_goal()
    {
        SwitchSensor(on: false);
        _bench.Arrive();
        _bench.Patrol.GoalEnded(_bench.Now, _bench.Patrol.Goal!.Value.Id, "Nav2 reported success");
        _bench.Wait(40);
        Assert.Equal((true, Activity.Travelling), (_bench.Patrol.IsAtStation, _bench.Patrol.Activity));

        SwitchSensor(on: true);
        _bench.Wait(100);
        SwitchSensor(on: false);
        _bench.Wait(30);
        SwitchSensor(on: true);
        _bench.Serve();

        Assert.Equal(Bench.HoldA, Assert.Single(_bench.Visits).WatchedS, 1e-6);
        Assert.Equal(Bench.HoldA + 70, _bench.Now, 1e-6);
        Assert.Empty(_bench.Failures);
    }

    [Fact]
    public void A_sensor_that_never_starts_fails_the_tries_at_a_station_and_the_patrol_moves_on()
    {
        SwitchSensor(on: false);
        for (var tries = 0; tries < 3; tries++)
        {
            _bench.Arrive();
            _bench.Wait(60);
        }

        Assert.Equal(Enumerable.Repeat(("a", "the sensor did not start"), 3), _bench.Failures);
        Assert.Equal("b", _bench.Target);
        Assert.Empty(_bench.Visits);
    }

    [Fact]
    public void A_station_faces_what_it_looks_at_wherever_it_is_moved_until_it_is_given_a_yaw()
    {
        var bench = new Bench(Bench.Appendix with { Stations = [Bench.At("a", 1, 1) with { LookAt = new LocalPlace(0, 2) }] });
        Assert.Equal(0.75 * Math.PI, bench.Patrol.Goal!.Value.Yaw!.Value, 1e-12);

        bench.Edit(new StationChange(ChangeKind.Set, "a") { Place = new LocalPlace(0, 7) });
        Assert.Equal(-0.5 * Math.PI, bench.Patrol.Goal.Value.Yaw!.Value, 1e-12);

        bench.Edit(new StationChange(ChangeKind.Set, "a") { Yaw = 1 });
        Assert.Equal(1, bench.Patrol.Goal.Value.Yaw);
    }

    private void SwitchSensor(bool on) => _bench.Report(state => state with { SensorIsOff = !on });
}
