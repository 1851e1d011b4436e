using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive.Visits;

public enum VisitOutcome
{
    UnderWay,
    Completed,
    Skipped,

    /// <summary>Its station was removed, disabled or set aside, or it now has other stations to watch.</summary>
    Replanned,
}

/// <summary>One stay at one place, from setting out for it until leaving.</summary>
public sealed class StationVisit
{
    private readonly StationWatch[] _watches;
    private double _quotaMetAtS = double.PositiveInfinity;

    internal StationVisit(long number, Visit planned, Planner planner, double creditS)
    {
        Number = number;
        Station = planner.StationOf(planned.Station);
        Rule = planned.Rule;
        CreditS = creditS;
        _watches = new StationWatch[1 + planned.AlsoWatched.Length];
        for (var index = 0; index < _watches.Length; index++)
        {
            var watched = index == 0 ? Station : planner.StationOf(planned.AlsoWatched.Span[index - 1]);
            _watches[index] = new StationWatch(this, watched, planner);
        }
    }

    /// <summary>Counts up from 1 in each run.</summary>
    public long Number { get; }

    /// <summary>Where the robot stands.</summary>
    public PatrolStation Station { get; }

    /// <summary>One for each station watched, its own first.</summary>
    public ReadOnlySpan<StationWatch> Watches => _watches;

    public LeaveRule Rule { get; internal set; }

    /// <summary>When the robot first got there; null until then.</summary>
    public double? ArrivedAt { get; internal set; }

    /// <summary>The time really spent there.</summary>
    public double WatchedS { get; internal set; }

    /// <summary>The part of this hold that was served before the visit began, as it is after a restart.</summary>
    public double CreditS { get; }

    public VisitOutcome Outcome { get; internal set; }

    /// <summary>How much longer the hold lasts if nothing more is seen.</summary>
    public double RemainingS => Math.Max(0, Rule.StayS(_quotaMetAtS) - CreditS - WatchedS);

    internal StationWatch? WatchOf(string? station)
    {
        foreach (var watch in _watches)
        {
            if (station is null || watch.Station.Name == station)
            {
                return watch;
            }
        }

        return null;
    }

    internal bool WatchesTheSameAs(Visit planned, Planner planner) =>
        _watches.Select(watch => watch.Station).SequenceEqual(planned.AlsoWatched.ToArray().Prepend(planned.Station).Select(planner.StationOf));

    internal void NoteEvent(double intoVisitS)
    {
        if (Rule.Quota == 0 || double.IsFinite(_quotaMetAtS))
        {
            return;
        }

        foreach (var watch in _watches)
        {
            if (watch.Events < Rule.Quota)
            {
                return;
            }
        }

        _quotaMetAtS = CreditS + intoVisitS;
    }
}
