using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Ros;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.CmdVel;
using RosPatrol.Vehicles.Mavros;
using RosPatrol.Vehicles.Nav2;
using RosPatrol.Vehicles.Px4;

namespace RosPatrol.Vehicles;

/// <summary>Makes the vehicle that the parameter <c>vehicle</c> names. Each kind declares its own parameters.</summary>
internal static class VehicleFactory
{
    public const string DefaultFrame = "map";

    private static readonly Dictionary<string, Func<VehicleContext, string, IVehicleDriver>> Kinds = new()
    {
        ["plain"] = (context, frame) => new PlainVehicle(context, frame),
        ["nav2"] = (context, frame) => new Nav2Vehicle(context, frame),
        ["px4"] = (context, frame) => new AutopilotVehicle(context, frame, new Px4Link(context)),
        ["mavros"] = (context, frame) => new AutopilotVehicle(context, frame, new MavrosLink(context)),
        ["cmd_vel"] = (context, frame) => new CmdVelVehicle(context, frame),
    };

    /// <summary>The vehicle runs, and may call the listener, from this moment. Dispose it before the node.</summary>
    /// <param name="missionFrame">Null where the mission names none.</param>
    public static IRosVehicle Create(RosNode node, IVehicleListener listener, string? missionFrame, PatrolMemory memory, ILogger log)
    {
        var frame = missionFrame ?? DefaultFrame;
        return new VehicleLoop(node, listener, log, frame, memory, context => CreateDriver(context, frame));
    }

    public static IVehicleDriver CreateDriver(VehicleContext context, string frame)
    {
        var kind = context.Node.Parameters.Declare("vehicle", "plain", "What moves the robot.", new() { Choices = [.. Kinds.Keys] });
        return Kinds[kind.Value](context, frame);
    }
}
