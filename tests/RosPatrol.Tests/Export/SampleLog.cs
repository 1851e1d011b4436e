using RosPatrol.Commands;
using RosPatrol.Storage;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Export;

/// <summary>
/// A log in which each run lasts 1,000 s, and watches "pond" from 100 to 300 s and "=gate" from 400 to 500 and 550 to 650 s.
/// </summary>
internal sealed class SampleLog : IDisposable
{
    /// <summary>2024-01-31 17:45:00 UTC. Run n starts (n - 1) days later.</summary>
    public const double StartS = 1706723100;

    public SampleLog(int runs = 1, bool reviewed = false, string settings = "")
    {
        var mission = $$"""
            stations: [{name: pond, lat: 47.4, lon: 8.5, rate: 1}, {name: =gate, lat: 47.401, lon: 8.5, rate: 1}, {name: new, lat: 47.4, lon: 8.501}]
            travel: {speed: 1}
            {{settings}}
            """;
        using var log = LogDatabase.OpenToWrite(Path);
        for (var run = 1; run <= runs; run++)
        {
            var startS = StartS + ((run - 1) * 86400);
            log.Execute(
                "INSERT INTO runs (id, started, ended, simulated, program, file_mission, mission) VALUES (?1, ?2, ?2 + 1000, 0, 'test', "
                + "'', ?3)",
                run, startS, mission);
            foreach (var (visit, station, arrivedS, endedS) in new[] { (1, "pond", 100, 300), (2, "=gate", 400, 650) })
            {
                log.Execute(
                    """
                    INSERT INTO visits (run, visit, station, stop, arrived, ended, outcome, watched_s, events, evidence_events, evidence_s, reviewed)
                    VALUES (?1, ?2, ?3, ?3, ?4, ?5, 'completed', 200, 0, 0, 200, ?6)
                    """,
                    run, visit, station, startS + arrivedS, startS + endedS, reviewed);
            }

            log.Execute(
                """
                INSERT INTO watches (run, visit, spell, began, ended)
                VALUES (?1, 1, 0, ?2 + 100, ?2 + 300), (?1, 2, 0, ?2 + 400, ?2 + 500), (?1, 2, 1, ?2 + 550, ?2 + 650)
                """,
                run, startS);
        }
    }

    public ScratchFolder Folder { get; } = new();

    public string Path => Folder.PathOf("patrol.db");

    /// <param name="events">Each a station and the seconds since the first run started.</param>
    public CommandResult Add((string Station, double AtS)[] events, params string[] options) =>
        Add("station,time\n" + string.Concat(events.Select(found => $"{found.Station},{StartS + found.AtS}\n")), options);

    public CommandResult Add(string table, params string[] options) =>
        CommandResult.Of(EventsCommand.Create(), ["add", Path, Folder.Write("found.csv", table), .. options]);

    public CommandResult Export(string what, params string[] options) => CommandResult.Of(ExportCommand.Create(), [what, Path, .. options]);

    public (long Events, long Evidence, double EvidenceS, bool Reviewed)[] Visits()
    {
        using var log = LogDatabase.OpenAsItIs(Path);
        return
        [
            .. log.Rows("SELECT events, evidence_events, evidence_s, reviewed FROM visits ORDER BY id")
                .Select(row => (row.GetInt64(0), row.GetInt64(1), row.GetDouble(2), row.GetBoolean(3))),
        ];
    }

    public void Dispose() => Folder.Dispose();
}
