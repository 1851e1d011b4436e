using RosPatrol.Formats.Units;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Storage;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Reports;

/// <summary>The charts of a log. None of them grows with the log's length.</summary>
internal sealed class LogCharts(LogDatabase log, LogClock clock, TimeZoneInfo zone, IReadOnlyList<StationRecord> stations)
{
    private const int MostMarks = 1500;
    private const int MostRows = 18;
    private const int MostBarPairs = 10;
    private const int MostRateCharts = 6;
    private const string SightingsTitle = "What was seen where and when";

    private readonly Axis _time = Axis.Time(clock.From, clock.To, clock.IsCalendar ? zone : null);

    /// <summary>A pair of bars for each of a few stations, and a point for each of many.</summary>
    public static Markup Delays(IReadOnlyList<StationSummary> summaries)
    {
        const string Title = "Measured and predicted delay";
        StationSummary[] shown = [.. summaries.Where(station => double.IsFinite(station.MeanDelayS + station.ExpectedDelayS)).Take(SummaryTable.MostRows)];
        if (shown.Length == 0)
        {
            return ReportPage.Card($"<h2>{Title}</h2><p>No station has shown events on two visits yet.</p>");
        }

        string[] names = [.. shown.Select(station => station.Name)];
        var chart = shown.Length <= MostBarPairs
            ? new Chart(Title, Axis.Duration("Mean delay"), Axis.Names(names)) { Height = Math.Min(220, 64 * shown.Length) }
                .Boxes("Measured", shown.Select((station, row) => new Box(0, station.MeanDelayS, row - 0.32, row - 0.02)), Colour.Blue)
                .Boxes("Predicted", shown.Select((station, row) => new Box(0, station.ExpectedDelayS, row + 0.02, row + 0.32)), Colour.Grey)
            : new Chart(Title, Axis.Rate("Station's rate", log: true), Axis.Duration("Mean delay")) { Height = 200 }
                .Points("Measured", ByRate(station => station.MeanDelayS), Colour.Blue)
                .Points("Predicted", ByRate(station => station.ExpectedDelayS), Colour.Orange, hollow: true);
        return ReportPage.Card(
            chart.ToHtml(),
            "Predictions allow for the mission's hours and recharge, and for no other lost time. A log that spans only a few delays measures them too short.");

        IEnumerable<Sample> ByRate(Func<StationSummary, double> delayS) =>
            shown.Select(station => new Sample(station.EstimatedRatePerHour / 3600, delayS(station)));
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
                .Line("", station.Rates, Colour.Blue).Points("", [(station.Rates[^1].X, station.Rates[^1].Y)], Colour.Blue).ToHtml());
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
        // Of many stations, neighbours in the list share a row.
        var rows = stations.Chunk(1 + ((stations.Count - 1) / MostRows)).ToArray();
        int[][] counts =
            [.. rows.Select(row => Enumerable.Range(0, StationRecord.Parts).Select(part => row.Sum(station => station.EventsByPart[part])).ToArray())];
        var (cellS, most) = ((clock.To - clock.From) / StationRecord.Parts, counts.Max(row => row.Max()));
        var cells = counts.SelectMany((events, row) => events
            .Select((count, part) => Box.InRow(row, clock.From + (part * cellS), clock.From + ((part + 1) * cellS), (double)count / most))
            .Where(cell => cell.Strength > 0));
        var chart = Chart.OfRows(SightingsTitle, _time, [.. rows.Select(row => row[0].Name)])
            .Boxes($"{Readable.Count(most, "event")} in {Unit.OfTime(cellS).Format(cellS)}; fainter is fewer, and blank is none", cells, Colour.Blue);
        var hint = rows.Length < stations.Count ? $"Each row adds up as many as {rows[0].Length:N0} stations, as listed, from the one that it names." : "";
        return ReportPage.Card(chart.ToHtml(), hint, full: true);
    }
}
