using System.Text.Json.Serialization;
using CsvHelper;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;

namespace RosPatrol.Storage.Export;

/// <summary>Part of a log as rows of text, numbers, flags, times and nulls. Programs rely on the names of the columns.</summary>
internal sealed partial record LogTable(string[] Columns, IEnumerable<object?[]> Rows)
{
    /// <summary>With the columns that <c>simulate --events</c> and <c>import --events</c> read.</summary>
    public static LogTable Events(LogDatabase log) => new(
        ["station", "time", "id", "counted", "run", "visit", "station_watched_s"],
        log.Rows(
            "SELECT station, time, event_id, run, visit, total_s FROM events "
            + "LEFT JOIN (SELECT station, sum(watched_s) AS total_s FROM visits WHERE reviewed GROUP BY station) USING (station) ORDER BY run, time, id")
            .Select(row => new[] { row[0], Time(row.GetDouble(1)), row[2], !row.IsDBNull(4), row[3], row[4], row[5] }));

    public static LogTable Visits(LogDatabase log) => new(
        ["run", "visit", "station", "stop", "arrived", "ended", "outcome", "planned_s", "watched_s", "events", "reviewed", "rate_per_hour"],
        log.Rows(
            "SELECT run, visit, station, stop, arrived, ended, outcome, planned_s, watched_s, events, reviewed, rate_per_hour "
            + "FROM visits ORDER BY id")
            .Select(row => new[]
            {
                row[0], row[1], row[2], row[3], Time(row.GetDouble(4)), Time(row.GetDouble(5)), row[6], row[7], row[8], row[9],
                row.GetBoolean(10), row[11],
            }));

    /// <param name="taught">A planner that has been taught the log.</param>
    public static LogTable Rates(Planner taught) => new(
        ["station", "rate_per_hour", "low_per_hour", "high_per_hour", "events", "watched_s"],
        from station in taught.Stations
        let interval = station.Learner.Interval
        select new object?[]
        {
            station.Name, station.Learner.Rate * 3600, interval.Low * 3600, interval.High * 3600, station.Events, station.WatchedS,
        });

    public void WriteCsv(TextWriter output)
    {
        // A spreadsheet in a country with decimal commas would start a new cell, and so perhaps a formula, at a semicolon.
        var options = new CsvWriterOptions { NewLine = "\n", Quoting = CsvQuoting.WhenNeededOrWhitespace, ShouldQuote = (text, _, _, _) => text.Contains(';') };
        using var csv = CsvWriter.Create(output, options, leaveOpen: true);
        foreach (var row in Rows.Prepend(Columns))
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell switch
                {
                    string text => SpreadsheetText.Guard(UserText.Printable(text)),
                    bool flag => flag ? "true" : "false",
                    _ => $"{cell}",
                });
            }

            csv.EndRecord();
        }
    }

    public void WriteJson(TextWriter output) => JsonOutput.Write(
        output, Rows.Select(row => Columns.Zip(row.Select(cell => cell is DBNull ? null : cell)).ToDictionary()), new Shapes(JsonOutput.Options()).Rows);

    /// <summary>ISO 8601 in UTC, to the microsecond. An event may carry any stamp, so one that no calendar has is left empty.</summary>
    private static string? Time(double unixS) => Math.Abs(unixS) < 6e10
        ? DateTime.UnixEpoch.AddTicks((long)Math.Round(unixS * 1e6) * TimeSpan.TicksPerMicrosecond)
            .ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'")
        : null;

    [JsonSerializable(typeof(IEnumerable<Dictionary<string, object?>>), TypeInfoPropertyName = "Rows")]
    [JsonSerializable(typeof(double))]
    [JsonSerializable(typeof(long))]
    [JsonSerializable(typeof(bool))]
    private sealed partial class Shapes : JsonSerializerContext;
}
