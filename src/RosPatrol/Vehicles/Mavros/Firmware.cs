using RosPatrol.Vehicles.Autopilots;

namespace RosPatrol.Vehicles.Mavros;

/// <summary>An autopilot behind MAVROS, and what it calls the modes that the node uses.</summary>
internal sealed record Firmware(string Name, bool Flies, bool IsArduPilot, string External, string Hold, string Return)
{
    public static readonly Firmware Px4Copter =
        new("PX4 multicopter", Flies: true, IsArduPilot: false, "OFFBOARD", "AUTO.LOITER", "AUTO.RTL");

    // Not LOITER, which follows the throttle stick: with that down, as in an unattended flight, the aircraft would descend.
    public static readonly Firmware ArduCopter = new("ArduPilot Copter", Flies: true, IsArduPilot: true, "GUIDED", "BRAKE", "RTL");
    public static readonly Firmware ArduRover = new("ArduPilot Rover", Flies: false, IsArduPilot: true, "GUIDED", "HOLD", "RTL");

    /// <summary>From MAVLink's MAV_AUTOPILOT and MAV_TYPE; null for a vehicle that cannot stay at a station, such as a plane.</summary>
    public static Firmware? Of(VehicleInfo vehicle)
    {
        const byte ArduPilot = 3, Px4 = 12, Rover = 10;
        var rotorcraft = vehicle.Type is 2 or 3 or 4 or 13 or 14 or 15 or 29 or 35 or 43;
        return vehicle.Autopilot switch
        {
            ArduPilot when rotorcraft => ArduCopter,
            ArduPilot when vehicle.Type == Rover => ArduRover,
            Px4 when rotorcraft => Px4Copter,
            Px4 when vehicle.Type == Rover => Px4Copter with { Name = "PX4 rover", Flies = false },
            _ => null,
        };
    }

    public AutopilotState Describe(MavrosState state) => new(Classify(state.Mode), state.Mode, External)
    {
        Armed = state.Armed,
        Failsafe = state.SystemStatus is MavState.Critical or MavState.Emergency,
        Flies = Flies,
    };

    private FlightMode Classify(string mode) => mode switch
    {
        _ when mode == External => FlightMode.External,
        _ when mode == Hold => FlightMode.Hold,
        _ when mode == Return => FlightMode.Return,
        "LAND" or "AUTO.LAND" or "AUTO.PRECLAND" => FlightMode.Land,
        _ => FlightMode.Other,
    };
}
