using RosPatrol.Executive.Missions;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Reports;

/// <summary>The frame of a report: one HTML file with no script, which loads nothing else.</summary>
internal static class ReportPage
{
    public static string Of(
        string title, string subtitle, IEnumerable<Markup> tiles, IEnumerable<string> warnings, IEnumerable<Markup?> cards) => Markup.Of($"""
        <!doctype html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{title}</title>{Markup.Style("theme.css", "chart.css", "page.css", "report.css")}</head>
        <body><header><span class="brand">RosPatrol</span></header><main>
        <section class="card full summary"><h1>{title}</h1><p>{subtitle}</p><div class="tiles">{tiles}</div></section>
        <section class="warnings full">{warnings.Select(warning => Widgets.Warning(warning))}</section>
        {cards}</main></body></html>

        """).ToString();

    public static Markup Card(Markup content, string hint = "", bool full = false) =>
        $"""<section class="{(full ? "card full" : "card")}">{content}{(hint == "" ? null : Markup.Of($"""<p class="hint">{hint}</p>"""))}</section>""";

    /// <param name="size">What the size of a dot stands for.</param>
    public static Markup MapCard(Mission mission, DetourCache? detours, IReadOnlyList<MapStation> stations, IReadOnlyList<string> route, string size)
    {
        var frame = MissionFrame.ForPlanning(mission);
        var map = new SiteMap(mission, frame, frame.PositionOf(mission.Home), stations, route, detours);
        return Card($"""
            <h2>Route</h2><div class="legend">{map.Legend(size)}</div>
            <div class="map">{map.Ground()}<div class="layer">{map.Stations()}</div></div>
            """);
    }

    public static Markup TableCard(string title, Markup table, string hint) =>
        Card($"""<h2>{title}</h2><div class="scroll" tabindex="0">{table}</div>""", hint);
}
