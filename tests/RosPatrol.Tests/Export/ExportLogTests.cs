using RosPatrol.Commands;
using RosPatrol.Formats.Tests.Missions;
using RosPatrol.Storage;

namespace RosPatrol.Tests.Export;

public sealed class ExportLogTests : IDisposable
{
    private readonly SampleLog _log = new();

    public ExportLogTests() => Assert.Contains("Added 3", _log.Add([("pond", 110.25), ("pond", 200), ("", 350), ("=gate", 450)]).Succeeded);

    [Fact]
    public void Events_as_CSV_keep_a_formula_as_text() => Assert.Equal(
        """
        station,time,id,counted,run,visit,station_watched_s
        pond,2024-01-31T17:46:50.250000Z,,true,1,1,200
        pond,2024-01-31T17:48:20.000000Z,,true,1,1,200
        ,2024-01-31T17:50:50.000000Z,,false,1,,
        '=gate,2024-01-31T17:52:30.000000Z,,true,1,2,200

        """,
        _log.Export("events").Succeeded);

    [Fact]
    public void Exported_events_read_back_as_the_same_events()
    {
        var result = _log.Add(_log.Export("events").Succeeded);
        Assert.Contains("Added 0", result.Succeeded);
        Assert.Contains("skipped 4 events that the log has already", result.Error);
    }

    /// <summary>Each was watched for 200 s, which at the gate is not all of its visit.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Exported_events_give_the_rates_of_the_time_watched(bool withVisits)
    {
        string[] visits = withVisits ? ["--deployments", _log.Folder.Write("visits.csv", _log.Export("visits").Succeeded)] : [];
        var stations = _log.Folder.Write("stations.csv", "name,x,y\npond,0,0\n=gate,9,0\nnew,0,9");
        var events = _log.Folder.Write("events.csv", _log.Export("events").Succeeded);
        var result = CommandResult.Of(ImportCommand.Create(), [stations, "--events", events, .. visits]);
        Assert.Equal([36, 18, null], MissionText.Parse(result.Succeeded).Stations.Select(station => station.Rate * 3600));
    }

    [Fact]
    public void Visits_as_JSON_keep_their_types()
    {
        var visit = _log.Export("visits", "--format", "json").Json[1];
        Assert.Equal(
            ("=gate", 200, 1, true, null),
            (visit.GetProperty("station").GetString(), visit.GetProperty("watched_s").GetDouble(), visit.GetProperty("events").GetInt32(),
                visit.GetProperty("reviewed").GetBoolean(), visit.GetProperty("planned_s").GetString()));
    }

    [Fact]
    public void The_mission_takes_the_learned_rates()
    {
        var pond = _log.Export("rates", "--format", "json").Json[0];
        var rate = pond.GetProperty("rate_per_hour").GetDouble();
        var mission = MissionText.Parse(_log.Export("mission").Succeeded);

        // Between the first guess and the two events in 200 s.
        Assert.InRange(rate, 1.5, 36);
        Assert.InRange(rate, pond.GetProperty("low_per_hour").GetDouble(), pond.GetProperty("high_per_hour").GetDouble());
        Assert.Equal(rate, mission.Stations[0].Rate!.Value * 3600, 1e-4);
        Assert.Null(mission.Stations[2].Rate);
        Assert.Equal(
            rate,
            _log.Export("plan").Json.GetProperty("features")[0].GetProperty("properties").GetProperty("rate_per_hour").GetDouble(),
            1e-4);
    }

    [Fact]
    public void Rates_are_read_although_the_map_has_since_been_walled_up()
    {
        var before = _log.Export("rates").Succeeded;
        _log.Folder.Write("yard.pgm", "P2 2 1 255 0 0");
        var map = _log.Folder.Write("yard.yaml", "image: yard.pgm\nresolution: 10\norigin: [-5, -5, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.25");
        Alter($$"""
            UPDATE runs SET mission = 'stations: [{name: pond, x: 0, y: 0, rate: 1}, {name: =gate, x: 9, y: 0, rate: 1}, {name: new, x: 5, y: 0}]
            travel: {speed: 1, map: {{map}}, robot_radius: 0.1}'
            """);

        Assert.Equal(before, _log.Export("rates").Succeeded);
        Assert.Contains("yard.yaml", _log.Export("mission").Succeeded);
    }

    [Theory]
    [InlineData("visits")]
    [InlineData("rates")]
    [InlineData("mission")]
    [InlineData("plan")]
    public void Damage_that_is_met_only_while_reading_is_bad_input(string what)
    {
        Alter("DROP TABLE visits");
        _log.Export(what).AssertRefused("cannot be read as a patrol log");
    }

    [Theory]
    [InlineData("")]
    [InlineData("-wal")]
    public void Neither_the_log_nor_its_journal_is_ever_overwritten(string suffix)
    {
        using var live = LogDatabase.OpenToWrite(_log.Path);
        _log.Export("events", "--format", "csv", "-o", _log.Path + suffix).AssertRefused("would be lost");
    }

    public void Dispose() => _log.Dispose();

    private void Alter(string sql)
    {
        using var log = LogDatabase.OpenToWrite(_log.Path);
        log.Execute(sql);
    }
}
