using RosPatrol.Executive.Vehicles;
using RosPatrol.Vehicles.Nav2.Actions;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Nav2.Docks;

/// <summary>Gets the robot onto its dock when it is sent home, and off it before it drives anywhere else.</summary>
/// <remarks>This part says what is wanted and how things stand. Docking.Manoeuvres.cs makes the moves.</remarks>
internal sealed partial class Docking(VehicleContext context, DockSettings settings, string frame, BatteryGauge battery) : IDisposable
{
    // Once the server is found: the time for its list of goals to arrive, and for a slow battery to say whether it is charging.
    private static readonly TimeSpan ListWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BatteryWait = TimeSpan.FromSeconds(3);

    private readonly IDockServer _server = settings.IsCreate3 ? new Create3DockServer(context) : new Nav2DockServer(context, settings, frame, battery);
    private readonly Berth _berth = new(context.LastDock, contactMeansDock: settings.IsCreate3);
    private readonly ChargeWatch _charge = new(settings.ChargeTimeout);
    private DockTries _tries = new(settings.Retries);
    private Aim _aim;
    private Goal? _home;
    private string? _serverProblem;
    private TimeSpan? _foundAt;
    private Task<DockPose?>? _located;
    private bool _isSurveyed;

    private enum Aim
    {
        Stay,
        Return,
        Leave,
    }

    public IReadOnlyList<GoalList> Actions => _server.Actions;

    public bool IsHomeward => _aim == Aim.Return;

    public bool IsManoeuvring => _underWay is not null;

    /// <summary>What the dock adds to the reasons why the robot cannot set out; null when nothing.</summary>
    public string? Delay =>
        !_isSurveyed ? $"waiting for the docking server{(_serverProblem is null ? "" : $": {_serverProblem}")}"
        : Next is null ? null
        : _tries.Reason ?? (_aim == Aim.Leave ? "the robot is leaving its dock" : null);

    /// <param name="home">Where the dock is to be looked for from, if nothing else tells.</param>
    public void Return(Goal? home)
    {
        _home = home;
        Want(Aim.Return);
    }

    public void Leave() => Want(Aim.Leave);

    public void Stay() => Want(Aim.Stay);

    /// <summary>The operator has seen to the robot.</summary>
    public void TryAfresh()
    {
        if (_isDisputed)
        {
            _berth.Settle(isOn: false);
        }

        Reset();
    }

    /// <summary>Looks for the server, and says whether enough has been heard since the start to judge by.</summary>
    public bool Survey()
    {
        _serverProblem = _server.Find();
        var now = context.Now.Wall;
        _foundAt = _serverProblem is null ? _foundAt ?? now : null;
        if (!_isSurveyed && now - _foundAt >= (battery.Flow is null ? BatteryWait : ListWait) && (_located ??= _server.LocateAsync()).IsCompleted)
        {
            _berth.Learn(settings.Pose ?? _located.Result);
            _isSurveyed = true;
        }

        return _isSurveyed;
    }

    /// <summary>Whether someone else has told the robot to dock or undock since the last call.</summary>
    public bool NoticeOthers()
    {
        var isOrdered = Actions.Sum(action => action.TakeOthersGoals().Count) > 0;
        if (isOrdered || Actions.Any(action => action.IsBusyForAnother))
        {
            _berth.Doubt();
        }

        return isOrdered;
    }

    /// <inheritdoc cref="IDockServer.Claim"/>
    public bool Claim(Guid goal, GoalList navigator) => _server.Claim(goal, navigator);

    public VehicleReport Describe(VehicleReport report)
    {
        var isOn = _berth.IsOn == true && !IsManoeuvring;
        _charge.Observe(context.Now.Ros, isOn, battery.Charge, battery.Flow);
        var fault = (Next is null ? null : _tries.Fault(context.Now))
            ?? (_charge.IsStarved ? "the battery is not charging on the dock; check its power and its contacts" : null);
        var whereabouts = isOn ? (battery.Flow == PowerFlow.Charging ? "charging on its dock" : "on its dock")
            : _underWay?.Manoeuvre == Manoeuvre.Undock ? "undocking"
            : IsHomeward && (IsManoeuvring || _staging is not null) && _tries.Reason is null ? "on its way to its dock"
            : null;
        var dock = new DockReport(whereabouts, fault, _berth.Pose, IsManoeuvring);

        // A TurtleBot 4 turns its lidar off on the dock, and is not localised again until it has left.
        return report.Position is null && settings.IsCreate3 && _berth is { IsOn: true, Pose: { } pose }
            ? report with { Position = pose.Position, Yaw = pose.Yaw, PositionProblem = null, Dock = dock }
            : report with { Dock = dock };
    }

    public void Dispose() => _server.Dispose();

    private void Want(Aim aim)
    {
        if (aim != _aim)
        {
            Abandon();
            Reset();
            (_aim, _staging, _isStaged) = (aim, null, false);
        }
    }

    private void Reset() => (_tries, _reseat, _isDisputed) = (new DockTries(settings.Retries), Reseating.NotNeeded, false);
}
