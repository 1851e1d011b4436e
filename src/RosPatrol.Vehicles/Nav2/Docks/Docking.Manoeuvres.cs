using Microsoft.Extensions.Logging;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Nav2.Docks;

// Which move comes next, and what is learned from how it ends.
internal sealed partial class Docking
{
    // A Create 3 sees its dock from here, and has room to turn.
    private const double StagingM = 0.7;

    // A goal that has lasted this long was accepted, and is being worked on.
    private static readonly TimeSpan Accepted = TimeSpan.FromSeconds(1);

    private UnderWay? _underWay;
    private Goal? _staging;
    private bool _hasLooked;
    private bool _isStaged;
    private bool _isBadlySeated;
    private Reseating _reseat;

    // The robot seems to be on its dock, and the server says that it is not.
    private bool _isDisputed;

    /// <summary>Nav2's server forgets that the robot is docked when it restarts, and will not undock it until it has docked it again.</summary>
    private enum Reseating
    {
        NotNeeded,
        Due,
        Tried,
    }

    private Manoeuvre? Next => (_aim, _berth.IsOn) switch
    {
        (Aim.Stay, _) or (Aim.Leave, false) => null,
        (Aim.Leave, _) => _reseat == Reseating.Due ? Manoeuvre.Reseat : Manoeuvre.Undock,
        (_, true) => _isBadlySeated ? Manoeuvre.Undock : null,
        (_, null) when _berth.IsNear && _tries.Failures == 0 => Manoeuvre.Reseat,
        (_, null) when !_server.ChecksFirst => Manoeuvre.Undock,
        _ => Manoeuvre.Dock,
    };

    /// <summary>Where the navigator may take the robot now.</summary>
    public Goal? Drive(Goal? wanted) => _berth.IsOn != false || !_isSurveyed ? null : IsHomeward ? _staging : wanted;

    /// <param name="reluctance">Why the navigator did not really try its last goal.</param>
    public void FollowStaging(bool isDriving, string? reluctance)
    {
        if (_staging is not null && reluctance is not null)
        {
            _tries.Hinder($"the robot cannot dock: {reluctance}", context.Now);
        }
        else if (_staging is not null && isDriving)
        {
            _tries.Proceed();
        }
    }

    /// <param name="failure">Null when the robot has reached the front of the dock.</param>
    public void StagingEnded(string? failure)
    {
        (_staging, _isStaged) = (null, failure is null);
        if (failure is not null)
        {
            Fail("docking", $"on the way to the dock, {failure}");
        }
    }

    /// <returns>How the manoeuvre under way has ended, if it has.</returns>
    public Ending? Follow(YawPose? pose, bool isDriving)
    {
        _berth.Observe(pose, _server.Contact, isAtRest: !isDriving && !IsManoeuvring);
        if (_isSurveyed && pose is not null && !_hasLooked && battery.Flow != PowerFlow.Draining)
        {
            _berth.AssumeUnmoved();
        }

        _hasLooked |= _isSurveyed && pose is not null;
        _isBadlySeated &= _berth.IsOn == true && _server.Contact != true;
        if (_underWay is not { } underWay)
        {
            return null;
        }

        var hasMoved = underWay.From is { } from && pose?.Position.GroundDistanceTo(from) > Berth.Near;
        if (underWay.End.IsCompleted)
        {
            Conclude(underWay.Manoeuvre, underWay.End.Result, hasMoved);
            return underWay.End.Result.Ending;
        }

        if (underWay.Manoeuvre == Manoeuvre.Reseat && hasMoved)
        {
            // It was not at the dock after all, or the server is backing it out.
            Abandon();
        }
        else if (context.Now.Wall - underWay.SentAt > Accepted)
        {
            _tries.Proceed();
        }

        return null;
    }

