using System.IO.Compression;
using RosPatrol.Commands;
using RosPatrol.Executive.Missions;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Import;

/// <summary>KML and KMZ, workbooks, and the downloads of camera-trap surveys.</summary>
public sealed class ArchiveTests : ImportTest
{
    private const string CamtrapDeployments = """
        deploymentID,locationID,locationName,latitude,longitude,deploymentStart,deploymentEnd
        d1,l1,Oak,46.501,7.5,2024-05-01T02:00:00+02:00,2024-05-02T00:00:00Z
        d2,l1,Oak,46.501,7.5,2024-05-10T00:00:00Z,2024-05-11T02:00:00Z
        d3,l2,,46.502,7.5,2024-05-01T00:00:00Z,2024-05-01T10:00:00Z
        """;

    // Oak has two events in 50 h, of which one has two animals and is also listed by its picture.
    private const string CamtrapObservations = """
        observationID,deploymentID,mediaID,eventID,eventStart,observationLevel,observationType,count
        1,d1,,e1,2024-05-01T06:00:00Z,event,animal,1
        2,d1,,e1,2024-05-01T06:00:00Z,event,animal,3
        3,d1,m1,,2024-05-01T06:00:05Z,media,animal,1
        4,d2,,e2,2024-05-10T06:00:00Z,event,animal,1
        5,d2,,e3,2024-05-10T09:00:00Z,event,blank,
        6,d3,m2,,2024-05-01T09:00:00Z,media,animal,1
        """;

    private static readonly string Workbook = Repository.PathOf("tests/Fixtures/imports/survey.xlsx");

    [Theory]
    [InlineData("survey.zip")]
    [InlineData("survey")]
    [InlineData("survey/data/datapackage.json")]
    public void Camtrap_DP_is_read_as_it_is_downloaded(string name)
    {
        ZipFile.ExtractToDirectory(
            Zip(
                "survey.zip",
                ("data/datapackage.json", """{"resources": [{"name": "deployments", "path": "sites.csv"}, {"name": "media", "path": "https://x/m"}]}"""),
                ("data/sites.csv", CamtrapDeployments), ("data/observations.csv", CamtrapObservations), ("__MACOSX/data/._observations.csv", "\0")),
            Folder.PathOf("survey"));
        Assert.Equal([("Oak", 0.04), ("l2", 0.1)], PerHour(ImportFile(Folder.PathOf(name))));
    }

    [Fact]
    public void Wildlife_Insights_is_read_with_its_failures()
    {
        var download = Zip(
            "download.zip",
            ("wi/deployments.csv", """
                deployment_id,placename,longitude,latitude,start_date,end_date,camera_functioning
                a1,A,7.5,46.501,2024-05-01 00:00:00,2024-05-03 02:00:00,Camera Functioning
                b1,B,7.5,46.502,2024-05-01 00:00:00,2024-06-01 00:00:00,Wildlife Damage
                """),
            ("wi/images_2001.csv", """
                deployment_id,image_id,location,is_blank,common_name,timestamp,number_of_objects
                a1,i1,gs://b/1.jpg,0,Red Fox,2024-05-01 06:00:00,1
                a1,i2,gs://b/2.jpg,,Blank,2024-05-01 07:00:00,1
                b1,i3,gs://b/3.jpg,0,Red Fox,2024-05-01 10:00:00,1
                """));
        Assert.Equal([("A", 0.02), ("B", 0.1)], PerHour(ImportFile(download, "--time-zone", "UTC")));
        Assert.Matches("warning: .*line 3: 'camera_functioning' is 'Wildlife Damage'", Said);
        Assert.Equal(1 / 744.0, PerHour(ImportFile(download, "--time-zone", "UTC", "--column", "failure=none"))[1].Rate, 1e-6);
        Assert.Equal([("a", 0.02)], PerHour(Import("name,x,y\na,0,0", "--events", download, "--time-zone", "UTC")));
    }

