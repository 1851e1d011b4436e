using RosPatrol.Formats.Units;

namespace RosPatrol.Views.Charts;

/// <summary>The small pieces that the live page and the reports share. page.css styles them.</summary>
internal static class Widgets
{
    public const string Unknown = "n/a";

    /// <summary>One headline figure.</summary>
    public static Markup Tile(string label, string value, string detail = "") =>
        $"""<div class="tile"><span>{label}</span><b>{value}</b><small>{detail}</small></div>""";

    /// <summary>A measured time, beside the predicted one.</summary>
    public static Markup TimeTile(string label, double measuredS, double predictedS, string remark = "")
    {
        // They share a unit, unless the measurement would vanish in it.
        var unit = Unit.OfTime(predictedS > 0 ? predictedS : measuredS);
        var measured = (measuredS < predictedS / 100 ? Unit.OfTime(measuredS) : unit).Format(measuredS);
        string[] details = [predictedS > 0 ? $"predicted {unit.Format(predictedS)}" : "", remark];
        return Tile(label, measured, string.Join("; ", details.Where(detail => detail.Length > 0)));
    }

    /// <summary>An entry of a legend, whose sign is drawn in 20 by 12 pixels.</summary>
    public static Markup Key(Colour colour, Markup sign, string meaning) =>
        $"""<span><svg class="{colour}" width="20" height="12">{sign}</svg>{meaning}</span>""";

    public static Markup Warning(string text, bool grave = false) =>
        $"""<p class="warning {(grave ? "red" : "orange")}"><b>{(grave ? "Error" : "Warning")}</b><span>{Sentence(text)}</span></p>""";

    public static string Sentence(string text) => text.Length == 0 ? "" : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Duration(double seconds) => double.IsFinite(seconds) ? Readable.Duration(seconds) : Unknown;
}
