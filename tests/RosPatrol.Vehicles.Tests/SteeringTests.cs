using CsCheck;
using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.CmdVel;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Tests;

public sealed class SteeringTests
{
    private static readonly SteeringLimits Limits = new(Speed: 2, ClimbSpeed: 1, Acceleration: 1, TurnRate: 1, TurnAcceleration: 2);

    // From 50 commands a second to one every three seconds, which is odometry at 30 Hz under a clock at 100 times real time.
    private static readonly Gen<double> Intervals = Gen.Int[0, 3].Select(index => new[] { 0.02, 0.1, 0.5, 3 }[index]);

    private static readonly Gen<YawPose> Poses = Gen.Select(Gen.Double[-30, 30], Gen.Double[-30, 30], Gen.Double[2, 9], Gen.Double[-3, 3])
        .Select((x, y, z, yaw) => new YawPose(new Position(x, y, z), yaw));

    [Fact]
    public void A_rover_parks_at_any_goal_within_its_limits() => Gen.Select(Poses, Poses, Intervals).Sample(
        (start, goal, interval) =>
        {
            var path = Follow(new DriveSteering(goal.Position, goal.Yaw, Limits, deadband: 0.1), start, interval, flies: false);

            Assert.InRange(path[^1].Position.GroundDistanceTo(goal.Position), 0, 0.2);
            Assert.InRange(YawPose.Wrap(path[^1].Yaw - goal.Yaw), -0.03, 0.03);
            var arrived = path.SkipWhile(pose => pose.Position.GroundDistanceTo(goal.Position) > 0.5);
            Assert.All(arrived, pose => Assert.InRange(pose.Position.GroundDistanceTo(goal.Position), 0, 0.5));
        },
        seed: "0000000000Aa",
        iter: 40,
        threads: 1);

    [Fact]
    public void An_aircraft_crosses_at_the_greater_height_and_hovers_at_any_goal() => Gen.Select(Poses, Poses, Intervals).Sample(
        (start, goal, interval) =>
        {
            var path = Follow(new FlightSteering(goal.Position, goal.Yaw, Limits, lands: false), start, interval, flies: true);

            Assert.InRange(path[^1].Position.DistanceTo(goal.Position), 0, 0.05);
            Assert.InRange(YawPose.Wrap(path[^1].Yaw - goal.Yaw), -0.03, 0.03);
            var crossing = path.Select(pose => pose.Position)
                .Where(at => at.GroundDistanceTo(start.Position) > 0.1 && at.GroundDistanceTo(goal.Position) > 1);
            Assert.All(crossing, at => Assert.True(at.Z >= Math.Max(start.Position.Z, goal.Position.Z) - 0.5));
        },
        seed: "0000000000Aa",
        iter: 40,
        threads: 1);

    [Fact]
    public void An_aircraft_with_a_crossing_height_climbs_to_it_first_and_descends_over_the_goal()
    {
        var (start, goal) = (new Position(0, 0, 5), new Position(20, 0, 8));

        var path = Follow(new FlightSteering(goal, null, Limits, lands: false, crossingHeight: 15), new YawPose(start, 0), 0.1, flies: true);

        Assert.InRange(path[^1].Position.DistanceTo(goal), 0, 0.05);
        Assert.All(path.Where(pose => pose.Position.X is > 0.1 and < 19), pose => Assert.InRange(pose.Position.Z, 14.5, 15.1));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    [InlineData(-1.5)]
    public void A_landing_ends_on_the_ground_wherever_that_is(double ground)
    {
        var steering = new FlightSteering(new Position(3, 4), null, Limits, lands: true);

        var path = Follow(steering, new YawPose(new Position(10, 10, 5), 0), 0.05, flies: true, ground, until: () => steering.Landed);

        Assert.True(steering.Landed);
        Assert.InRange(path[^1].Position.DistanceTo(new Position(3, 4, ground)), 0, 0.1);
    }

    private static List<YawPose> Follow(
        ISteering steering, YawPose pose, double interval, bool flies, double ground = 0, Func<bool>? until = null)
    {
        const double Rounding = 1e-9;
        List<YawPose> path = [];
        var velocity = default(Velocity);
        while (path.Count * interval < 100 + (100 * interval) && until?.Invoke() != true)
        {
            var next = steering.Steer(pose, velocity, new SteeringStep(interval, interval));
            Assert.True(double.Hypot(next.X, next.Y) <= Limits.Speed + Rounding && Math.Abs(next.Z) <= Limits.ClimbSpeed + Rounding);
            Assert.True(double.Hypot(next.X - velocity.X, next.Y - velocity.Y) <= (Limits.Acceleration * interval) + Rounding);
            Assert.True(Math.Abs(next.Turn) <= Limits.TurnRate + Rounding);
            velocity = next;

            var (east, north) = flies ? (next.X, next.Y) : (next.X * Math.Cos(pose.Yaw), next.X * Math.Sin(pose.Yaw));
            var at = pose.Position;
            pose = new YawPose(
                new Position(at.X + (east * interval), at.Y + (north * interval), Math.Max(ground, at.Z + (next.Z * interval))),
                pose.Yaw + (next.Turn * interval));
            path.Add(pose);
        }

        return path;
    }
}
