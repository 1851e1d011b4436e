using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using RosPatrol.Executive.Missions;
using RosPatrol.Node.Fleets;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles;

namespace RosPatrol.Node.SimulatedRobot;

/// <summary>A ROS node that plays the robot and its detector. It follows <c>goal_pose</c>, and knows of the patrol only through topics.</summary>
internal sealed class SimRobot : BackgroundService
{
    public const string Name = "sim_robot";

    // A longer step of another simulator's time is a leap, in which nothing was watched.
    private const double LongestStepS = 5;

    private readonly RosNode _node;
    private readonly Mission? _truth;
    private readonly Publisher<EventMessage> _events;
    private readonly Publisher<BatteryState>? _battery;
    private readonly double _speedup;
    private readonly double _rateHz;
    private readonly bool _hasBody;

    public SimRobot(RosNode node, Mission? truth)
    {
        truth = truth is not null && FleetMember.RobotOf(node, truth) is { } robot ? truth.For(robot) : truth;
        (_node, _truth) = (node, truth);
        var parameters = node.Parameters;
        _hasBody = parameters.Declare("body", true, "Move, and publish odom and /clock. False only detects events, from another simulator's odom.").Value;
        var hasBattery = parameters.Declare("battery", _hasBody, "Publish battery_state, by the mission's endurance and recharge.").Value;
        _battery = hasBattery ? node.CreatePublisher<BatteryState>("battery_state", Qos.Default) : null;
        _speedup = parameters.Declare("speedup", 1.0, "How much faster than real time /clock runs.", new() { Range = (0.01, 100_000) }).Value;
        _rateHz = parameters.Declare("rate_hz", 50.0, "How often odom and /clock are published, in real time.", new() { Range = (1, 1000) }).Value;
        var radiusM = parameters.Declare(
            "detection_radius_m", 1.0, "How near a station its events are seen, beyond the mission's sensor.radius.", new() { Range = (0, 1e6) });
        World = new HiddenEvents(truth, parameters.Declare("seed", 1, "Picks the random events.").Value, radiusM.Value);
        _events = node.CreatePublisher<EventMessage>(Topics.Events, Qos.Default with { Depth = 1000 });
        node.Subscribe<PlanMessage>(Topics.Plan, Qos.Latched, World.Follow);
    }

    public HiddenEvents World { get; }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => _hasBody ? DriveAsync(stoppingToken) : RideAlongAsync(stoppingToken);

    private async Task DriveAsync(CancellationToken stoppingToken)
    {
        var body = new SimBody(_truth);
        var clock = _node.CreatePublisher<ClockMessage>("/clock", Qos.Default);
        var odometry = _node.CreatePublisher<Odometry>("odom", Qos.Default);
        using var goals = _node.Subscribe<PoseStamped>("goal_pose", Qos.Latched, body.GoTo);
        using var status = _node.Subscribe<StatusMessage>(Topics.Status, Qos.Latched, message => body.Hear(message.State));
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1 / _rateHz));

        // Starting from the real date gives a mission's hours a meaning, and at real speed the patrol needs no use_sim_time.
        var nowS = Time.FromDateTimeOffset(DateTimeOffset.UtcNow).TotalSeconds;
        var watch = Stopwatch.StartNew();
        for (var (tick, before) = (0L, TimeSpan.Zero); await timer.WaitForNextTickAsync(stoppingToken); tick++)
        {
            // On a busy machine fast time slows down instead of leaping.
            var passed = watch.Elapsed - before;
            before += passed;
            var stepS = _speedup * (_speedup > 1 && passed > 2 * timer.Period ? 2 * timer.Period : passed).TotalSeconds;
            body.Move(stepS);
            nowS += stepS;

            var header = new Header(Time.FromSeconds(nowS), _truth?.Frame ?? VehicleFactory.DefaultFrame);
            var (x, y, z) = body.Position;
            clock.Publish(new(header.Stamp));
            odometry.Publish(
                new(header, "base_link", new(new Pose(new(x, y, z), Quaternion.FromYaw(body.Yaw))), new(new Twist(new(body.Speed, 0, 0), default))));
            World.Look(body.Position, nowS - stepS, nowS).ForEach(_events.Publish);

            // In fast time ten ticks would be a good part of a sortie.
            if (tick % 10 == 0 || (_truth?.Recharge is not null && _speedup > 1))
            {
                _battery?.Publish(new BatteryState(header, (float)body.Charge));
            }
        }
    }

    private async Task RideAlongAsync(CancellationToken stoppingToken)
    {
        var (body, beforeS) = (new SimBody(_truth), double.NaN);
        using var status = _node.Subscribe<StatusMessage>(Topics.Status, Qos.Latched, message => body.Hear(message.State));
        using var odometry = _node.Subscribe<Odometry>("odom", Qos.SensorData, message =>
        {
            var (nowS, (x, y, z)) = (message.Header.Stamp.TotalSeconds, message.Pose.Pose.Position);
            if (nowS - beforeS is > 0 and <= LongestStepS)
            {
                var (forward, left, up) = message.Twist.Twist.Linear;
                body.Ride(new Position(x, y, z), double.Hypot(double.Hypot(forward, left), up), nowS - beforeS);
                World.Look(body.Position, beforeS, nowS).ForEach(_events.Publish);
                if (Math.Floor(nowS * 5) > Math.Floor(beforeS * 5))
                {
                    _battery?.Publish(new BatteryState(message.Header, (float)body.Charge));
                }
            }

            beforeS = nowS;
        });
        await Task.Delay(Timeout.Infinite, stoppingToken);
    }
}
