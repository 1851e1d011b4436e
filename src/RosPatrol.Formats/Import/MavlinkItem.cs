using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Import;

/// <summary>
/// One step of an autopilot's mission, as both <c>.plan</c> and <c>.waypoints</c> files hold it. A value that is not set is null.
/// </summary>
internal sealed record MavlinkItem(MavCommand Command, MavFrame Frame)
{
    public double? Param1 { get; init; }

    public double? Param2 { get; init; }

    public double? Param3 { get; init; }

    public double? Param4 { get; init; }

    /// <summary>Latitude and longitude, or metres in a local frame.</summary>
    public GeoPoint? Point { get; init; }

    public double? Altitude { get; init; }

    /// <summary>The number that a jump knows it by.</summary>
    public int Number { get; init; }

    public int Line { get; init; }

    public bool IsStop => Command is MavCommand.Waypoint or MavCommand.SplineWaypoint or MavCommand.LoiterTime
        or MavCommand.LoiterTurns or MavCommand.LoiterUnlimited or MavCommand.LoiterToAltitude;

    public bool IsTakeOff => Command is MavCommand.TakeOff or MavCommand.VtolTakeOff;
}

/// <summary>The values of MAV_CMD that bear on a patrol.</summary>
internal enum MavCommand
{
    Waypoint = 16,
    LoiterUnlimited = 17,
    LoiterTurns = 18,
    LoiterTime = 19,
    Return = 20,
    Land = 21,
    TakeOff = 22,
    LoiterToAltitude = 31,
    SplineWaypoint = 82,
    VtolTakeOff = 84,
    VtolLand = 85,
    Delay = 93,
    Jump = 177,
    ChangeSpeed = 178,
    ReturnPathStart = 188,
    LandingStart = 189,
    Tag = 600,
    JumpToTag = 601,
}

/// <summary>The values of MAV_FRAME that missions use.</summary>
internal enum MavFrame
{
    AboveSea = 0,
    LocalNed = 1,
    NoPosition = 2,
    AboveHome = 3,
    LocalEnu = 4,
    AboveSeaInt = 5,
    AboveHomeInt = 6,
    AboveTerrain = 10,
    AboveTerrainInt = 11,
}
