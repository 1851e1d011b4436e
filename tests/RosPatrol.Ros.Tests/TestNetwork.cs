using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using RosPatrol.Ros.Transport;
using RosPatrol.Ros.Transport.Rcl;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests;

public enum Carrier
{
    Memory,
    Cyclone,
    Rcl,
}

/// <summary>A network of a test's own, with the nodes on it and what they log.</summary>
internal sealed class TestNetwork : IDisposable, ILogger
{
    private static readonly Lazy<bool> RosConfined = new(ConfineRosToLoopback);

    private readonly List<RosNode> _nodes = [];
    private readonly Middleware _middleware;
    private readonly DdsDomain? _domain;

    public TestNetwork(Carrier carrier = Carrier.Memory)
    {
        Assert.SkipWhen(carrier == Carrier.Cyclone && Middleware.CycloneProblem is not null, Middleware.CycloneProblem ?? "");
        if (carrier == Carrier.Rcl)
        {
            SkipWithoutRos();
        }

        _domain = carrier == Carrier.Memory ? null : new DdsDomain();
        _middleware = carrier switch
        {
            Carrier.Cyclone => Middleware.Loopback(Domain.Id),
            Carrier.Rcl => new RclMiddleware(Domain.Id),
            _ => Middleware.InMemory(),
        };
    }

    public static string SourcedRmw => Marshal.PtrToStringUTF8(RclApi.rmw_get_implementation_identifier())!;

    public DdsDomain Domain => _domain ?? throw new InvalidOperationException("A network in memory has no domain.");

    public ConcurrentQueue<string> Logged { get; } = new();

    public static void SkipWithoutRos()
    {
        Assert.SkipUnless(new RosEnvironment(Environment.GetEnvironmentVariable).IsRosSourced, "No ROS 2 installation is sourced.");
        Assert.SkipUnless(RosConfined.Value, "Only Cyclone DDS and Fast DDS can be kept on loopback by these tests.");
    }

    public RosNode Node(string name, string arguments = "", TimeProvider? time = null)
    {
        var parsed = RosArguments.Parse(["--ros-args", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        _nodes.Add(new RosNode(name, _middleware, parsed, this, time));
        return _nodes[^1];
    }

    public Task UntilLogged(string text) =>
        Wait.Until(() => Logged.Any(line => line.Contains(text, StringComparison.Ordinal)), $"the log says '{text}'");

    public void Dispose()
    {
        _nodes.ForEach(node => node.Dispose());
        _domain?.Dispose();
    }

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Logged.Enqueue(formatter(state, exception));

    // .NET keeps a copy of the environment to itself, so C's has to be changed through C.
    private static bool ConfineRosToLoopback()
    {
        foreach ((var name, var value) in DdsDomain.LoopbackVariables)
        {
            Assert.Equal(0, setenv(Text(name), Text(value ?? ""), overwrite: 1));
        }

        return SourcedRmw is DdsVendor.Cyclone or DdsVendor.FastDds;
    }

    private static byte[] Text(string text) => System.Text.Encoding.UTF8.GetBytes(text + '\0');

    [DllImport("libc")]
    private static extern int setenv(byte[] name, byte[] value, int overwrite);
}
