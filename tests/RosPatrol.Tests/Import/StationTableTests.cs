using RosPatrol.Executive.Missions;

namespace RosPatrol.Tests.Import;

public sealed class StationTableTests : ImportTest
{
    [Theory]
    [InlineData("name,x,y,rate\npond,1234.5,-8,0.125")]
    [InlineData("Stations of 2024;;;\n;;;\nNAME;X;Y;RATE\n;;;\npond;1.234,5;-8;0,125\n")]
    [InlineData("Site\tx [m]\ty (cm)\tRate (events/day)\npond\t1,234.5\t−800\t3\n")]
    [InlineData("id,station,easting_m,northing_m,events_per_day,remark\n7,pond,\"1 234,5\",-8,3,\"a, b\"")]
    [InlineData("name,x,y,rate\npond,1234.5,-8,0.125\nTotal,1234.5,-8,0.125")]
    [InlineData("name  x       y   rate\npond  1234.5  -8  3/day")]
    public void The_usual_spellings_of_a_table_agree(string text) =>
        Assert.Equal(new Station("pond") { Place = new LocalPlace(1234.5, -8), Rate = 3.0 / 86400 }, Assert.Single(Import(text).Stations));

    [Theory]
    [InlineData("-33.855;151.2125")]
    [InlineData("-33,855;151,2125")]
    [InlineData("33.855° S;E 151.2125")]
    [InlineData("33°51'18\"S;151° 12.75' E")]
    public void The_usual_spellings_of_a_position_agree(string position)
    {
        var point = Assert.IsType<GeoPlace>(Import($"Latitude;Longitude\n{position}").Stations[0].Place).Point;
        Assert.Equal(-33.855, point.Latitude, 1e-12);
        Assert.Equal(151.2125, point.Longitude, 1e-12);
    }

    [Fact]
    public void Every_role_is_read_and_the_rest_is_named()
    {
        var mission = Import("name,x,y,alt_ft,heading,hold_min,max hold (min),enabled,elevation\n#1,1,2,100,0,5,2,no,480\nNA,3,4,NA,,,,,");
        Assert.Equal<Station>(
            [
                new("#1") { Place = new LocalPlace(1, 2), Z = 30.48, Yaw = Math.PI / 2, Hold = new(5, 120), Enabled = false },
                new("NA") { Place = new LocalPlace(3, 4) },
            ],
            mission.Stations);
        Assert.Contains("skipped 'elevation'", Said);
        Assert.Contains("0.5 m/s is assumed", Said);
    }

    [Fact]
    public void Options_name_columns_and_choose_rows()
    {
        var mission = Import(
            "Ort,X,Y,Jahr\nTeich,8.5456,47.3977,2024\nTeich,8.5,47.3,2023",
            "--column", "name=ort", "--column", "lon=X", "--column", "lat=Y", "--where", "jahr=2024", "--speed", "18km/h", "--altitude",
            "30");
        Assert.Equal(new Station("Teich") { Place = Geo(47.3977, 8.5456) }, Assert.Single(mission.Stations));
        Assert.Equal((5, 30), (mission.Travel.Speed, mission.Altitude));
    }

    [Fact]
    public void One_number_with_both_marks_settles_the_others() =>
        Assert.Equal(new LocalPlace(1234.5, 1200), Import("x;y\n1.234,5;1.200").Stations[0].Place);

    [Theory]
    [InlineData("comma", 1.234)]
    [InlineData("point", 1234)]
    public void An_ambiguous_number_needs_the_option(string mark, double x)
    {
        const string Text = "x\ty\n1,234\t5";
        Run(Text).AssertRefused("line 2", "'1,234'", "--decimal");
        Assert.Equal(new LocalPlace(x, 5), Import(Text, "--decimal", mark).Stations[0].Place);
    }

    [Theory]
    [InlineData("name,x,y\na,1,2\na,3,4", "line 3: the name 'a' is already on line 2")]
    [InlineData("name,x,y\na,1,2\nb,,", "line 3: column 'x': the position is missing")]
    [InlineData("name,x,y\na,1,5,2,5", "line 2: this row has 5 cells")]
    [InlineData("name,x,y,rate\na,1,2,-1", "line 2: station 'a': rate")]
    [InlineData("name,x,y,rate (1/moon)\na,1,2,1", "'/moon' is not a known unit")]
    [InlineData("name,x,x,y\na,1,2,3", "could each give the x")]
    [InlineData("name,x,y\na,8.5456,47.3977\nb,8.5461,47.3982", "look like degrees")]
    [InlineData("name,lat,lon\na,151.2,-33.8", "swapped")]
    [InlineData("name,lat,lon\na,8°E,47°N", "swapped")]
    [InlineData("name,lat,lon\na,0,0", "no fix")]
    [InlineData("name,lat\na,1", "--column lon=HEADER")]
    [InlineData("a,1,2\nb,3,4", "no column gives a position")]
    [InlineData("name,x,y", "no station")]
    [InlineData("stations: []", "a mission already")]
    public void What_cannot_be_read_is_refused_and_nothing_is_written(string text, string cause)
    {
        Run(text, "-o", Folder.PathOf("m.yaml")).AssertRefused(cause);
        Assert.False(File.Exists(Folder.PathOf("m.yaml")));
    }

    [Fact]
    public void The_input_is_never_overwritten() => Run("x,y\n1,2", "-o", Folder.PathOf("input")).AssertRefused("would be lost");
}
