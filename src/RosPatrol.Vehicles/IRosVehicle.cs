using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Vehicles;

/// <summary>
/// A vehicle reached over ROS. Disposing it leaves it safe: its goal cancelled, its autopilot in Hold, or standing still.
/// </summary>
internal interface IRosVehicle : IVehicle, IAsyncDisposable
{
    /// <summary>The mission's frame, as this vehicle names it.</summary>
    string Frame { get; }

    /// <summary>The latest that is known. The executive's thread reads it several times a second.</summary>
    VehicleReport Report { get; }

    /// <summary>Whether the next <see cref="Report"/> that is read allows for all that the vehicle has been told.</summary>
    bool HasCaughtUp { get; }
}

/// <summary>The vehicle as the patrol needs to know it.</summary>
internal sealed record VehicleReport
{
    /// <summary>Where it is in the mission's frame; null while odometry is missing, stale or invalid.</summary>
    public Position? Position { get; init; }

    public double Yaw { get; init; }

    /// <summary>Why there is no position, naming the topic or transform that is awaited.</summary>
    public string? PositionProblem { get; init; }

    /// <summary>
    /// Why it cannot follow a goal yet, such as an inactive navigator or a pilot who has not selected Offboard; null when it can.
    /// </summary>
    public string? NotReady { get; init; }

    /// <summary>Whether it flies, so that stations need a height and height counts towards arrival; null until that is known.</summary>
    public bool? Flies { get; init; }

    /// <summary>Whether an aircraft is, or may be, in the air; null for a vehicle that cannot tell.</summary>
    public bool? Airborne { get; init; }

    /// <summary>Whether its autopilot is silent, so that what is known of the flight may be out of date.</summary>
    public bool IsSilent { get; init; }

    /// <summary>Whether its autopilot has been asked to Return or Hold, or Nav2 to cancel, and has not answered yet.</summary>
    public bool IsAsked { get; init; }

    /// <summary>What a restarted node must know of an autopilot's flight; null for other vehicles.</summary>
    public FlightRecord? Flight { get; init; }

    /// <summary>How far past the arrival tolerance its position may wander, once it has arrived, without its having left.</summary>
    public double WanderM { get; init; }

    /// <summary>The charge left, from 0 to 1; null when unknown.</summary>
    public double? Battery { get; init; }

    /// <summary>Where the frame's x = y = 0 lies on Earth, when the autopilot says.</summary>
    public SphereFrame? Origin { get; init; }

    /// <summary>The autopilot's home.</summary>
    public Position? Home { get; init; }

    /// <summary>Null for a robot that has no dock.</summary>
    public DockReport? Dock { get; init; }
}

/// <param name="Whereabouts">Ends the sentence "the robot is", while it is on its dock or making for it.</param>
/// <param name="Fault">What needs a person.</param>
/// <param name="Pose">Null until it is known.</param>
internal sealed record DockReport(string? Whereabouts, string? Fault, DockPose? Pose, bool IsManoeuvring);

/// <summary>How a vehicle reaches the executive. Any thread may call it, and no call blocks.</summary>
internal interface IVehicleListener
{
    /// <summary>How long the executive's thread has been stuck in one step, in real time.</summary>
    TimeSpan ExecutiveStall { get; }

    /// <summary>The report has changed.</summary>
    void Changed();

    /// <summary>
    /// The vehicle really tried this goal and has given up, or has stopped for good, perhaps short of it. The pose decides which.
    /// </summary>
    void GoalEnded(long goalId, string reason);

    /// <summary>A pilot, a failsafe or another node has taken control. The patrol pauses until it is resumed.</summary>
    void TakenOver(string reason);
}
