namespace RosPatrol.Executive.Plans;

/// <summary>
/// The time of day in one zone, cheap enough to ask at every simulated visit.
/// It may be off for the rest of a day on which the clocks change.
/// </summary>
internal sealed class LocalTime
{
    private const double DayS = 86_400;

    // Far inside what DateTime can hold; a simulation may run on beyond it.
    private const double LatestDay = 2_000_000;

    private (double Day, TimeZoneInfo? Zone, double OffsetS) _known = (double.NaN, null, 0);

    /// <param name="zone">Null for the machine's own.</param>
    public double SecondsOfDay(double unixS, TimeZoneInfo? zone)
    {
        var day = Math.Clamp(Math.Floor(unixS / DayS), 0, LatestDay);
        if (day != _known.Day || !ReferenceEquals(zone, _known.Zone))
        {
            _known = (day, zone, (zone ?? TimeZoneInfo.Local).GetUtcOffset(DateTime.UnixEpoch.AddDays(day)).TotalSeconds);
        }

        var localS = unixS + _known.OffsetS;
        return localS - (Math.Floor(localS / DayS) * DayS);
    }
}
