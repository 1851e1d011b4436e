using RosPatrol.Executive;
using RosPatrol.Node;
using RosPatrol.Node.Messages;
using RosPatrol.Ros.Messages;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Live;

/// <summary>The HTML of the live page's parts.</summary>
internal static class LiveParts
{
    private const double RoundsShown = 3;

    public static Markup Headline(StatusMessage status) => $"{status.Message}";

    public static Markup Countdown(StatusMessage status) => status switch
    {
        { State: Activity.Holding, HoldRemainingS: > 0 } => Markup.Of($"<b>{Clock(Math.Ceiling(status.HoldRemainingS))}</b> left of this hold"),
        { State: Activity.Holding } => Markup.Of($"<b>{Clock(status.HeldS)}</b> watched so far"),
        { Station: not "", HoldRemainingS: > 0 } =>
            Markup.Of($"<b>{Clock(Math.Ceiling(status.HoldRemainingS))}</b> to hold at <bdi>{Axis.Shorten(status.Station)}</bdi>"),
        _ => new Markup(),
    };

    public static Markup Tiles(PatrolSnapshot snapshot)
    {
        var (plan, summary) = (snapshot.Plan, snapshot.Summary);
        var events = summary.Stations.Sum(station => station.Events);
        var round = plan.PeriodS > 0 ? $"{Unit.OfTime(plan.PeriodS).Format(plan.PeriodS)} each" : plan.HoldIndefinitely ? "stays in one place" : "";
        var charge = snapshot.Vehicle.Battery;
        var battery = snapshot.Status.State == Activity.LowBattery ? "low: needs charging" : charge is null ? "not reported" : "charged";
        return $"""
            {Widgets.Tile("Events seen", $"{events:N0}", summary.DurationS > 0 ? $"in {Unit.OfTime(summary.DurationS).Format(summary.DurationS)}" : "")}
            {SummaryTable.Tiles(summary)}
            {Widgets.Tile("Rounds", $"{snapshot.Status.Rounds:N0}", round)}
            {Widgets.Tile("Battery", charge is null ? Widgets.Unknown : $"{charge:0%}", battery)}
            """;
    }

    public static Markup Warnings(PatrolSnapshot snapshot) => $"{snapshot.Health
        .Where(health => health.Level != DiagnosticLevel.Ok && health.Message != snapshot.Status.Message)
        .OrderByDescending(health => health.Level)
        .Select(health => Widgets.Warning(health.Message, grave: health.Level == DiagnosticLevel.Error))}";

    public static Markup Legend(SiteMap map) => $"""
        {Widgets.Key(Colour.Ink, $"""<path fill="currentColor" d="M17 6 4 12 7 6 4 0Z"/>""", "Robot")}
        {Widgets.Key(Colour.Orange, $"""<circle fill="currentColor" cx="10" cy="6" r="4"/>""", "Event")}{map.Legend("rate")}
        """;

    public static Markup Stations(PatrolSnapshot snapshot)
    {
        var setAside = snapshot.Plan.Stations.Where(station => station.State == StationState.SetAside).Select(station => station.Name).ToHashSet();
        return snapshot.Summary.Stations.Count == 0
            ? Markup.Of($"""<p class="hint">There is no station yet. Add one with <code>rospatrol station add</code>.</p>""")
            : SummaryTable.Of(
                snapshot.Summary.Stations, station => setAside.Contains(station.Name) ? "Set aside: could not be reached" : SummaryTable.Doubt(station));
    }

    public static Markup Timeline(PatrolSnapshot snapshot, RecentPast past)
    {
        var (plan, now) = (snapshot.Plan, snapshot.Time);
        var spanS = Math.Max(60, Math.Min(plan.PeriodS > 0 ? RoundsShown * plan.PeriodS : 86_400, now - past.CompleteFrom));
        var from = now - spanS;
        string[] names = [.. plan.Visits.SelectMany(visit => visit.AlsoWatched.Prepend(visit.Station)).Union(plan.Stations.Select(station => station.Name))];
        var rows = names.Index().ToDictionary(each => each.Item, each => each.Index);
        var watches = past.Watches.Where(watch => watch.To > from)
            .SelectMany(watch => watch.Stations.Where(rows.ContainsKey).Select(name => Box.InRow(rows[name], watch.From, watch.To)));
        var chart = Chart.OfRows("Visits and events", Axis.Before(now, spanS), names).Boxes("Watching", watches, Colour.Blue);
        chart.Points("Event", Events(counted: true), Colour.Orange);
        if (Events(counted: false) is [_, ..] uncounted)
        {
            chart.Points("Event while not watching", uncounted, Colour.Orange, hollow: true);
        }

        if (past.Breaks().Where(each => each.To > from).Select(each => new Box(each.From, each.To, -1, names.Length + 1, 0.3)).ToArray() is [_, ..] breaks)
        {
            chart.Boxes("Not patrolling", breaks, Colour.Grey);
        }

        return chart.ToHtml();

        Sample[] Events(bool counted) =>
        [
            .. past.Events
                .Where(seen => seen.Counted == counted && seen.Time >= from && seen.Station is not null && rows.ContainsKey(seen.Station))
                .Select(seen => new Sample(seen.Time, rows[seen.Station!])),
        ];
    }

    private static string Clock(double seconds) => seconds switch
    {
        < 3600 => $"{Math.Floor(seconds / 60)}:{Math.Floor(seconds % 60):00}",
        < 100 * 3600 => $"{Math.Floor(seconds / 3600)}:{Math.Floor(seconds / 60 % 60):00}:{Math.Floor(seconds % 60):00}",
        _ => Widgets.Duration(seconds),
    };
}
