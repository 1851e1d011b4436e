using Microsoft.Extensions.Logging;
using RosPatrol.Ros;
using RosPatrol.Testing;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

public sealed class VehicleLoopTests
{
    [Fact]
    public async Task The_heartbeat_goes_on_while_the_log_is_blocked_and_disposal_hands_over_to_hold()
    {
        var network = Middleware.InMemory();
        using var executive = new VehicleRig();
        using var log = new BlockedLog();
        using var robot = new RosNode("px4", network);
        using var node = new RosNode("patrol", network, VehicleRig.Arguments("vehicle:=px4"));
        var autopilot = new FakeAutopilot(AutopilotKind.Px4, TimeProvider.System) { OffboardTimeout = Wait.Patience };
        var px4 = new FakePx4(robot, "1.18", autopilot);
        var vehicle = VehicleFactory.Create(node, executive, missionFrame: null, memory: default, log);

        autopilot.Launch(FlightMode.Other);
        vehicle.Engage();
        await Until(() => log.IsBlocked && autopilot.Beats > 0);
        autopilot.Select(FlightMode.External);
        await Until(() => vehicle.Report.NotReady is null && autopilot.Setpoints > 5);
        log.Release();

        var disposal = vehicle.DisposeAsync().AsTask();
        await Until(() => disposal.IsCompleted);
        Assert.Equal(FlightMode.Hold, autopilot.Mode);

        Task Until(Func<bool> condition) => Wait.Until(() =>
        {
            px4.Advance(0.1);
            return condition();
        });
    }

    private sealed class BlockedLog : ILogger, IDisposable
    {
        private readonly TaskCompletionSource _released = new();

        public bool IsBlocked { get; private set; }

        public void Release() => _released.TrySetResult();

        public void Dispose() => Release();

        public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            IsBlocked = true;
            _released.Task.Wait();
        }
    }
}
