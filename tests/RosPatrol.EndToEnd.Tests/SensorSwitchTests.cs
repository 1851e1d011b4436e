using System.Collections.Concurrent;
using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests;

public sealed class SensorSwitchTests
{
    [Fact]
    public async Task The_sensor_runs_for_each_watch_and_no_time_is_watched_while_it_refuses()
    {
        using var field = new Field(Triangle.Holding("1h"));
        var (probe, camera) = (new Probe(field.Join()), field.Join("camera"));
        var watching = probe.Collect<BoolMessage>(Topics.Watching, Qos.Latched);
        var (switched, hasCard) = (new ConcurrentQueue<bool>(), false);
        camera.CreateService<SetBoolRequest, SetBoolResponse>("record", request =>
        {
            if (!Volatile.Read(ref hasCard))
            {
                return new(false, "no card");
            }

            switched.Enqueue(request.Data);
            return new(true, "");
        });
        field.Own(new PuppetRobot(field.Join("robot")));
        var patrol = field.StartPatrol("sensor.service:=record", "leg.margin_s:=1000.0");

        await Wait.Until(() => probe.Health("sensor") is { Level: DiagnosticLevel.Error, Message: "/record refused to start the sensor: 'no card'" });
        await Wait.Until(() => probe.Status?.Message == "At a, waiting for the sensor to start");
        Assert.All(probe.Statuses, status => Assert.Equal(0, status.HeldS));

        Volatile.Write(ref hasCard, true);
        await probe.Until(Activity.Holding, "a");
        await probe.CallAsync("skip");
        await probe.Until(Activity.Holding, "b");
        await Wait.Until(() => watching.Count == 4);
        Assert.Equal([false, true, false, true], watching.Select(message => message.Data));

        Assert.Equal(0, await patrol.StopAsync(Signal.Interrupt));
        Assert.Equal([true, false, true, false], switched);
    }
}
