using RosPatrol.Node;

namespace RosPatrol.Output;

/// <summary>Keeps the latest snapshot of the demo's patrol, and ends the demo after its rounds.</summary>
/// <param name="rounds">Null to go on until Ctrl-C.</param>
internal sealed class DemoWatcher(int? rounds, CancellationTokenSource end) : IPatrolDisplay
{
    private volatile PatrolSnapshot? _latest;

    public PatrolSnapshot? Latest => _latest;

    public void Show(PatrolSnapshot snapshot)
    {
        if (end.IsCancellationRequested)
        {
            return;
        }

        _latest = snapshot;
        if (snapshot.Summary.Cycles >= rounds)
        {
            _ = end.CancelAsync();
        }
    }
}
