using RosPatrol.Planning.Policies;
using RosPatrol.Testing;

namespace RosPatrol.Storage.Tests;

/// <summary>What the adaptive policy has learned comes back from the visits and events that any log has.</summary>
public sealed class AdaptiveResumptionTests
{
    // The linger is four legs, 40 s.
    private const string Mission = "stations: [{name: a, rate: 6}, {name: b, rate: 5}]\ntravel: {legs: [10s, 10s]}\npolicy: adaptive";

    [Theory]
    [InlineData(30, 0)]
    [InlineData(3, 1)]
    public void Bouts_are_remembered(double secondEventS, int quota) =>
        Assert.All(RulesAfter(visits: 10, eventsS: [600, 600 + secondEventS]), rule => Assert.Equal(quota, rule.Quota));

    [Fact]
    public void Patience_that_was_spent_stays_spent()
    {
        // Mean gaps are 600 s at a and 720 s at b, which was never visited.
        var rules = RulesAfter(visits: 20, eventsS: []);

        Assert.Equal([600, 20 * 720], rules.Select(rule => Math.Round(rule.HoldS)));
    }

    /// <summary>The rules that a restart plans with, after visits of 640 s to a.</summary>
    private static LeaveRule[] RulesAfter(int visits, double[] eventsS)
    {
        using var folder = new ScratchFolder();
        using var log = LogDatabase.OpenToWrite(folder.PathOf("patrol.db"));
        log.Execute("INSERT INTO runs (id, started, ended, simulated, program, file_mission, mission) VALUES (1, 0, 1e5, 0, 'test', ?1, ?1)", Mission);
        for (var visit = 1; visit <= visits; visit++)
        {
            log.Execute(
                """
                INSERT INTO visits (run, visit, station, stop, arrived, ended, outcome, watched_s, events, evidence_events, evidence_s, reviewed)
                VALUES (1, ?1, 'a', 'a', 1000 * ?1, 1000 * ?1 + 640, 'completed', 640, ?2, ?2, 640, 1)
                """,
                visit, eventsS.Length);
            Array.ForEach(eventsS, atS => log.Execute("INSERT INTO events (run, visit, station, time) VALUES (1, ?1, 'a', 1000 * ?1 + ?2)", visit, atS));
        }

        return [.. LoggedMission.Read(log).Planner.Plan.Visits.Select(visit => visit.Rule)];
    }
}
