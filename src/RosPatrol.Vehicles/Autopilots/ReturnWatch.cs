namespace RosPatrol.Vehicles.Autopilots;

/// <summary>Follows a Return that the node asked for. Only one that ends at home may be followed by an automatic start.</summary>
internal sealed class ReturnWatch
{
    private bool _wasUnderWay;

    /// <summary>Notes the state, and says how the Return, or the rest after it, has been cut short, if it has.</summary>
    public string? Observe(AutopilotState state)
    {
        var ended = _wasUnderWay && !state.UnderWay;
        _wasUnderWay = state.UnderWay;
        if (state.UnderWay)
        {
            // Some firmware ends its Return by changing to Land.
            return state.Mode == FlightMode.Return || (state.Mode == FlightMode.Land && state.OverHome) ? null : state.WhoChangedMode;
        }

        return state switch
        {
            { Aloft: true } when ended => "the aircraft was disarmed in the air",
            { OverHome: false } when ended => "the Return ended away from home",
            _ => null,
        };
    }
}
