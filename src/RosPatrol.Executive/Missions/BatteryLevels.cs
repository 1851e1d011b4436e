namespace RosPatrol.Executive.Missions;

/// <summary>How a mission's battery levels and a robot's own go together.</summary>
public static class BatteryLevels
{
    /// <summary>The options that a plan assumes with no robot at hand: the usual ones, with the mission's levels.</summary>
    public static PatrolOptions AssumedOptions(this Mission mission)
    {
        var usual = new PatrolOptions();
        return usual with { BatteryLow = mission.BatteryLow ?? usual.BatteryLow, BatteryResume = mission.BatteryResume ?? usual.BatteryResume };
    }

    /// <summary>A mission can raise a robot's levels. It cannot lower them, since anyone who can reach the patrol can replace its mission.</summary>
    internal static PatrolOptions RaisedBy(this PatrolOptions own, Mission mission) =>
        mission.BatteryLow > own.BatteryLow || mission.BatteryResume > own.BatteryResume
            ? own with
            {
                BatteryLow = Math.Max(own.BatteryLow, mission.BatteryLow ?? 0),
                BatteryResume = Math.Max(own.BatteryResume, mission.AssumedOptions().BatteryResume),
            }
            : own;
}
