using Microsoft.Extensions.Logging.Abstractions;
using RosPatrol.Commands;
using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Formats.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Storage;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Commands;

/// <summary>What users stored with version 1 opens whole in every release. The fixtures never change; the log is of two real runs.</summary>
public sealed class VersionOneTests
{
    private static readonly string MissionPath = Repository.PathOf("tests/Fixtures/v1/mission.yaml");

    [Fact]
    public void The_mission_keeps_its_meaning()
    {
        var mission = MissionFile.Load(MissionPath).Mission;

        Station[] stations =
        [
            new("feeder") { Place = new LocalPlace(12, 3.5), Yaw = Math.PI / 2, Rate = 120.0 / 3600 },
            new("pond") { Place = new LocalPlace(40, -8), Z = 15, Rate = 1.0 / 60, Hold = new(null, 1200) },
            new("gate") { Place = new GeoPlace(new(47.3977, 8.5456)) },
            new("shed") { Place = new LocalPlace(5, 20), Rate = 3.0 / 86_400, Enabled = false },
        ];
        Assert.Equal(stations, mission.Stations);
        Assert.Equal(new StraightTravel(ClimbSpeed: 1) { Speed = 2, StopCostS = 2 }, mission.Travel);
        Assert.Equal((StationOrder.Shortest, new HoldLimits(10, 3600), 10, 10_800), (mission.Order, mission.Hold, mission.Altitude, mission.EnduranceS));
        Assert.Equal((2, 3, "Europe/Zurich", 4), (mission.MergeS, mission.SensorRadius, mission.Hours!.Zone!.Id, mission.Geofence!.Polygon.Length));
    }

    [Theory]
    [InlineData("legs.yaml", 630)]
    [InlineData("matrix.yaml", 100)]
    [InlineData("map.yaml", 12)]
    public void The_other_kinds_of_travel_and_policy_keep_theirs(string name, double travelS)
    {
        PolicySettings policy = name switch
        {
            "legs.yaml" => new FeedbackSettings(Quota: 2, LingerS: 30, PatienceS: 3600),
            "matrix.yaml" => new CyclicSettings(PenaliseLongGaps: true),
            _ => new PeriodicSettings(),
        };
        var file = MissionFile.Load(Repository.PathOf($"tests/Fixtures/v1/{name}"));

        Assert.Equal(policy, file.Mission.Policy);
        Assert.Equal(travelS, file.Plan(cancellation: TestContext.Current.CancellationToken).Plan.TravelS, 1e-9);
    }

    [Fact]
    public void The_log_is_exported_and_reported_whole()
    {
        using var folder = new ScratchFolder();
        var log = folder.PathOf("patrol.db");
        File.Copy(Repository.PathOf("tests/Fixtures/v1/patrol.db"), log);

        Assert.Equal((26, 32, 5), (Rows("events"), Rows("visits"), Rows("rates")));
        Assert.Contains("name: hedge", CommandResult.Of(ExportCommand.Create(), "mission", log).Succeeded);
        Assert.Contains("5 stations, 2 runs", CommandResult.Of(ReportCommand.Create(), log).Succeeded);

        int Rows(string table) => CommandResult.Of(ExportCommand.Create(), table, log, "--format", "json").Json.GetArrayLength();
    }

    [Fact]
    public void A_writer_brings_the_log_up_to_date_with_nothing_lost_and_its_last_outing_unfinished()
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("patrol.db");
        File.Copy(Repository.PathOf("tests/Fixtures/v1/patrol.db"), path);
        string[] tables = ["events", "visits", "rates", "mission"];
        var before = Contents();

        LogDatabase.OpenToWrite(path).Dispose();

        Assert.Equal(LogDatabase.Version, LogDatabase.Read(path, log => log.FileVersion));
        Assert.Equal(before, Contents());
        Assert.Equal(FlightStage.UnderWay, before.Memory.Flight?.Stage);

        (string Tables, PatrolMemory Memory) Contents() => (
            string.Concat(tables.Select(table => CommandResult.Of(ExportCommand.Create(), table, path).Succeeded)),
            Resumption.From(path, mayMove: false, MissionFile.Load(MissionPath), NullLogger.Instance).Memory);
    }

    [Fact]
    public void A_patrol_resumes_from_the_log_with_its_edits_and_all_that_it_saw()
    {
        using var folder = new ScratchFolder();
        File.Copy(Repository.PathOf("tests/Fixtures/v1/patrol.db"), folder.PathOf("patrol.db"));

        var (planner, _, memory, eventIds) = Resumption.From(folder.PathOf("patrol.db"), mayMove: false, MissionFile.Load(MissionPath), NullLogger.Instance);

        // Added up by SQL, outside the program.
        (string, long, double)[] seen = [("feeder", 6, 237.8), ("pond", 4, 369.7), ("gate", 4, 263.7), ("shed", 0, 0), ("hedge", 3, 258.4)];
        Assert.Equal(seen, planner.Stations.Select(station => (station.Name, station.Events, Math.Round(station.WatchedS, 1))));
        Assert.Equal((60, "gate"), (planner.Find("pond")!.Station.Hold.MaxS, memory.Target));
        using var log = LogDatabase.OpenAsItIs(folder.PathOf("patrol.db"));
        Assert.Equal(26, log.Rows("SELECT event_id FROM events").Count(row => !eventIds.Add(row.GetString(0))));
    }
}
