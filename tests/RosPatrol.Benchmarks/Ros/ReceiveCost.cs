using System.CommandLine;
using System.Diagnostics;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.Benchmarks.Ros;

/// <summary>What the ROS client alone costs: a bare node receives odometry from another process, over loopback.</summary>
internal static class ReceiveCost
{
    // Long enough for the runtime to finish optimising the code that is used.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Measured = TimeSpan.FromSeconds(20);

    public static Odometry Message { get; } = new(new(new(1, 0), "odom"), "base_link", new(default(Pose)), new(default(Twist)));

    public static Command Create()
    {
        var rate = new Option<int>("--rate") { Description = "Messages per second.", DefaultValueFactory = _ => 50 };
        var middleware = new Option<string>("--middleware") { Description = "cyclone or rcl.", DefaultValueFactory = _ => "cyclone" };
        var role = new Option<string>("--role") { Hidden = true };
        var command = new Command(
            "receive", "Measures the start-up, CPU and memory of a node that only receives odometry.") { rate, middleware, role };
        command.SetAction(parsed => parsed.GetValue(role) switch
        {
            "talker" => Talk(parsed.GetValue(rate)),
            "listener" => Listen(),
            _ => RunBoth(parsed.GetValue(rate), parsed.GetRequiredValue(middleware)),
        });
        return command;
    }

    private static int RunBoth(int rate, string middleware)
    {
        using var domain = new DdsDomain();
        Process Start(string role)
        {
            ProcessStartInfo start = domain.Apply(new(Environment.ProcessPath!, ["receive", "--role", role, "--rate", $"{rate}"]));
            start.Environment["ROSPATROL_MIDDLEWARE"] = middleware;
            return Process.Start(start)!;
        }

        using Process talker = Start("talker");
        using Process listener = Start("listener");
        listener.WaitForExit();
        talker.Kill();
        return listener.ExitCode;
    }

    private static int Talk(int rate)
    {
        using var node = new RosNode("talker", Middleware.Choose());
        Publisher<Odometry> publisher = node.CreatePublisher<Odometry>("odom", Qos.SensorData);
        for (long sent = 0; node.Clock.Elapsed < 2 * (WarmUp + Measured); Thread.Sleep(1))
        {
            for (; sent < node.Clock.Elapsed.TotalSeconds * rate; sent++)
            {
                publisher.Publish(Message);
            }
        }

        return 0;
    }

    private static int Listen()
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        using var node = new RosNode("listener", Middleware.Choose());
        Subscription odometry = node.Subscribe<Odometry>("odom", Qos.SensorData, _ => { });
        Console.WriteLine(
            $"{node.MiddlewareDescription}: started in {(Environment.CpuUsage.TotalTime - before).TotalMilliseconds:0} ms of CPU");

        Thread.Sleep(WarmUp);
        (before, long received, long dropped, long memory) =
            (Environment.CpuUsage.TotalTime, odometry.Received, odometry.Dropped, Environment.WorkingSet);
        Thread.Sleep(Measured);
        double load = (Environment.CpuUsage.TotalTime - before) / Measured;

        Console.WriteLine(
            $"{(odometry.Received - received) / Measured.TotalSeconds:0} messages/s, {odometry.Dropped - dropped} dropped, "
            + $"{100 * load:0.00}% of one core, resident memory from {memory / 1e6:0} to {Environment.WorkingSet / 1e6:0} MB");
        return odometry.Received > received ? 0 : 1;
    }
}
