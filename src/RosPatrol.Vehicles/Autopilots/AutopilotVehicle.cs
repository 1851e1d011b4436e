using Microsoft.Extensions.Logging;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>A vehicle with an autopilot. Every safety rule is here or in <see cref="ControlAuthority"/>, and none in a link.</summary>
internal sealed class AutopilotVehicle : IVehicleDriver
{
    // Where the autopilot has no land detector to report, an aircraft below this is on the ground.
    private const double AirborneHeight = 1;

    // A Return that ends this near home has ended as it should, allowing for the drift of a barometer and of GPS.
    private const double TouchdownHeight = 4;
    private const double HomeRadius = 5;

    // A smaller jump is a reset of the heading alone, or not worth a line in the log.
    private const double LeastToldJump = 0.1;

    // How far GPS and gusts move a vehicle that keeps its place.
    private const double Wander = 1;

    // After a large jump there is no position for this long, so that the jump cannot pass for an arrival.
    private static readonly TimeSpan JumpDoubt = TimeSpan.FromSeconds(1);

    private readonly VehicleContext _context;
    private readonly IAutopilotLink _link;
    private readonly ControlAuthority _authority;
    private readonly Ground _ground;
    private readonly Locator _locator;
    private readonly Guidance _guidance;
    private readonly JumpDetector _jumps;
    private readonly double _maxJump;
    private readonly TimeSpan _executiveTimeout;

    private VehicleReport _report = new();
    private AutopilotState? _logged;
    private TimeSpan _steppedAt;
    private TimeSpan _doubtUntil;

    public AutopilotVehicle(VehicleContext context, string frame, IAutopilotLink link)
    {
        var parameters = context.Node.Parameters;
        var allowed = new Permissions(
            parameters.Declare("allow_mode_change", false, "Let the node select Offboard or Guided.").Value,
            parameters.Declare("allow_arming", false, "Let the node arm the vehicle, at the start and after each rest at home.").Value,
            parameters.AllowTakeoff());
        _maxJump = parameters.Number("max_position_jump_m", 2, 0.1, 1000, "A larger jump of the estimated position pauses the patrol.");
        _executiveTimeout = parameters.ExecutiveTimeout();

        _context = context;
        _link = link;
        _authority = new ControlAuthority(allowed, context.LastFlight?.Stage ?? FlightStage.Resting, context.Listener.TakenOver);
        _ground = new Ground(context.LastFlight);
        _locator = new Locator(context, frame, _ground);
        _guidance = new Guidance(link, _locator);
        _jumps = new JumpDetector(_maxJump);
    }

    public bool IsClosed => _authority.Phase != ControlPhase.HandingOver;

    public void GoTo(in Goal goal) => _guidance.Follow(goal);

    /// <summary>Keeps control and stays put, so that a resume needs no change of mode and a low battery can still Return.</summary>
    public void Stop()
    {
        _guidance.Follow(null);
        _authority.Stop();
    }

    public void ReturnHome(Goal? home) => _authority.ReturnHome();

    public void Engage() => _authority.Engage();

    public void Authorise() => _authority.Authorise();

    public void Release() => _authority.Release();

    public void Close() => _authority.Release();

    public void Dispose() => _locator.Dispose();

    public VehicleReport Step()
    {
        var now = _context.Now;
        var telemetry = _link.Read();
        var jump = telemetry.Estimate is { } estimate ? _jumps.Check(estimate, _guidance.Speed) : null;
        if (jump is not null)
        {
            _ground.Shift(jump.Value);
            _guidance.Shift(jump.Value);
        }

        var located = _locator.Locate(telemetry);
        var state = telemetry.State is { } heard ? Place(heard, telemetry.Landed) : null;
        LogChanges(state);

        var hung = _context.Listener.ExecutiveStall > _executiveTimeout;
        var request = _authority.Step(state, canStart: located.Position is not null && !hung, now.Wall);
        if (_authority.Phase == ControlPhase.InControl)
        {
            Guard(state!, hung, jump, now.Wall);
        }

        var pose = located.Position is null ? null : telemetry.Estimate?.Pose;
        _guidance.Step(_authority.Phase, state, pose, (now.Ros - _steppedAt).TotalSeconds, now.Wall);
        _steppedAt = now.Ros;
        if (request is { } due)
        {
            var what = due switch
            {
                AutopilotRequest.Arm => "arm",
                AutopilotRequest.ExternalMode => $"enter {state?.ExternalModeName}",
                _ => $"enter {due}",
            };
            _context.Log.LogInformation("Asking the autopilot to {What}.", what);
            _link.Request(due);
        }

        return _report = Describe(located, telemetry, state, now.Wall);
    }

    private AutopilotState Place(AutopilotState state, bool? landed) => state with
    {
        Grounded = state.Flies && (!state.Armed || (landed ?? _locator.Height < AirborneHeight)),
        Aloft = state.Flies && _locator.Height > TouchdownHeight,
        OverHome = _locator.Range <= HomeRadius,
        Standing = _locator.Standing,
    };

    private void Guard(AutopilotState state, bool hung, YawPose? jump, TimeSpan now)
    {
        if (hung)
        {
            _authority.Abandon("the patrol's logic has hung");
        }
        else if (state.Grounded && _guidance.TakeoffRefused(now))
        {
            _authority.Abandon("the autopilot refused to take off");
        }
        else if (jump?.Position.DistanceTo(default) is >= LeastToldJump and var metres)
        {
            _context.Log.LogWarning("The autopilot's estimate jumped by {Metres:0.0} m. The setpoint has moved with it.", metres);
            if (metres > _maxJump)
            {
                _doubtUntil = now + JumpDoubt;
                _authority.Abandon($"the estimated position jumped by {metres:0.0} m");
            }
        }
    }

    /// <summary>What is known of the vehicle itself is kept through a silence, such as a change of battery.</summary>
    private VehicleReport Describe(VehicleReport located, Telemetry telemetry, AutopilotState? state, TimeSpan now)
    {
        var report = located with
        {
            NotReady = telemetry.StateProblem
                ?? (_authority.NeedsPosition ? located.PositionProblem : null)
                ?? _authority.NotReady,
            Flies = telemetry.State?.Flies ?? _report.Flies,
            Airborne = state is null or { Flies: true, Grounded: false },
            Flight = _ground.Record(_authority.Stage),
            IsSilent = state is null,
            IsAsked = !IsClosed,
            WanderM = Wander,

            // A charge means little without knowing whether it was read in the air.
            Battery = state is null ? null : telemetry.Battery,
            Home = located.Home ?? _report.Home,
            Origin = located.Origin ?? _report.Origin,
        };
        return now < _doubtUntil ? report with { Position = null, PositionProblem = "the estimated position has just jumped" } : report;
    }

    private void LogChanges(AutopilotState? state)
    {
        if (state is not null && (state.ModeName, state.Armed, state.Failsafe) != (_logged?.ModeName, _logged?.Armed, _logged?.Failsafe))
        {
            _logged = state;
            _context.Log.LogInformation(
                "The autopilot is in {Mode}, {Arming}{Failsafe}.",
                state.ModeName,
                state.Armed ? "armed" : "disarmed",
                state.Failsafe ? ", in a failsafe" : "");
        }
    }
}