    /// <summary>
    /// It has a title, a hidden sheet, 1.234 as a number, merged station cells, dates and times in cells of their own, and a formula.
    /// </summary>
    [Fact]
    public void One_workbook_gives_stations_events_and_deployments()
    {
        var mission = ImportFile(Workbook, "--events", Workbook, "--deployments", Workbook, "--time-zone", "UTC");
        Assert.Equal("Mühle 46.501 1.234, Pond, east 46.502 1.235", Listed(mission));
        Assert.Equal([("Mühle", 0.0625), ("Pond, east", 0.1)], PerHour(mission));
        Assert.Equal("old 1 2", Listed(ImportFile(Workbook, "--sheet", "old")));
        CommandResult.Of(ImportCommand.Create(), Workbook, "--sheet", "Sits").AssertRefused("no sheet 'Sits'", "'Sites'");
    }

    [Fact]
    public void Kml_gives_points_with_their_data_also_from_a_KMZ_file()
    {
        Assert.Equal<Station>(
            [new("pond & reeds") { Place = Geo(47.4, 8.5), Rate = 3.0 / 86400 }, new("wp2") { Place = Geo(47.5, 8.6), Z = 40, Weight = 2 }],
            ImportFile(Zip("f.kmz", ("files/icon.kml", "<kml/>"), ("Places.kml", Samples.Kml)), "--home-elevation", "400").Stations);
        Assert.Contains("skipped 2 features", Said);
        Assert.Equal("wp1 47.5 8.6", Listed(Import(Samples.Kml, "--where", "folder=North")));
    }

    [Fact]
    public void A_KML_path_alone_is_a_route()
    {
        var mission = Import("<kml><Placemark><LineString><coordinates>8,47,0 8.1,47,0\n8,47,0</coordinates></LineString></Placemark></kml>");
        Assert.Equal(("wp1 47 8, wp2 47 8.1", StationOrder.Listed), (Listed(mission), mission.Order));
    }

    [Fact]
    public void An_external_entity_is_never_read()
    {
        var result = Run($"<!DOCTYPE kml [<!ENTITY e SYSTEM 'file://{Folder.Write("other", "secret")}'>]>{Samples.Kml[Samples.Kml.IndexOf("<kml")..]}"
            .Replace("&amp;", "&e;"));
        result.AssertRefused("not valid XML");
        Assert.DoesNotContain("secret", result.Error);
    }

    [Theory]
    [InlineData("doc.kml", 65, "limit of 64 MB")]
    [InlineData("xl/worksheets/sheet1.xml", 257, "limit of 256 MB")]
    public void An_archive_that_would_unpack_past_the_limit_is_refused(string entry, int megabytes, string cause)
    {
        var bytes = File.ReadAllBytes(Zip("bomb", (entry, "small")));
        BitConverter.TryWriteBytes(bytes.AsSpan(bytes.AsSpan().IndexOf("PK\x01\x02"u8) + 24), megabytes << 20);
        File.WriteAllBytes(Folder.PathOf("bomb"), bytes);
        CommandResult.Of(ImportCommand.Create(), Folder.PathOf("bomb")).AssertRefused(cause);
    }

    [Fact]
    public void A_damaged_workbook_is_read_or_refused()
    {
        var (whole, random) = (File.ReadAllBytes(Workbook), new Random(1));
        for (var round = 0; round < 60; round++)
        {
            var bytes = whole[..(round % 10 == 0 ? random.Next(whole.Length) : whole.Length)];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            File.WriteAllBytes(Folder.PathOf("f"), bytes);
            var result = CommandResult.Of(ImportCommand.Create(), Folder.PathOf("f"));
            Assert.True(result.Status is CommandRunner.Done or CommandRunner.BadInput, result.Error);
        }
    }

    private static (string Name, double Rate)[] PerHour(Mission mission) =>
        [.. mission.Stations.Select(station => (station.Name, Math.Round(station.Rate!.Value * 3600, 9)))];

    private string Zip(string name, params (string Path, string Text)[] files)
    {
        using var archive = ZipFile.Open(Folder.PathOf(name), ZipArchiveMode.Create);
        foreach (var (path, text) in files)
        {
            using var writer = new StreamWriter(archive.CreateEntry(path).Open());
            writer.Write(text);
        }

        return Folder.PathOf(name);
    }
}
