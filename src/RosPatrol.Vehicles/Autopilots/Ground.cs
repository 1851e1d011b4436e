using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>Where home is in the autopilot's local frame: as the autopilot says, as the vehicle stood, or as the log remembers.</summary>
internal sealed class Ground(FlightRecord? remembered)
{
    // PX4 corrects home's height in flight, in steps of a metre and often back again. Real drift is slower than this.
    private const double CorrectionSpeed = 0.05;

    private Position? _stood;
    private Position? _told;
    private string? _frame = remembered?.Frame;
    private bool _isOwnGuess;
    private TimeSpan _seenAt;

    /// <summary>Null while it is unknown.</summary>
    public Position? Home { get; private set; }

    /// <summary>What a restarted node would need. Until home is known, that is what this one was left.</summary>
    public FlightRecord Record(FlightStage stage) =>
        stage == FlightStage.Resting ? new(stage) : new(stage, _told ?? remembered?.Home, _frame);

    public void Observe(Telemetry telemetry, Estimate estimate)
    {
        // Not every release publishes its home, but all put it where the vehicle was armed. It moves there one step
        // late, so that the end of a flight is still measured from where that began.
        _stood ??= telemetry.Frame is { } frame && frame == remembered?.Frame ? remembered.Home : null;
        (_told, _isOwnGuess) = (telemetry.Home ?? _stood, telemetry.Home is null);
        _stood = telemetry.State is { Armed: false } || (_told is null && telemetry is { Landed: true, State.Flies: true }) ? estimate.Pose.Position : _stood;
        _frame = _told is null || telemetry.State is null ? _frame : telemetry.Frame;

        var mostChange = CorrectionSpeed * (estimate.Received - _seenAt).TotalSeconds;
        var inFlight = telemetry is { State: null or { Armed: true }, Landed: not true };
        Home = inFlight && (_told, Home) is ({ } told, { } home) ? told with { Z = Math.Clamp(told.Z, home.Z - mostChange, home.Z + mostChange) } : _told;
        _seenAt = estimate.Received;
    }

    /// <summary>The ground has not moved, so where the vehicle stood jumps with the estimate.</summary>
    public void Shift(YawPose jump)
    {
        Home = Home is { } home && _isOwnGuess ? (new YawPose(home, 0) + jump).Position : Home;
        _stood = _stood is { } stood ? (new YawPose(stood, 0) + jump).Position : null;
    }
}
