using RosPatrol.Storage;
using RosPatrol.Tests.Export;

namespace RosPatrol.Tests.Import;

public sealed class FoundEventsTests
{
    [Fact]
    public void Only_events_at_the_station_being_watched_count_and_only_once()
    {
        using var log = new SampleLog();
        (string, double)[] found = [("pond", 150), ("pond", 150), ("", 600), ("pond", 450), ("=gate", 520), ("pond", 5000)];
        for (var time = 0; time < 2; time++)
        {
            Assert.Contains("skipped 1 event from outside the runs", log.Add(found).Error);
            Assert.Equal([(2, 2, 200, true), (1, 1, 200, true)], log.Visits());
            Assert.Equal(5, log.Export("events", "--format", "json").Json.GetArrayLength());
        }
    }

    [Fact]
    public void Visits_teach_nothing_until_their_run_has_been_searched()
    {
        using var log = new SampleLog(runs: 2);
        Assert.Equal(1, log.Export("rates", "--format", "json").Json[0].GetProperty("rate_per_hour").GetDouble(), 1e-9);

        Assert.Contains("still waiting for their events: run 2", log.Add([("pond", 150)]).Error);
        Assert.Equal([true, true, false, false], log.Visits().Select(visit => visit.Reviewed));

        Assert.Contains("marked 2 visits", log.Add([], "--run", "2").Succeeded);
        Assert.Equal([true, true, true, true], log.Visits().Select(visit => visit.Reviewed));
    }

    [Fact]
    public void A_burst_is_one_event_and_the_time_it_hides_is_no_evidence()
    {
        using var log = new SampleLog(settings: "events: {merge: 20s}");
        (string, double)[] found = [("pond", 101), ("pond", 200), ("pond", 202), ("pond", 204), ("pond", 290)];
        for (var time = 0; time < 2; time++)
        {
            Assert.Equal(0, log.Add(found).Status);

            // The first may have begun before the robot came. Hidden are 100 to 121, 200 to 224 and 290 to 300.
            Assert.Equal((3, 2, 200 - 21 - 24 - 10, true), log.Visits()[0]);
        }
    }

    [Fact]
    public void A_rounded_time_at_the_edge_of_a_visit_still_counts()
    {
        using var log = new SampleLog();
        Assert.Contains("Added 2", log.Add([("pond", 99.999999), ("pond", 300.000001)]).Succeeded);
    }

    [Fact]
    public void An_id_counts_once_in_each_run()
    {
        using var log = new SampleLog(runs: 2);
        Assert.Contains("Added 1", log.Add($"id,time\n1,{SampleLog.StartS + 150}\n1,{SampleLog.StartS + 160}").Succeeded);
        Assert.Contains("Added 0", log.Add($"id,time\n1,{SampleLog.StartS + 170}").Succeeded);
        Assert.Contains("Added 1", log.Add($"id,time\n1,{SampleLog.StartS + 86400 + 150}").Succeeded);
    }

    [Fact]
    public void A_refusal_changes_nothing()
    {
        using var log = new SampleLog();
        log.Add([("pond", 150 + 3600)]).AssertRefused("2024-01-31 18:47:30 UTC", "--time-zone");
        log.Add([("pond", 150)], "--run", "7").AssertRefused("no run 7");
        log.Add([]).AssertRefused("--run");
        using (var held = new LogLock(log.Path))
        {
            held.Take();
            log.Add([("pond", 150)]).AssertRefused("in use");
        }

        Assert.All(log.Visits(), visit => Assert.Equal((0, 0, 200, false), visit));
    }
}
