using RosPatrol.Executive.Events;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Routing;
using RosPatrol.Executive.Visits;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive;

/// <summary>One visit after another: which is under way, what it has watched and seen, and what is learned when it ends.</summary>
internal sealed class VisitCycle(Planner planner, IPatrolObserver observer, bool eventsDeferred, RecentIds eventIds)
{
    private readonly RoundCursor _cursor = new(planner);
    private readonly EventLedger _ledger = new(eventIds);
    private long _visits;
    private long _mayAdoptAtVisit;
    private FoundTour? _offeredTour;

    /// <summary>Null before the start, and while the round is empty.</summary>
    public StationVisit? Current { get; private set; }

    public double CalendarOffsetS { get; set; }

    public bool IsWatching { get; private set; }

    public long Rounds => _cursor.Rounds;

    public int Index => _cursor.Index;

    /// <summary>The time to watch before <see cref="MoveOn"/> is due. An endless stay is cut into visits too, so that it is logged and learned from.</summary>
    public double DueInS => Current!.RemainingS is var left && double.IsFinite(left)
        ? left
        : Math.Max(0, Math.Clamp(1 / Current.Station.Planned!.Value.Rate, 60, 3600) - Current.WatchedS);

    public void StartAt(PatrolStation station, double creditS)
    {
        if (eventsDeferred)
        {
            planner.DeferEvents();
        }

        Start(_cursor.Seek(station), creditS);
    }

    public void BeginWatch(double now)
    {
        IsWatching = true;
        Current!.ArrivedAt ??= now;
        Current.Station.TimesSetAside = 0;
        _ledger.Open(Current, now);
        observer.WatchBegan(now, Current);
    }

    public void EndWatch(double now)
    {
        if (IsWatching)
        {
            IsWatching = false;
            observer.WatchEnded(_ledger.Close(now), now, Current!);
        }
    }

    public void MoveOn(double now, VisitOutcome outcome)
    {
        var left = Current!;
        Finish(now, outcome);
        planner.ApplyLearning();

        // Each tour runs for a whole round before the next may replace it, so no station waits longer than two.
        if (_offeredTour is { } tour && _visits >= _mayAdoptAtVisit)
        {
            _offeredTour = null;
            _mayAdoptAtVisit = planner.Adopt(tour) ? _visits + planner.VisitCount : 0;
        }

        var next = _cursor.After(left.Station);
        Start(next, double.IsInfinity(next.Rule.HoldS) ? ServedAt(next, left) : 0);
    }

    public void Offer(FoundTour tour)
    {
        if (Current is null)
        {
            planner.Adopt(tour);
        }
        else
        {
            _offeredTour = tour;
        }
    }

    /// <summary>Changes the round, and fits the visit under way to it, keeping the time watched.</summary>
    public void Replan(double now, Action change)
    {
        var onwards = Current is null ? [] : _cursor.Onwards(Current.Station);
        change();
        if (Current is not { } visit)
        {
            return;
        }

        Visit? planned = onwards.FirstOrDefault(planner.IsInRound) is { } station ? _cursor.Seek(station) : null;
        if (planned is { } same && visit.WatchesTheSameAs(same, planner))
        {
            // The new rule may have a quota that is met already.
            visit.Rule = same.Rule;
            visit.NoteEvent(visit.WatchedS);
            return;
        }

        Finish(now, VisitOutcome.Replanned);
        if (planned is { } next)
        {
            Start(next, ServedAt(next, visit));
        }
    }

    public DetectionOutcome Detect(in Detection detection)
    {
        var outcome = _ledger.Enter(detection, planner.Mission.MergeS, out var watch, out var isEvidence);
        if (isEvidence && watch!.Visit.Outcome != VisitOutcome.UnderWay && !eventsDeferred)
        {
            planner.Learn(watch.Station, 1, 0);
        }

        if (outcome is DetectionOutcome.Counted or DetectionOutcome.Unwatched)
        {
            observer.EventSeen(new SeenEvent(detection, watch));
        }

        return outcome;
    }

    private double ServedAt(Visit next, StationVisit earlier) =>
        planner.StationOf(next.Station) == earlier.Station ? earlier.CreditS + earlier.WatchedS : 0;

    private void Start(Visit planned, double creditS) => Current = new StationVisit(++_visits, planned, planner, creditS);

    private void Finish(double now, VisitOutcome outcome)
    {
        EndWatch(now);
        var visit = Current!;
        Current = null;
        visit.Outcome = outcome;
        if (visit.ArrivedAt is not { } arrivedAt)
        {
            return;
        }

        foreach (var watch in visit.Watches)
        {
            watch.Station.WatchedS += visit.WatchedS;
            if (!eventsDeferred)
            {
                planner.Learn(watch.Station, watch.EvidenceEvents, watch.EvidenceS, ((arrivedAt + now) / 2) + CalendarOffsetS);
                planner.LearnBouts(watch.Recurrence, visit.WatchedS);
            }
        }

        observer.VisitEnded(now, visit);
    }
}
