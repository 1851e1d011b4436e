using RosPatrol.Executive.Vehicles;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Nav2.Docks;

/// <summary>Whether the robot is on its dock, by all the evidence: what it has just done, its contacts, and where it stands.</summary>
/// <param name="pose">Where the robot last stood on its dock, if that is known.</param>
/// <param name="contactMeansDock">False where all that contact shows is a current, which a cable or braking may give too.</param>
internal sealed class Berth(DockPose? pose, bool contactMeansDock)
{
    /// <summary>Within this many metres of the dock the robot may be touching it. Servers undock to twice as far.</summary>
    public const double Near = 0.35;

    private const double Unmoved = 0.1;
    private const double Moved = 1;

    private YawPose? _here;
    private bool? _contact;
    private bool? _outdated;
    private bool _hasBeenOff;

    /// <summary>Null when that is in doubt.</summary>
    public bool? IsOn { get; private set; }

    public DockPose? Pose { get; private set; } = pose;

    public bool IsNear => Distance <= Near;

    public bool IsFar => Distance > Near;

    private double? Distance => Pose is null ? null : _here?.Position.GroundDistanceTo(Pose.Position);

    /// <param name="isAtRest">Contacts count only then.</param>
    public void Observe(YawPose? here, bool? contact, bool isAtRest)
    {
        (_here, _contact) = (here, contact);
        _outdated = _outdated == contact ? _outdated : null;
        if (isAtRest && _outdated is null && contact is { } touches)
        {
            Set(touches, showsDock: (contactMeansDock || !_hasBeenOff) && (IsOn != true || !IsNear));
        }
        else if (IsOn == true && here is not null && !IsNear)
        {
            Doubt();
        }
    }

    /// <summary>Where the robot has really stood is more exact than what is stated, unless the dock has been moved since.</summary>
    public void Learn(DockPose? stated) => Pose = Pose is null || stated?.Position.GroundDistanceTo(Pose.Position) > Moved ? stated : Pose;

    /// <summary>For a node that has just started: a robot that stands just where it docked is still there.</summary>
    public void AssumeUnmoved() => IsOn ??= Distance <= Unmoved ? true : null;

    /// <summary>The server's word, or the operator's. Contacts that still say otherwise are behind, until they next change.</summary>
    public void Settle(bool isOn)
    {
        _outdated = _contact == !isOn ? _contact : null;
        Set(isOn, showsDock: true);
    }

    /// <summary>The robot may have left the dock before its contacts ever caught up with its docking.</summary>
    public void Doubt() => (IsOn, _outdated) = (null, _outdated == false ? null : _outdated);

    private void Set(bool isOn, bool showsDock)
    {
        (IsOn, _hasBeenOff) = (isOn, _hasBeenOff || !isOn);
        if (isOn && showsDock && _here is { } here)
        {
            Pose = new DockPose(here.Position with { Z = 0 }, here.Yaw);
        }
    }
}
