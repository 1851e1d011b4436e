using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Sorties;
using RosPatrol.Executive.Visits;

namespace RosPatrol.Executive.Safety;

/// <summary>Judges each leg of a mission with planned sorties before it is begun. It can only keep the robot from going, never send it.</summary>
internal sealed class SortieGuard(Planner planner)
{
    private const int MostFruitlessSorties = 2;

    // Choosing the rule takes a whole forecast, so learning is let in only now and then.
    private const int LegsPerChoice = 256;

    private (Mission? Mission, SortieRule Rule, long UntilLeg) _chosen;
    private long _legs;
    private (long Visit, double WatchedS, int Times) _setOut;
    private bool _hasRecharged;

    /// <summary>The battery has sent the robot home.</summary>
    public void Recharging() => _hasRecharged = true;

    /// <summary>Why no sortie can make use of the visit's station; null when one can. Ask once each time that the robot is about to set out.</summary>
    public string? Objection(StationVisit visit)
    {
        if (_hasRecharged)
        {
            var isAgain = (visit.Number, visit.WatchedS) == (_setOut.Visit, _setOut.WatchedS);
            (_setOut, _hasRecharged) = ((visit.Number, visit.WatchedS, isAgain ? _setOut.Times + 1 : 0), false);
        }

        return !planner.Trips.IsInRange(visit.Station.Id) ? "it cannot be reached and left in one sortie from this home"
            : _setOut.Visit == visit.Number && _setOut.Times >= MostFruitlessSorties ? "the battery ran low on the way there twice; is the endurance true?"
            : null;
    }

    /// <summary>Whether to go home instead of on from a station to the visit at this place in the round.</summary>
    public bool EndsAt(PatrolStation from, int index, Battery battery, double charge)
    {
        if (++_legs >= _chosen.UntilLeg || !ReferenceEquals(_chosen.Mission, planner.Mission))
        {
            _chosen = (planner.Mission, planner.SortieRule, _legs + Math.Min(_legs, Math.Max(LegsPerChoice, planner.VisitCount)));
        }

        return _chosen.Rule.GoesHome(battery, charge, planner.HomeTripOf(from), step => planner.StopAt(index + step));
    }
}
