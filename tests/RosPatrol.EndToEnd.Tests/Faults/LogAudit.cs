using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Storage;

namespace RosPatrol.EndToEnd.Tests.Faults;

internal static class LogAudit
{
    /// <summary>Checks that a killed node's log is sound, and holds once each event that the node had said it counted.</summary>
    public static void HoldsAllThatWasCounted(LogDatabase log, Probe probe)
    {
        Assert.Equal(["ok"], log.Rows("PRAGMA integrity_check").Select(row => row.GetString(0)).ToList());

        var counted = log.Number("SELECT count(*) FROM events WHERE visit NOT NULL");
        Assert.InRange(counted, probe.Counted, long.MaxValue);
        Assert.Equal(counted, log.Number("SELECT coalesce(sum(events), 0) FROM visits"));
        Assert.Equal(0, log.Number("SELECT count(*) - count(DISTINCT event_id) FROM events"));
    }
}
