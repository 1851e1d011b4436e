namespace RosPatrol.Tests.Import;

public sealed class PastRatesTests : ImportTest
{
    private const string Stations = "name,x,y\na,0,0\nb,50,0\nc,0,50";

    [Fact]
    public void A_rate_is_the_events_over_the_span_of_the_log()
    {
        var log = Folder.Write(
            "log", "station,time\na,2024-01-01 00:00\nb,2024-01-01 03:00\nb,2024-01-01 04:00\nb,2024-01-01 05:00\na,2024-01-01 10:00");
        Assert.Equal([0.2, 0.3, 0.05], PerHour("--events", log));
        Assert.Contains("nothing happened at 'c'", Said);
    }

    [Fact]
    public void Deployments_say_how_long_each_station_was_watched()
    {
        var log = Folder.Write("log", "station,time\na,2024-01-01 06:00\na,2024-01-02 18:00\na,2024-01-05 00:00\nb,2024-01-01 10:00");
        var periods = Folder.Write("periods", "station,start,end\na,2024-01-01,2024-01-02\na,2024-01-02,2024-01-02\nb,2024-01-01,NA");
        Assert.Equal([0.0416667, 0.1], PerHour("--events", log, "--deployments", periods, "--time-zone", "UTC").Take(2));
        Assert.Contains("skipped 1 record from outside the deployments", Said);
    }

    [Fact]
    public void Merging_finds_the_rate_of_bursts_even_where_many_overlap()
    {
        var random = new Random(1);
        List<string> rows = ["station,time_s"];
        for (var (burst, timeS) = (0, 0.0); burst < 2000; burst++)
        {
            timeS -= Math.Log(random.NextDouble()) * 1800;
            rows.AddRange(Enumerable.Range(0, 3).Select(second => $"a,{timeS + second}"));
        }

        var log = Folder.Write("log", string.Join('\n', rows));
        Assert.InRange(PerHour("--events", log, "--merge", "15min")[0], 1.85, 2.15);
        Assert.InRange(PerHour("--events", log)[0], 5.5, 6.5);
        Assert.Contains("Add --merge", Said);
    }

    [Theory]
    [InlineData("station,start_date,start_time,end_date,end_time\na,2024-01-01,0600,2024-01-01,16:00")]
    [InlineData("station,date,start,end\na,2023-12-31,11 PM,9:00 AM")]
    [InlineData("station,from,to,outage_start,outage_end\na,2024-01-01,2024-01-09,2024-01-01 10:00,")]
    [InlineData("station,from,to,Problem1_from,Problem1_to\na,2024-01-01,2024-01-01,2024-01-01,2024-01-01\na,2024-01-01 00:00,2024-01-01 10:00,,")]
    public void The_layouts_of_ten_hours_watched_agree(string periods)
    {
        var log = Folder.Write("log", "station,time\na,2024-01-01 07:00");
        Assert.Equal(0.1, Import("name,x,y\na,0,0", "--events", log, "--deployments", Folder.Write("periods", periods)).Stations[0].Rate!.Value * 3600, 1e-9);
    }

    [Fact]
    public void Deployments_that_hold_no_event_are_refused() => Run(
        Stations, "--events", Folder.Write("log", "station,time\na,2024-02-01 07:00"),
        "--deployments", Folder.Write("p", "station,start,end\na,2024-01-01,2024-01-03")).AssertRefused("no event lies within", "--date-format");

    [Fact]
    public void One_moment_gives_no_rate() =>
        Run(Stations, "--events", Folder.Write("log", "station,time\na,5")).AssertRefused("two or more");

    private double[] PerHour(params string[] options) =>
        [.. Import(Stations, options).Stations.Select(station => Math.Round(station.Rate!.Value * 3600, 9))];
}
