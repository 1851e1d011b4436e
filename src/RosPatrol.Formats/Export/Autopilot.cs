namespace RosPatrol.Formats.Export;

/// <summary>The autopilot that a mission is written for, and what it can store.</summary>
/// <param name="Flies">False for a rover or a boat, which needs no take-off and no heights.</param>
internal sealed record Autopilot(bool IsArduPilot, bool Flies)
{
    public string Name => IsArduPilot ? "ArduPilot" : "PX4";

    /// <summary>MAVLink's MAV_AUTOPILOT.</summary>
    public int FirmwareType => IsArduPilot ? 3 : 12;

    /// <summary>On a usual flight controller, with the default settings.</summary>
    public int MostItems => IsArduPilot ? 700 : 500;

    /// <summary>ArduPilot keeps a hold in 16 bits, and its rovers read them with a sign. It goes for PX4 too, since a file suits both.</summary>
    public double LongestHoldS => Flies ? ushort.MaxValue : short.MaxValue;

    /// <summary>ArduPilot would cut off the fraction, which leaves nothing of a short hold.</summary>
    public double Stored(double holdS) => IsArduPilot ? Math.Max(Math.Round(holdS), Math.Ceiling(Math.Min(holdS, 1))) : Math.Round(holdS, 3);
}
