using MathNet.Numerics.Statistics;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Simulation.Statistics;

namespace RosPatrol.Views.Charts;

/// <summary>What has been measured at each station, beside what the plan expects.</summary>
internal static class SummaryTable
{
    public const int MostRows = 1000;

    /// <param name="remark">A few words on a station that needs attention; null for the others.</param>
    public static Markup Of(IReadOnlyList<StationSummary> stations, Func<StationSummary, string?> remark)
    {
        // Those that need attention come first, where they are seen without scrolling.
        StationSummary[] shown = [.. stations.OrderBy(station => remark(station) is null).Take(MostRows)];
        var rates = Axis.Log("").Fit(shown.SelectMany(station => new[] { station.RateLowPerHour, station.RateHighPerHour }));
        var delays = Axis.Linear("").Fit(shown.SelectMany(station => new[] { station.MeanDelayS, station.ExpectedDelayS }));
        var ages = Axis.Linear("").Fit(shown.SelectMany(station => new[] { station.MeanAgeS, station.ExpectedAgeS }));
        var shares = Axis.Linear("").Fit(shown.SelectMany(station => new[] { station.Share, station.ExpectedShare }));
        var rateUnit = Unit.OfRate(Typical(shown.Select(station => station.EstimatedRatePerHour / 3600)));
        var delayUnit = Unit.OfTime(Typical(shown.Select(station => double.IsNaN(station.ExpectedDelayS) ? station.MeanDelayS : station.ExpectedDelayS)));
        var rows = shown.Select(station => Markup.Of($"""
            <tr><th scope="row"><bdi>{station.Name}</bdi><small>{Readable.Count((long)station.Events, "event")}</small>{Remark(remark(station))}</th>
            <td>{Rate(station, rateUnit, rates)}</td><td>{Pair(station.Share, station.ExpectedShare, Percent, shares)}</td>
            <td>{Pair(station.MeanAgeS, station.ExpectedAgeS, delayUnit.Format, ages)}</td>
            <td>{Pair(station.MeanDelayS, station.ExpectedDelayS, delayUnit.Format, delays)}</td></tr>
            """));
        return $"""
            <table class="stations"><thead><tr><th>Station</th><th>Rate<small>95% interval</small></th>
            <th>Share<small>planned</small></th><th>Age<small>predicted</small></th><th>Delay<small>predicted</small></th></tr></thead>
            <tbody>{rows}</tbody></table>{Omitted(stations.Count)}{LeftOut(stations)}
            """;
    }

    /// <summary>The worst age and the worst delay. Only the delay can leave stations out, and then says so.</summary>
    public static Markup Tiles(PatrolSummary summary)
    {
        var leftOut = summary.WithoutDelay.Count();
        var remark = leftOut > 0 && leftOut < summary.Stations.Count ? $"leaves out {Readable.Count(leftOut, "station")}" : "";
        return $"""
            {Widgets.TimeTile("Worst age", summary.MaxMeanAgeS, summary.MaxExpectedAgeS)}
            {Widgets.TimeTile("Worst mean delay", summary.MaxMeanDelayS, summary.MaxExpectedDelayS, remark)}
            """;
    }

    /// <summary>Says how many rows a table of this many has left out, if any.</summary>
    public static Markup? Omitted(int rows) => rows > MostRows ? Markup.Of($"""<p class="hint">{rows - MostRows:N0} more are not shown.</p>""") : null;

    /// <summary>How a station's events differ from what the plan assumes; null when they do not.</summary>
    public static string? Doubt(StationSummary station) => station.Silent ? "Unusually quiet: check its detector" : station.Misfit;

    private static Markup? LeftOut(IReadOnlyList<StationSummary> stations) =>
        stations.Where(station => double.IsNaN(station.MeanDelayS)).Select(station => station.Name).ToArray() is [_, ..] names
            ? Markup.Of($"""<p class="hint">The worst mean delay leaves out {Notes.List(names)}, seen on fewer than two visits.</p>""")
            : null;

    private static double Typical(IEnumerable<double> values) => values.Where(double.IsFinite).Median();

    private static Markup? Remark(string? text) => text is null ? null : Markup.Of($"<em>{Widgets.Sentence(text)}</em>");

    private static string Percent(double share) => double.IsFinite(share) ? $"{Readable.Number(100 * share, 2)}%" : Widgets.Unknown;

    private static Markup Rate(StationSummary station, Unit unit, Scale scale)
    {
        var (rate, low, high) = (station.EstimatedRatePerHour, station.RateLowPerHour, station.RateHighPerHour);
        if (!double.IsFinite(rate + low + high))
        {
            return $"{Widgets.Unknown}";
        }

        return $"""
            {unit.Format(rate / 3600)}<small>{Readable.Number(low / 3600 / unit.Size, 2)}–{Readable.Number(high / 3600 / unit.Size, 2)}</small>
            <i class="gauge interval" style="--from:{scale.Fraction(low):0%};--to:{scale.Fraction(high):0%};--mark:{scale.Fraction(rate):0%}"></i>
            """;
    }

    private static Markup Pair(double measured, double expected, Func<double, string> format, Scale scale) => $"""
        {format(measured)}<small>{format(expected)}</small>
        <i class="gauge" style="--to:{Along(scale, measured):0%};--mark:{Along(scale, expected):0%}"></i>
        """;

    private static double Along(Scale scale, double value) => double.IsFinite(value) ? scale.Fraction(value) : 0;
}
