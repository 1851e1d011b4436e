namespace RosPatrol.Formats.Units;

/// <summary>Rounded values in the unit that a person would choose. They are given in seconds, per second and metres.</summary>
internal static class Readable
{
    public static string Duration(double seconds) => Math.Abs(seconds) switch
    {
        double.NaN => "unknown",
        double.PositiveInfinity => "for ever",
        < 120 => $"{Number(seconds)} s",
        < 2 * 3600 => $"{Number(seconds / 60)} min",
        < 72 * 3600 => $"{Number(seconds / 3600, 4)} h",
        < 730 * 86400 => $"{Number(seconds / 86400)} days",
        _ => $"{Number(seconds / (365.25 * 86400))} years",
    };

    public static string Rate(double perSecond) => (perSecond * 3600) switch
    {
        >= 3600 => $"{Number(perSecond)}/s",
        >= 0.2 or 0 => $"{Number(perSecond * 3600)}/h",
        _ => $"{Number(perSecond * 86400)}/day",
    };

    public static string Length(double metres) => Math.Abs(metres) < 2000 ? $"{Number(metres)} m" : $"{Number(metres / 1000)} km";

    public static string Percent(double fraction) => $"{Number(fraction * 100)}%";

    /// <summary>A Unix time, in UTC.</summary>
    public static string Moment(double unixS) => $"{DateTime.UnixEpoch.AddSeconds(Math.Clamp(unixS, -6e10, 6e10)):yyyy-MM-dd HH:mm:ss} UTC";

    /// <summary>A count and its noun, as in "1 station" and "2,000 stations".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A number to a few significant digits, with an exponent only when it is extreme.</summary>
    public static string Number(double value, int digits = 3) => Math.Abs(value) switch
    {
        0 => "0",
        >= 1e-5 and < 1e12 and var size =>
            Math.Round(value, Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)))).ToString("#,0.##########"),
        _ => value.ToString($"G{digits}"),
    };
}
