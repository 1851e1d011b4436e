namespace RosPatrol.Executive.Missions;

/// <summary>The part of each day when the patrol runs, by the local clock. It may cross midnight.</summary>
/// <param name="Zone">Null for the machine's own time zone.</param>
public sealed record DailyHours(TimeOnly From, TimeOnly To, TimeZoneInfo? Zone = null)
{
    // Clocks change on a quarter of an hour, so between two quarters local time runs evenly.
    private const long QuarterS = 900;

    internal bool Contains(double unixS) => TimeOnly.FromDateTime(Local(unixS)).IsBetween(From, To);

    /// <summary>The first moment after <paramref name="unixS"/> at which the hours begin or end.</summary>
    internal double NextChange(double unixS)
    {
        var inside = Contains(unixS);
        var edge = inside ? To : From;
        var moment = Math.Floor(unixS);
        do
        {
            var toEdgeS = Math.Ceiling((edge - TimeOnly.FromDateTime(Local(moment))).TotalSeconds);
            var nextQuarter = (Math.Floor(moment / QuarterS) + 1) * QuarterS;
            moment = Math.Min(moment + Math.Max(toEdgeS, 1), nextQuarter);
        }
        while (Contains(moment) == inside);

        return moment;
    }

    private DateTime Local(double unixS) =>
        TimeZoneInfo.ConvertTimeFromUtc(DateTime.UnixEpoch.AddSeconds(Math.Floor(unixS)), Zone ?? TimeZoneInfo.Local);
}
