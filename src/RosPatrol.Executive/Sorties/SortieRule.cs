using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive.Sorties;

/// <summary>A visit, as far as the battery is concerned.</summary>
/// <param name="LegS">From the visit before.</param>
/// <param name="StayS">Roughly the mean, where an event can end it.</param>
internal readonly record struct SortieStop(double LegS, double StayS, HomeTrip Trip)
{
    public static SortieStop Of(double legS, LeaveRule rule, double rate, HomeTrip trip) => new(
        legS, rule.Quota == 0 ? rule.HoldS : rule.StayS(rule.Quota / rate * (1 - Math.Exp(-rate * rule.HoldS / rule.Quota))), trip);

    /// <summary>What it adds to come here by way of home.</summary>
    public double DetourFromS(HomeTrip before) => before.BackS + Trip.OutS - LegS;
}

/// <summary>
/// Says, between two visits, whether to go home now. It does when the next leg would be of no use, and when no later place to turn
/// is a better bargain. A turn costs its detour, and one that comes later earns something for the charge that it puts to work.
/// </summary>
/// <param name="WorthS">The seconds of detour that a whole battery's work is worth. Infinite goes on for as long as is of any use.</param>
internal readonly record struct SortieRule(double WorthS)
{
    /// <summary>Only a sortie's last visits are weighed against each other.</summary>
    public const int Lookahead = 24;

    private const double TieS = 1e-6;

    public static SortieRule ToTheEnd => new(double.PositiveInfinity);

    /// <param name="here">The trip of the station that is being left.</param>
    /// <param name="ahead">The visits to come, from 0.</param>
    public bool GoesHome(Battery battery, double charge, HomeTrip here, Func<int, SortieStop> ahead)
    {
        var stop = ahead(0);
        if (!battery.IsOfUse(charge, stop.LegS, stop.Trip))
        {
            return true;
        }

        if (double.IsInfinity(WorthS) || charge > battery.Resume - Battery.RealRise)
        {
            return false;
        }

        var (nowS, left) = (stop.DetourFromS(here) + TieS, charge);
        for (var step = 1; step <= Lookahead; step++)
        {
            left -= stop.LegS * battery.MovingPerS;
            if (battery.WatchS(left, stop.Trip) < stop.StayS)
            {
                return nowS < stop.Trip.BackS + stop.Trip.OutS - (WorthS * (charge - battery.TurnsAt(stop.Trip)));
            }

            left -= stop.StayS * battery.HoldingPerS;
            (here, stop) = (stop.Trip, ahead(step));
            if (stop.DetourFromS(here) - (WorthS * (charge - left)) <= nowS)
            {
                return false;
            }

            if (!battery.IsOfUse(left, stop.LegS, stop.Trip))
            {
                return true;
            }
        }

        return false;
    }
}
