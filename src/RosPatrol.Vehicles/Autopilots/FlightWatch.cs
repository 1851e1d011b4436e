using RosPatrol.Executive.Vehicles;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>
/// Follows the vehicle from rest to rest, whoever has control and whether or not home is known. The only flight that may be followed
/// by an automatic start is one that was seen to end at home, in a Return of the node's own.
/// </summary>
/// <param name="remembered">What the log says of the last run.</param>
internal sealed class FlightWatch(FlightStage remembered)
{
    private AutopilotState? _last;
    private bool _isHeard;

    public FlightStage Stage { get; private set; } = remembered;

    /// <summary>The node has control. That counts from before lift-off, so that the log knows of every flight that a crash can leave.</summary>
    public void SetOut() => Stage = FlightStage.UnderWay;

    /// <summary>The autopilot has begun the Return that it was asked for.</summary>
    public void TurnHome() => Stage = FlightStage.Returning;

    /// <summary>Notes the state, and says how the flight has been taken out of the node's hands, if it has just been.</summary>
    /// <param name="state">Null while the autopilot is not heard.</param>
    public string? Observe(AutopilotState? state)
    {
        var (before, wasHeard) = (_last, _isHeard);
        (_last, _isHeard) = (state ?? _last, state is not null);
        if (state is null)
        {
            return null;
        }

        (Stage, var verdict) = Stage switch
        {
            FlightStage.Resting => (state.IsOut ? FlightStage.UnderWay : Stage, null),
            FlightStage.UnderWay => Follow(state, before),
            _ => FollowReturn(state, wasHeard),
        };
        return verdict;
    }

    private static (FlightStage, string?) Follow(AutopilotState state, AutopilotState? before) => (before, state.UnderWay) switch
    {
        (null, true) => (FlightStage.UnderWay, state.Failsafe ? state.WhoChangedMode : "the node was restarted while the vehicle was under way"),
        (null, false) => (FlightStage.Resting, "the log does not show that the vehicle's last outing ended in a Return"),
        ({ UnderWay: true }, false) => (FlightStage.Resting, state.Armed ? "the aircraft has landed" : "the vehicle was landed or disarmed"),
        _ => state.Armed ? (FlightStage.UnderWay, null) : (FlightStage.Resting, "the vehicle was disarmed"),
    };

    private static (FlightStage, string?) FollowReturn(AutopilotState state, bool wasHeard) => state switch
    {
        { UnderWay: true, Failsafe: true } => (FlightStage.UnderWay, $"a failsafe took over the Return, in {state.ModeName}"),

        // A rover stays armed at the end of its Return, and in that mode.
        { UnderWay: true, Flies: false, Mode: FlightMode.Return, OverHome: true, Standing: true } => (FlightStage.Resting, null),

        // Some firmware ends its Return by changing to Land.
        { UnderWay: true } and ({ Mode: FlightMode.Return } or { Mode: FlightMode.Land, OverHome: true }) => (FlightStage.Returning, null),

        // The node has called it off, or the pilot has handed the vehicle back.
        { UnderWay: true, Mode: FlightMode.External } when wasHeard => (FlightStage.UnderWay, null),
        { UnderWay: true } => (FlightStage.UnderWay, state.WhoChangedMode),
        _ when !wasHeard => (FlightStage.Resting, "the Return ended while the node could not see it"),
        { Aloft: true } => (FlightStage.Resting, "the aircraft was disarmed in the air"),
        { OverHome: false } => (FlightStage.Resting, "the Return ended away from home, or home is unknown"),
        _ => (FlightStage.Resting, null),
    };
}
