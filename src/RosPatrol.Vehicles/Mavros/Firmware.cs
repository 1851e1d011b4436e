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

    /// <summary>From MAVLink's MAV_AUTOPILOT and MAV_TYPE; null for a vehicle that cannot patrol, such as a plane.</summary>
    public static Firmware? Of(VehicleInfo vehicle)
    {
        const byte ArduPilot = 3, Px4 = 12;
        const byte Quad = 2, Coaxial = 3, Helicopter = 4, Rover = 10, Hexa = 13, Octo = 14, Tri = 15, Dodeca = 29, Deca = 35, Multi = 43;

        // MAVROS can neither name nor select ArduPilot's modes on the other rotorcraft.
        var common = vehicle.Type is Quad or Coaxial or Hexa or Octo or Tri;
        return vehicle.Autopilot switch
        {
            ArduPilot when common => ArduCopter,
            ArduPilot when vehicle.Type == Rover => ArduRover,
            Px4 when common || vehicle.Type is Helicopter or Dodeca or Deca or Multi => Px4Copter,
            Px4 when vehicle.Type == Rover => Px4Copter with { Name = "PX4 rover", Flies = false },
            _ => null,
        };
    }

    public AutopilotState Describe(MavrosState state, LandedState? landed) => new(Classify(state.Mode), state.Mode, External)
    {
        Armed = state.Armed,
        Failsafe = state.SystemStatus is MavState.Critical or MavState.Emergency,
        Flies = Flies,
        TakingOff = landed == LandedState.TakingOff,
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
