using System.Collections.Concurrent;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.EndToEnd.Tests.Vehicles;

/// <summary>Runs a stand-in and <c>/clock</c> at up to ten times real time, and keeps the track that the vehicle really took.</summary>
internal sealed class FastWorld : IDisposable
{
    private const double StepSeconds = 0.1;

    private readonly ConcurrentQueue<Position> _track = new();
    private readonly Thread _thread;
    private volatile bool _ended;

    public FastWorld(RosNode node, IStandIn standIn, Func<Position> truth)
    {
        var clock = node.CreatePublisher<ClockMessage>("/clock", Qos.Default);
        _thread = new Thread(() =>
        {
            while (!_ended)
            {
                standIn.Advance(StepSeconds);
                _track.Enqueue(truth());
                clock.Publish(new ClockMessage(Time.FromSeconds(_track.Count * StepSeconds)));
                Thread.Sleep(10);
            }
        });
        _thread.Start();
    }

    /// <summary>How long the vehicle has really been within a distance of a place.</summary>
    public double SecondsAt(Position place, double tolerance) => _track.Count(at => at.DistanceTo(place) <= tolerance) * StepSeconds;

    public void Dispose()
    {
        _ended = true;
        _thread.Join();
    }
}