    /// <summary>Makes the next move, if one is due. Call it only while the robot has no goal.</summary>
    /// <param name="obstacle">Why Nav2 cannot be used.</param>
    public void Start(YawPose? pose, string? obstacle, bool mayStart)
    {
        // Humble's server backs up any robot that it is asked to undock, so it is not asked without cause.
        if (_isSurveyed && !_server.ChecksFirst && _berth.IsOn is null && (_berth.IsFar || (_berth.Pose is null && battery.Flow == PowerFlow.Draining)))
        {
            _berth.Settle(isOn: false);
        }

        if (Next is not { } next || !_tries.IsDue(context.Now) || !mayStart)
        {
            return;
        }

        var isLost = pose is null && !(settings.IsCreate3 && next == Manoeuvre.Undock);
        if ((obstacle ?? _serverProblem ?? (isLost ? "the robot's position is not known" : null)) is { } hindrance)
        {
            _tries.Hinder($"the robot cannot {(IsHomeward ? "dock" : "undock")}: {hindrance}", context.Now);
        }
        else if (_isSurveyed && next == Manoeuvre.Dock && _server.NeedsStaging && !_isStaged && (_staging = FrontOfDock()) is not null)
        {
            _tries.Proceed();
        }
        else if (_isSurveyed)
        {
            _reseat = _reseat == Reseating.Due ? Reseating.Tried : _reseat;
            (_underWay, _isStaged) = (new UnderWay(next, _server.Send(next), pose?.Position, context.Now.Wall), false);
        }
    }

    private Goal? FrontOfDock() => _berth.Pose is var ((x, y, _), yaw)
        ? new Goal(0, null, new Position(x - (StagingM * Math.Cos(yaw)), y - (StagingM * Math.Sin(yaw))), yaw, null, null)
        : _home;

    private void Conclude(Manoeuvre manoeuvre, ManoeuvreEnd end, bool hasMoved)
    {
        var (undocks, wasOn) = (manoeuvre == Manoeuvre.Undock, _berth.IsOn == true);
        var seemsDocked = wasOn || _berth.IsNear || (_berth.Pose is null && battery.Flow == PowerFlow.Full);
        var isFull = battery.Charge >= ChargeWatch.NearlyFull || battery.Flow == PowerFlow.Full;
        Abandon();
        switch (end.Ending)
        {
            case Ending.Done:
            case Ending.NoCharge when isFull || !IsHomeward:
                _berth.Settle(isOn: !undocks);
                _tries.Proceed();
                _tries = IsHomeward && !undocks ? new DockTries(settings.Retries) : _tries;
                break;
            case Ending.NoCharge:
                _berth.Settle(isOn: true);
                _isBadlySeated = true;
                Fail("docking", end.Reason);
                break;
            case Ending.NotDocked when !IsHomeward && seemsDocked && _reseat == Reseating.NotNeeded:
                _reseat = Reseating.Due;
                break;
            case Ending.NotDocked when !IsHomeward && (wasOn || _server.Contact == true):
                _isDisputed = true;
                _tries.GiveUp("the robot seems to be on its dock or a charger, but the docking server will not undock it");
                break;
            case Ending.NotDocked:
                _berth.Settle(isOn: false);
                break;
            case Ending.Failed when undocks && hasMoved && _server.Contact == true:
                // Each further try would back it further, perhaps at the end of a cable.
                _tries.GiveUp($"the robot has backed away and is still charging ({end.Reason})");
                break;
            case Ending.Failed:
                Fail(IsHomeward ? "docking" : "undocking", end.Reason);
                break;
            case Ending.Untried:
                _tries.Hinder(end.Reason, context.Now);
                break;
        }
    }

    /// <summary>Lets go of the manoeuvre under way. If that had begun to move the robot at the dock, it may now be on or off.</summary>
    private void Abandon()
    {
        if (_underWay is { } underWay && (underWay.Manoeuvre != Manoeuvre.Dock || _server.HasApproached))
        {
            _berth.Doubt();
        }

        _underWay = null;
    }

    private void Fail(string what, string why)
    {
        _tries.Fail(what, why, context.Now);
        context.Log.LogWarning("{Failure}.", _tries.Reason);
    }

    private sealed record UnderWay(Manoeuvre Manoeuvre, Task<ManoeuvreEnd> End, Position? From, TimeSpan SentAt);
}
