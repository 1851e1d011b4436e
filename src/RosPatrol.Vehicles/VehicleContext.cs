using Microsoft.Extensions.Logging;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Ros;

namespace RosPatrol.Vehicles;

/// <summary>An instant by the ROS clock, which motion follows, and by the wall clock, which the network follows.</summary>
internal readonly record struct Moment(TimeSpan Ros, TimeSpan Wall);

/// <summary>What every vehicle needs of its surroundings.</summary>
/// <param name="wake">Asks for a step at once, from any thread, because something new has arrived.</param>
internal sealed class VehicleContext(RosNode node, IVehicleListener listener, ILogger log, TimeProvider wall, Action wake)
{
    private readonly long _created = wall.GetTimestamp();

    public RosNode Node => node;

    public IVehicleListener Listener => listener;

    public ILogger Log => log;

    public Action Wake => wake;

    /// <summary>What the log says of the vehicle's flight when the last run ended.</summary>
    public FlightRecord? LastFlight { get; init; }

    /// <summary>Where the log says that the robot last stood on its dock.</summary>
    public DockPose? LastDock { get; init; }

    public Moment Now => new(node.Clock.Elapsed, wall.GetElapsedTime(_created));

    /// <summary>
    /// Whether a time has passed by the ROS clock, and half of it by the wall clock too. So nothing ages while a simulation
    /// is paused, and one that runs a hundred times as fast as its messages come does not make them all look late.
    /// </summary>
    public bool HasPassed(TimeSpan time, Moment since)
    {
        var now = Now;
        return now.Ros - since.Ros > time && now.Wall - since.Wall > time / 2;
    }
}
