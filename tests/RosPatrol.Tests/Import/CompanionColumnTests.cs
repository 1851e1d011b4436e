using RosPatrol.Executive.Missions;

namespace RosPatrol.Tests.Import;

/// <summary>Columns and words that change what a station's other columns mean.</summary>
public sealed class CompanionColumnTests : ImportTest
{
    [Theory]
    [InlineData("lat_S,lon_W\n33.5,70.25")]
    [InlineData("Latitude (deg South);Longitude [°W]\n-33,5;-70,25")]
    [InlineData("Latitude (S negative),Longitude (E/W)\n-33.5,-70.25")]
    [InlineData("latitude (degrees_north),longitude (degrees_east)\n-33.5,-70.25")]
    [InlineData("lat,N/S,lon,E/W\n33.5,S,70.25,W")]
    [InlineData("lat,a,lon,b\n33.5,south,70.25,west")]
    [InlineData("GPSLatitudeRef,GPSLongitudeRef,GPSLatitude,GPSLongitude\nS,W,33.5,70.25")]
    [InlineData("lat,lon,Hemisphere\n33.5,70.25,SW")]
    [InlineData("lat_deg,lat_min,lat_sec,lat_dir,lon_deg,lon_min,lon_dir\n33,30,0,S,70,15.0,W")]
    [InlineData("lat,lon\n°S,°W\n33.5,70.25")]
    [InlineData("where\tnote\nSRID=4326;Point Z (-70.25 -33.5 512)\toak")]
    [InlineData("WKT,note\n\"MULTIPOINT ((-70.25 -33.5))\",x\n\"LINESTRING (0 1, 2 3)\",y")]
    public void The_spellings_of_a_place_in_the_south_west_agree(string text) => Assert.Equal("wp1 -33.5 -70.25", Listed(Import(text)));

    [Theory]
    [InlineData("alt_msl", "1240", "--home-elevation", "1200")]
    [InlineData("Altitude (m a.s.l.)", "1240", "--home-elevation", "1.2km")]
    [InlineData("alt,relative_alt", "1240,40")]
    [InlineData("Height above take-off (cm)", "4000")]
    [InlineData("alt,alt_unit", "4000,cm")]
    [InlineData("altitude,units", "0.04,km")]
    [InlineData("altitude,altitude mode", "1240,absolute", "--home-elevation", "1200")]
    [InlineData("altitude,altitude mode", "40,relativeToStartPoint")]
    [InlineData("altitude,altitude mode", "40,7", "--column", "altitude_mode=")]
    [InlineData("alt,frame,command", "1240,0,16", "--home-elevation", "1200")]
    [InlineData("altitude(m),curvesize(m),altitudemode", "40,0,0")]
    [InlineData("altitude（cm）,curvesize(m),altitudemode", "4000,0,0.0")]
    public void The_spellings_of_a_height_agree(string header, string cells, params string[] options) =>
        Assert.Equal(40, Import($"lat,lon,{header}\n46.5,7.5,{cells}", options).Stations[0].Z);

    [Theory]
    [InlineData("x,y,z,w\n1,2,0.7071,0.7071")]
    [InlineData("x,y,z,x,y,z,w\n1,2,0,0,0,0.7071,0.7071")]
    [InlineData("x,y,qw,qx,qy,qz\n1,2,0.7071,0,0,0.7071")]
    [InlineData("pose.position.x,pose.position.y,pose.orientation.z,pose.orientation.w\n1,2,0.7071,0.7071")]
    [InlineData("1 2 0 0 0 0.7071 0.7071", "--column", "x=1", "--column", "y=2", "--column", "qz=6", "--column", "qw=7")]
    [InlineData("x,y,heading\nm,m,rad\n1,2,0")]
    public void The_spellings_of_a_pose_agree(string text, params string[] options)
    {
        var station = Assert.Single(Import(text, options).Stations);
        Assert.Equal((new LocalPlace(1, 2), 0, Math.PI / 2), (station.Place, station.Z ?? 0, station.Yaw!.Value));
    }

    [Theory]
    [InlineData("weight", 2.5)]
    [InlineData("Weight (kg)", 1)]
    public void A_weight_is_read_unless_it_is_a_mass(string header, double weight) =>
        Assert.Equal([weight, 1], Import($"x;y;{header}\n1;2;2,5\n3;4;").Stations.Select(station => station.Weight));

    [Theory]
    [InlineData("20000")]
    [InlineData("20.000")]
    [InlineData("20000,0")]
    public void A_Litchi_stay_is_in_milliseconds(string stay) =>
        Assert.Equal(20, Import($"latitude;longitude;actiontype1;actionparam1\n46,5;7,5;0;{stay}").Stations[0].Hold.MinS);

    [Fact]
    public void A_table_with_no_header_loses_no_row_to_a_name_that_sounds_like_one() => Assert.Equal(
        "pond 1.5m 2m, feeder 3m 4m", Listed(Import("pond;1,5;2\nfeeder;3;4", "--column", "name=1", "--column", "x=2", "--column", "y=3")));

    [Theory]
    [InlineData("lat,lon,alt (AGL)\n46,7,30", "above terrain", "--altitude")]
    [InlineData("lat,lon,alt,alt_mode\n46,7,30,2", "'2' does not say what the height is above")]
    [InlineData("lat,lon (°O)\n46,7", "Write E or W")]
    [InlineData("x,y,frame_id\n1,2,map\n3,4,odom", "the frames 'map', 'odom'")]
    [InlineData("WKT\nPOINT (2600000 1200000)", "WGS 84", "--frame map")]
    [InlineData("WKT\nPOINT (7.5 46)\nPOINT (7.5", "line 3", "is not well-known text")]
    public void What_stays_open_is_asked(string text, params string[] parts) => Run(text).AssertRefused(parts);

    [Theory]
    [InlineData("name,lat,lon\na,46.5,7.5\nb,46.500001,7.5\nc,46.6,7.5", "line 3: 'b' is on the same point as 'a'", "--skip", "b")]
    [InlineData("name,lat,lon\na,46.5,7.5\nb,46.6,7.5\nc,-46.5,7.5", "line 4: 'c' is 10,341 km from", "--skip", "c")]
    [InlineData("WKT\nPOINT (1.5 2)\nPOINT (8 2)", "add --frame map", "--frame", "map")]
    [InlineData("side,lat,lon\nS,33.5,7", "--column north_south=side", "--column", "north_south=side")]
    public void A_warning_goes_when_its_advice_is_followed(string text, string warning, params string[] advice)
    {
        Import(text);
        Assert.Matches($"warning: .*{warning}", Said);
        Import(text, advice);
        Assert.DoesNotContain("warning", Said);
    }
}
