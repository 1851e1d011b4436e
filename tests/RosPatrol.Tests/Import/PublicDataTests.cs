using RosPatrol.Testing;

namespace RosPatrol.Tests.Import;

/// <summary>Files that other programs and people really saved.</summary>
public sealed class PublicDataTests : ImportTest
{
    [Theory]
    [InlineData("qgroundcontrol_sample.plan", 3, 50.0)]
    [InlineData("qgroundcontrol_sample_with_survey.plan", 8, 50.0)]
    [InlineData("mission_planner_sample.txt", 2, null)]
    [InlineData("CMAC-circuit.txt", 4, 100.0)]
    [InlineData("waypoints.yaml", 8, null)]
    [InlineData("demo_waypoints.yaml", 4, null)]
    public void Waypoint_files_import_as_they_are(string name, int count, double? height)
    {
        var stations = ImportFile(Data($"waypoints/{name}")).Stations;
        Assert.Equal(count, stations.Length);
        Assert.All(stations, station => Assert.Equal((height, default), (station.Z, station.Hold)));
    }

    [Fact]
    public void The_camera_trap_survey_imports_as_it_is()
    {
        var mission = ImportFile(
            Data("events/algar/Example_station_data.csv"),
            "--events", Data("events/algar/Example_detection_data.csv"),
            "--deployments", Data("events/algar/Example_deployment_data.csv"),
            "--merge", "30min");
        Assert.Equal(
            (20, "Algar08", Geo(56.24258651, -112.4152345)),
            (mission.Stations.Length, mission.Stations[0].Name, mission.Stations[0].Place));
        Assert.Contains("538 events, which is 3,786 records", Said);
    }

    [Fact]
    public void The_feeder_loggers_downloads_import_as_they_are()
    {
        var mission = ImportFile(
            Data("events/chickadees/chickadees_logger_index.csv"),
            ["--where", "experiment=exp2", "--events", .. Directory.GetFiles(Data("events/chickadees"), "*.TXT")]);
        Assert.Contains("15,978 events", Said);
        Assert.Equal(6263.0 / 1406, mission.Stations[1].Rate!.Value / mission.Stations[0].Rate!.Value, 1e-4);
    }

    private static string Data(string path)
    {
        Assert.SkipWhen(Repository.DataSets is null, Repository.NoDataSets);
        return Path.Combine(Repository.DataSets, path);
    }
}
