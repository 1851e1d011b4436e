using RosPatrol.Executive.Events;
using RosPatrol.Executive.Missions;

namespace RosPatrol.Executive.Tests.Driving;

public sealed class EventTests
{
    [Fact]
    public void A_late_event_belongs_to_where_the_robot_was_at_its_own_time()
    {
        var bench = new Bench(Bench.Appendix with { Learning = true });
        bench.Visit(1, legS: 10);
        var (leftAt, before) = (bench.Now, bench.Station("a").Learner.Rate);
        bench.Wait(10);
        bench.Arrive();
        bench.Wait(10);

        DetectionOutcome[] outcomes = [bench.Detect(5), bench.Detect(leftAt - 1), bench.Detect(leftAt + 5), bench.Detect(leftAt + 15)];

        Assert.Equal([DetectionOutcome.Unwatched, DetectionOutcome.Counted, DetectionOutcome.Unwatched, DetectionOutcome.Counted], outcomes);
        Assert.Equal([null, "a", null, "b"], bench.Events.Select(seen => seen.Station?.Name));
        Assert.True(bench.Station("a").Learner.Rate > before);
    }

    [Fact]
    public void A_repeat_counts_once_and_an_event_elsewhere_not_at_all()
    {
        var bench = new Bench();
        bench.Arrive();

        DetectionOutcome[] outcomes = [bench.Detect(id: "1"), bench.Detect(id: "1"), bench.Detect(station: "b"), bench.Detect(1e12), bench.Detect(double.NaN)];

        Assert.Equal(
            [DetectionOutcome.Counted, DetectionOutcome.Repeated, DetectionOutcome.Unwatched, DetectionOutcome.Counted, DetectionOutcome.Counted], outcomes);
        Assert.Equal((3, 0), (bench.Station("a").Events, bench.Station("b").Events));
    }

    [Fact]
    public void A_burst_is_one_event_however_long_it_lasts()
    {
        var bench = new Bench(Bench.Appendix with { MergeS = 60 });
        bench.Arrive();
        for (var second = 0; second < 300; second++)
        {
            bench.Wait(1);
            bench.Detect();
        }

        bench.Wait(61);
        bench.Detect();

        Assert.Equal(2, bench.Station("a").Events);
    }

    // An animal comes twelve times an hour while none is in view. Counted naively, the long stays would give 7/h.
    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    [InlineData(240)]
    public void Merging_leaves_the_rate_unbiased(double staysS)
    {
        var random = new Random(1);
        var bench = new Bench(Bench.Appendix with { MergeS = 60, Hold = new HoldLimits(200, 200), Stations = Bench.Appendix.Stations.RemoveAt(2) });
        var (comes, next) = (0.0, 0.0);
        while (bench.Visits.Count < 6000)
        {
            bench.Arrive();
            var (leaves, here) = (bench.Patrol.NextWake, bench.Target == "a");
            while (next < leaves)
            {
                if (here && next >= bench.Now)
                {
                    bench.Wait(next - bench.Now);
                    bench.Detect();
                }

                next = next + 4 <= comes + staysS ? next + 4 : comes = next - (300 * Math.Log(random.NextDouble()));
            }

            bench.Serve();
        }

        var watches = bench.Visits.Where(visit => visit.Station.Name == "a").Select(visit => visit.Watches[0]).ToList();
        Assert.InRange(3600 * watches.Sum(watch => watch.EvidenceEvents) / watches.Sum(watch => watch.EvidenceS), 11, 13);
    }

    [Fact]
    public void Visits_whose_events_are_found_later_teach_nothing_yet()
    {
        var bench = new Bench(Bench.Appendix with { Learning = true }, new() { EventsDeferred = true });

        bench.Visit(90);

        Assert.Equal(1, bench.Station("a").Learner.Rate * 3600, 1e-12);
    }
}
