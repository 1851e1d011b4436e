namespace RosPatrol.Vehicles.Autopilots;

/// <summary>A request for Hold or Return, which is repeated until the autopilot shows another mode.</summary>
/// <param name="Then">The phase that follows.</param>
/// <param name="From">The mode to be left, where that is not the external one.</param>
internal sealed record HandOver(AutopilotRequest Request, ControlPhase Then, string? From)
{
    public Attempts Attempts { get; } = new(4, TimeSpan.FromSeconds(1));

    public bool IsOver(AutopilotState state) => state.ModeName != (From ?? state.ExternalModeName);

    public bool IsGranted(AutopilotState state) => state.Mode == (Request == AutopilotRequest.Return ? FlightMode.Return : FlightMode.Hold);
}
