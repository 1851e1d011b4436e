using RosPatrol.Executive;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Node.Tests.Flights;

/// <summary>
/// The safety rules, as an onlooker would keep them: from what the autopilot really did while the node could see it, and what the node
/// sent. It shares no logic with the node.
/// </summary>
internal sealed class FlightRules(FlightRig rig, Permissions allowed)
{
    private const Sent Starts = Sent.ExternalMode | Sent.Arm | Sent.TakeOff;

    // Null while the node has a reason to move, as a first start on the ground is.
    private string? _forbiddenBy;
    private bool _isOut;
    private bool _isSteered;
    private bool _inOwnReturn;
    private bool _sawLastStep;
    private bool _restarted;
    private bool _operatorSpoke;
    private bool _failsafeIsOverruled;
    private bool _wasLow;
    private bool _wasCharged;
    private bool _mustStayHome;
    private (FlightMode Mode, bool UnderWay) _seen;

    public int StartsAfterACharge { get; private set; }

    public int StepsForbidden { get; private set; }

    private FakeAutopilot Autopilot => rig.Autopilot;

    private bool Flies => Autopilot.Kind != AutopilotKind.ArduRover;

    public void NodeStarted() => (_restarted, _sawLastStep, _isSteered, _operatorSpoke, _mustStayHome) = (true, false, false, false, false);

    public void OperatorSpoke() => (_forbiddenBy, _operatorSpoke, _mustStayHome) = (null, true, false);

    public void BatteryRose() => _wasCharged = true;

    /// <summary>Before the node's step.</summary>
    public void Look()
    {
        var sees = rig.IsRunning && rig.Link.IsUp;
        if (sees)
        {
            var underWay = Autopilot is { Armed: true, Landed: false };
            _failsafeIsOverruled = Autopilot.Failsafe && (_operatorSpoke || (_failsafeIsOverruled && !_restarted));
            _inOwnReturn |= _operatorSpoke && underWay && Autopilot is { Mode: FlightMode.Return, Failsafe: false } && rig.Patrol.IsHomeward;
            _forbiddenBy = Breach(underWay) ?? _forbiddenBy;
            var isParked = !Flies && _inOwnReturn && Autopilot.Mode == FlightMode.Return && Autopilot.Position.GroundDistanceTo(FakeAutopilot.Home) < 5;
            _inOwnReturn &= underWay && !isParked && !Autopilot.Failsafe && Autopilot.Mode is FlightMode.Return or FlightMode.Land;
            _isOut = underWay && !isParked && (Flies || _isOut || Autopilot.Mode is FlightMode.External or FlightMode.Other);
            (_seen, _restarted) = ((Autopilot.Mode, underWay), false);
            _isSteered &= Autopilot is { Mode: FlightMode.External, Armed: true };
        }
        else if (rig.IsRunning && _isSteered)
        {
            (_forbiddenBy, _isSteered) = ("the link was lost", false);
        }

        (_sawLastStep, _operatorSpoke) = (sees, false);
    }

    /// <summary>After the node's step.</summary>
    public void Check()
    {
        if (!rig.IsRunning)
        {
            return;
        }

        var sent = rig.Link.Sent;
        var regains = sent.HasFlag(Sent.Heartbeat) && Autopilot.OffboardIsLost;
        var steers = sent.HasFlag(Sent.Setpoint) && Autopilot.Armed;
        Assert.False(_forbiddenBy is not null && ((sent & Starts) != 0 || regains || steers), $"It sent {sent}, although {_forbiddenBy}.");
        Assert.False(_mustStayHome && (sent & Starts) != 0, $"It sent {sent} when it should have been going home.");
        Assert.False(!allowed.Arming && sent.HasFlag(Sent.Arm), "It armed without permission.");
        Assert.False(!allowed.Takeoff && sent.HasFlag(Sent.TakeOff), "It took off without permission.");
        Assert.False(!allowed.ModeChange && sent.HasFlag(Sent.ExternalMode), "It selected its mode without permission.");
        StepsForbidden += _forbiddenBy is null ? 0 : 1;

        _inOwnReturn |= sent.HasFlag(Sent.Return) && rig.Link.IsUp;
        _isSteered = (_isSteered || (steers && rig.Report.NotReady is null)) && (sent & (Sent.Return | Sent.Hold)) == 0;
        CheckBattery();
        CheckStatus();
    }

    private string? Breach(bool underWay) => Autopilot switch
    {
        { Failsafe: true, Mode: not FlightMode.External } when underWay && !_failsafeIsOverruled => "a failsafe had the vehicle",
        _ when _inOwnReturn && !underWay && !_sawLastStep => "it never saw its Return end",
        { Mode: FlightMode.Other } when _inOwnReturn && underWay => "the pilot cut its Return short",
        _ when _inOwnReturn => null,
        _ when _restarted && _isOut => "it was restarted with a flight unfinished",
        _ when _isOut && _seen.UnderWay && !underWay => "someone else had ended the flight",
        { Mode: not FlightMode.External } when _isSteered => "someone had changed the mode",
        _ => null,
    };

    private void CheckBattery()
    {
        var isLow = rig.Patrol.Memory.LowBattery;
        if (_wasLow && !isLow)
        {
            Assert.False(Flies && Autopilot is { Armed: true, Landed: false }, "The low battery ended in the air.");
            Assert.True(_wasCharged || !rig.Link.TellsBattery, "The low battery ended with no charge.");
            StartsAfterACharge += _forbiddenBy is null ? 1 : 0;
        }

        (_wasCharged, _wasLow) = (_wasCharged && isLow && _wasLow, isLow);
        _mustStayHome = rig.Patrol.Activity is Activity.LowBattery or Activity.Recalled or Activity.OffHours;
    }

    private void CheckStatus()
    {
        var saysGoing = rig.Status.Contains("is on its way home", StringComparison.Ordinal);
        Assert.False(saysGoing && !(rig.Link.IsUp && _seen is { UnderWay: true, Mode: FlightMode.Return or FlightMode.Land }), rig.Status);
    }
}
