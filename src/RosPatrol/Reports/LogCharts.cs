using RosPatrol.Charts;
using RosPatrol.Files;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Storage;

namespace RosPatrol.Reports;

/// <summary>The charts of a log. None of them grows with the log's length.</summary>
internal sealed class LogCharts(LogDatabase log, LogClock clock, TimeZoneInfo zone, IReadOnlyList<StationRecord> stations)
{
    private const int MostMarks = 1500;
    private const int MostRows = 300;
    private const int MostCells = 9000;
    private const int MostRateCharts = 6;
    private const string SightingsTitle = "What was seen where and when";

    private readonly Axis _time = Axis.Time(clock.From, clock.To, clock.IsCalendar ? zone : null);

    public static Markup Delays(IReadOnlyList<StationSummary> summaries)
    {
        StationSummary[] shown = [.. summaries.Where(station => double.IsFinite(station.MeanDelayS + station.ExpectedDelayS)).Take(StationTable.MostRows)];
        var chart = Chart.OfRows("Measured and predicted delay", Axis.Duration("Mean delay"), [.. shown.Select(station => station.Name)])
            .Points("Predicted", shown.Select((station, row) => new Sample(station.ExpectedDelayS, row)), Colour.Orange, hollow: true)
            .Points("Measured", shown.Select((station, row) => new Sample(station.MeanDelayS, row)), Colour.Blue);
        return ReportPage.Card(
            chart.ToHtml(),
            shown.Length == 0 ? "No station has shown events on two visits yet."
                : "The prediction is the mean of those made after each visit. It allows for no lost time, and no hours off.");
    }

    /// <summary>Every watch and event of a short log, and a heat map of a long one.</summary>
    public Markup Sightings() =>
        stations.Sum(station => station.Events) <= MostMarks && log.Number("SELECT count(*) FROM visits") <= MostMarks
            && log.Number("SELECT count(*) FROM watches") <= MostMarks ? Timeline() : HeatMap();

    /// <summary>Null before any visit has ended.</summary>
    public Markup? Rates()
    {
        StationRecord[] learned = [.. stations.Where(station => station.Rates.Count > 0)];
        var shown = learned.OrderByDescending(station => Math.Abs(Math.Log(station.Rates[^1].Y / station.Rates[0].Y))).Take(MostRateCharts).ToHashSet();
        var charts = learned.Where(shown.Contains).Select(station =>
            new Chart(station.Name, _time, Axis.Rate("Rate", log: true)) { Height = 110 }
                .Line("", station.Rates, Colour.Blue).Points("", [station.Rates[^1]], Colour.Blue).ToHtml());
        var choice = learned.Length > shown.Count ? $" These are the {shown.Count} of {learned.Length:N0} stations that moved most." : "";
        return learned.Length == 0 ? null : ReportPage.Card(
            $"""<h2>How the rates moved</h2><div class="multiples">{charts}</div>""",
            $"The robot's estimate after each visit, in its 95% interval.{choice}",
            full: true);
    }

    private Markup Timeline()
    {
        var rows = stations.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        var watches = log.Rows("SELECT run, station, began, watches.ended FROM watches JOIN visits USING (run, visit)")
            .Select(row => Box.InRow(rows[row.GetString(1)], clock.At(row.GetInt64(0), row.GetDouble(2)), clock.At(row.GetInt64(0), row.GetDouble(3))));
        var events = log.Rows($"SELECT run, station, time FROM events WHERE {StationRecord.Counted}")
            .Select(row => new Sample(clock.At(row.GetInt64(0), row.GetDouble(2)), rows[row.GetString(1)]));
        var chart = Chart.OfRows(SightingsTitle, _time, [.. stations.Select(station => station.Name)]);
        return ReportPage.Card(chart.Boxes("Watching", watches, Colour.Blue).Points("Event", events, Colour.Orange).ToHtml(), full: true);
    }

    private Markup HeatMap()
    {
        var busiest = stations.OrderByDescending(station => station.Events).Take(MostRows).ToHashSet();
        StationRecord[] shown = [.. stations.Where(busiest.Contains)];
        var joined = 1 + ((shown.Length * StationRecord.Parts) - 1) / MostCells;
        var cellS = (clock.To - clock.From) / StationRecord.Parts * joined;
        int[][] counts = [.. shown.Select(station => station.EventsByPart.Chunk(joined).Select(parts => parts.Sum()).ToArray())];
        double most = counts.SelectMany(row => row).DefaultIfEmpty().Max();
        var cells = counts.SelectMany((events, row) => events
            .Select((count, column) => Box.InRow(row, clock.From + (column * cellS), clock.From + ((column + 1) * cellS), count / most))
            .Where(cell => cell.Strength > 0));
        var chart = Chart.OfRows(SightingsTitle, _time, [.. shown.Select(station => station.Name)])
            .Boxes($"{Friendly.Count((long)most, "event")} in {Friendly.Duration(cellS)}; fainter is fewer, and blank is none", cells, Colour.Blue);
        return ReportPage.Card(chart.ToHtml(), shown.Length < stations.Count ? $"The {shown.Length} busiest of {stations.Count:N0} stations." : "", full: true);
    }
}
