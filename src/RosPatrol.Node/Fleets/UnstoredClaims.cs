using RosPatrol.Node.Messages;

namespace RosPatrol.Node.Fleets;

/// <summary>
/// Without a lease, a restarted robot takes up the stations in its log. So while the log cannot be written, it cannot give up any that may be there.
/// </summary>
internal sealed class UnstoredClaims(IEnumerable<string> inLog)
{
    private readonly Lock _gate = new();
    private readonly HashSet<string> _mayBeInLog = [.. inLog];

    /// <summary>The holding to publish, once the log has stored it or failed to.</summary>
    public HoldingMessage Admit(HoldingMessage holding, bool stored)
    {
        lock (_gate)
        {
            if (stored || holding.LeaseS > 0)
            {
                _mayBeInLog.Clear();
            }

            _mayBeInLog.UnionWith(holding.Stations);
            return stored || holding.LeaseS > 0 ? holding : holding with { Pinned = [.. _mayBeInLog] };
        }
    }
}
