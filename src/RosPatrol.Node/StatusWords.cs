using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Formats.Units;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>What the patrol is doing, in plain words. What the vehicle has only been told is never said as if it were doing it.</summary>
internal static class StatusWords
{
    private const string ToGoOn = "call patrol/resume to go on";

    public static string Of(Patrol patrol, VehicleReport vehicle)
    {
        var station = patrol.Visit?.Station.Name;
        var holdS = patrol.Visit?.Rule.HoldS ?? 0;
        var robot = $"the robot is {Whereabouts(patrol, vehicle)}";
        return patrol.Activity switch
        {
            Activity.Waiting when patrol.Refusal is { } refusal => $"The mission is refused: {refusal.Message}",
            Activity.Waiting => $"Waiting: {vehicle.PositionProblem ?? vehicle.NotReady ?? "for the vehicle"}",
            Activity.Idle => $"There is no station to visit{(patrol.IsHomeward ? $"; {robot}" : "")}",
            Activity.Travelling when patrol.IsAtStation => $"At {station}, waiting for the sensor to start",
            Activity.Travelling => $"Going to {station}",
            Activity.Holding when double.IsInfinity(holdS) => $"Staying at {station}, the only stop",
            Activity.Holding => $"Holding at {station} for {(patrol.Visit!.Rule.Quota > 0 ? "up to " : "")}{Readable.Duration(holdS)}",
            Activity.Blocked => $"No station can be reached; {(patrol.IsHomeward ? $"{robot}; {ToGoOn}" : "they will be tried again later")}",
            Activity.Paused when patrol.IsSuspended => "Inactive; activate the node to go on",
            Activity.Paused when vehicle.Flight?.Stage == FlightStage.Returning => $"Paused, but the autopilot's Return goes on; {ToGoOn}",
            Activity.Paused => $"Paused; {ToGoOn}",
            Activity.TakenOver => $"Taken over: {patrol.TakeOverReason}; {ToGoOn}",
            Activity.Recalled => $"Recalled: {robot}; {ToGoOn}",
            Activity.LowBattery when patrol.ResumeCharge > 1 =>
                $"Battery low: {robot}; not even a full battery would leave battery.low after the trip home",
            Activity.LowBattery => $"{(patrol.IsPlannedReturn ? "Sortie over" : "Battery low")}: {robot}; "
                + $"the patrol waits for a charge to {Math.Ceiling((patrol.ResumeCharge * 100) - 1e-6)}%",
            _ => $"Outside the mission's hours: {robot}; the patrol waits until {NextStart(patrol)}",
        };
    }

    /// <summary>Of a robot that ought to be going home. Only an autopilot confirms that it is.</summary>
    public static string Whereabouts(Patrol patrol, VehicleReport vehicle) => (vehicle.Flight?.Stage, InTheWayHome(patrol, vehicle)) switch
    {
        _ when !patrol.IsHomeward => "not the patrol's to send home",
        (_, { } obstacle) => $"not on its way home ({obstacle})",
        _ when vehicle.Dock is { } dock => dock.Whereabouts is { } where ? $"{where}{(dock.Fault is { } fault ? $" ({fault})" : "")}" : "told to dock",
        _ when vehicle is { Flies: true, Airborne: false } => "on the ground",
        (FlightStage.Returning, _) => "on its way home",
        (FlightStage.Resting, _) => "at rest",
        (null, _) when patrol.IsAtGoal => "at home",
        _ => "told to go home",
    };

    /// <summary>Why a robot that has been sent home is not going; null when it is, or is there, or has not been sent.</summary>
    public static string? InTheWayHome(Patrol patrol, VehicleReport vehicle) => vehicle switch
    {
        _ when !patrol.IsHomeward => null,
        { IsSilent: true } => vehicle.NotReady,
        { Flight.Stage: FlightStage.UnderWay, IsAsked: false } => vehicle.NotReady,
        { Flight: not null } => null,
        { Dock.Whereabouts: not null } => null,
        { Dock: { } dock } => dock.Fault ?? vehicle.PositionProblem ?? vehicle.NotReady,
        _ when patrol.IsAtGoal => null,
        _ => vehicle.PositionProblem ?? vehicle.NotReady ?? (patrol.Home is null ? "no home is known" : null),
    };

    private static string? NextStart(Patrol patrol)
    {
        var hours = patrol.Planner.Mission.Hours;
        var isDaily = hours?.Windows.All(window => window.Days == Weekdays.All) == true;
        return hours?.NextStart(patrol.Now + patrol.CalendarOffsetS + 1e-3)?.ToString(isDaily ? "HH:mm" : "dddd HH:mm");
    }
}
