namespace RosPatrol.Executive.Sorties;

/// <summary>Where a patrol's time goes in the long run, under its battery and its hours. The four shares add up to 1.</summary>
/// <param name="Stretch">Calendar time over the time that the same visits would take without a break.</param>
/// <param name="Travel">Trips to and from home included.</param>
/// <param name="Charging">Within the hours.</param>
public sealed record Timetable(double Stretch, double Watching, double Travel, double Charging, double OffHours, double SortiesPerS, double MeanSortieS);

/// <summary>One outing, from leaving home until being back.</summary>
/// <param name="FirstVisit">Where in the plan's visits it begins. That is where the one before ended, if that cut a hold short.</param>
/// <param name="Visits">At how many it watches.</param>
/// <param name="ChargeLeft">On arriving home; NaN when the battery is not planned.</param>
public sealed record Sortie(int FirstVisit, long Visits, double LengthS, double WatchedS, double ChargeLeft, SortieEnd End);

public enum SortieEnd
{
    /// <summary>The battery cuts a hold short.</summary>
    DuringHold,

    /// <summary>The robot goes home between two visits, since that is cheap there or the next leg would be of no use.</summary>
    AfterHold,
    Hours,
}
