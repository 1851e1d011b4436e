using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>Shows a running patrol to a person. It is called on the executive's thread, so it copies what it needs and returns at once.</summary>
internal interface IPatrolDisplay : IPatrolObserver
{
    /// <summary>Called about ten times a second.</summary>
    void Show(PatrolSnapshot snapshot);
}

/// <summary>The patrol at one moment. Any thread may keep and read it; the plan and the rates stay the same objects until they change.</summary>
/// <param name="Time">The patrol's clock, by which an <see cref="IPatrolObserver"/> is told times. The status has the same moment in ROS time.</param>
internal sealed record PatrolSnapshot(
    double Time,
    Mission Mission,
    PlanMessage Plan,
    StatusMessage Status,
    RatesMessage Rates,
    VehicleReport Vehicle,
    Position? Home,
    IReadOnlyList<DiagnosticStatus> Health,
    MissionFrame Frame,
    PatrolSummary Summary,
    Roadmap? Roadmap = null);
