using RosPatrol.Formats.Units;

namespace RosPatrol.Views.Charts;

/// <summary>One unit for figures that are read side by side, where each alone would get its own.</summary>
/// <param name="Size">In seconds, or per second.</param>
/// <param name="Name">As an axis names it.</param>
/// <param name="Suffix">As it follows a number.</param>
internal readonly record struct Unit(double Size, string Name, string Suffix)
{
    public static Unit OfTime(double typicalS) => typicalS switch
    {
        < 120 => new(1, "s", " s"),
        < 2 * 3600 => new(60, "min", " min"),
        < 72 * 3600 => new(3600, "h", " h"),
        _ => new(86_400, "days", " days"),
    };

    public static Unit OfRate(double typicalPerS) =>
        typicalPerS * 3600 >= 0.2 ? new(1.0 / 3600, "per hour", "/h") : new(1.0 / 86_400, "per day", "/day");

    public string Format(double value) => double.IsFinite(value) ? Readable.Number(value / Size) + Suffix : Widgets.Unknown;
}
