using RosPatrol.Executive;
using RosPatrol.Ros.Messages;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>Takes snapshots of a patrol for those who show it. A node with no display has none of this.</summary>
internal sealed class DisplayFeed(IReadOnlyList<IPatrolDisplay> displays)
{
    private readonly PatrolStatistics _statistics = new();
    private readonly Throttle _throttle = new(TimeSpan.FromSeconds(0.1));
    private readonly Throttle _summaryThrottle = new(TimeSpan.FromSeconds(1));
    private PatrolSummary? _summary;

    public IEnumerable<IPatrolObserver> Observers => [_statistics, .. displays];

    public void Refresh(Patrol patrol, NodeOutputs outputs, VehicleReport vehicle, IReadOnlyList<DiagnosticStatus> health)
    {
        var roundIsOver = _summary?.Cycles != patrol.Rounds;
        if (!roundIsOver && !_throttle.IsDue())
        {
            return;
        }

        var summary = _summary = roundIsOver || _summaryThrottle.IsDue() ? _statistics.Summarise(patrol) : _summary!;
        var snapshot = new PatrolSnapshot(
            patrol.Now, patrol.Planner.Mission, outputs.Plan, outputs.Status(patrol, vehicle), outputs.Rates,
            vehicle, patrol.Home, health, patrol.Frame, summary, patrol.Planner.Roadmap);
        foreach (var display in displays)
        {
            display.Show(snapshot);
        }
    }
}
