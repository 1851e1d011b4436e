using Microsoft.Extensions.Logging.Abstractions;
using RosPatrol.Commands;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Storage;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Commands;

/// <summary>The fixtures never change. The log is that of a real robot of a fleet, which took over a station from the other.</summary>
public sealed class VersionThreeTests
{
    private static readonly string MissionPath = Repository.PathOf("tests/Fixtures/v3/mission.yaml");

    [Fact]
    public void The_mission_keeps_its_meaning()
    {
        var mission = MissionFile.Load(MissionPath).Mission;

        Assert.IsType<AdaptiveSettings>(mission.Policy);
        Assert.Equal((3, new LocalPlace(45, -20)), (mission.Stations[0].Weight, mission.Stations[1].LookAt));
        Assert.Equal((1800, 7200, new Recharge(120, IsSwap: true)), (mission.EnduranceS, mission.HoldingEnduranceS, mission.Recharge));
        Assert.Equal((0.25, 0.95, 120), (mission.BatteryLow, mission.BatteryResume, mission.LeaseS));
        Robot[] robots = [new("east") { Home = new LocalPlace(10, 0) }, new("west") { Home = new LocalPlace(-10, 0), Speed = 1.5 }];
        Assert.Equal(robots, mission.Robots);
    }

    [Fact]
    public void The_log_is_exported_and_resumed_whole()
    {
        using var folder = new ScratchFolder();
        var log = folder.PathOf("patrol.db");
        File.Copy(Repository.PathOf("tests/Fixtures/v3/patrol.db"), log);

        var start = Resumption.From(log, mayMove: false, MissionFile.Load(MissionPath), NullLogger.Instance);

        // Added up by SQL, outside the program.
        (string, long, double)[] seen = [("feeder", 4, 170.9), ("gate", 5, 107.9), ("hedge", 0, 81.2), ("pond", 8, 265.9), ("shed", 9, 407.1)];
        Assert.Equal(seen, start.Planner.Stations.Select(station => (station.Name, station.Events, Math.Round(station.WatchedS, 1))).Order());
        Assert.Equal(["feeder", "pond", "gate", "shed", "hedge"], start.FleetAs("east", null).Stations);
        Assert.Equal((27, 28), (Rows("events"), Rows("visits")));

        int Rows(string table) => CommandResult.Of(ExportCommand.Create(), table, log, "--format", "json").Json.GetArrayLength();
    }
}
