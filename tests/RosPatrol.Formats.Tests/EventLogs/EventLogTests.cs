using RosPatrol.Formats.EventLogs;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Testing;

namespace RosPatrol.Formats.Tests.EventLogs;

public sealed class EventLogTests : IDisposable
{
    // 2024-01-31 17:45:00 UTC.
    private const double Moment = 1706723100;

    private static readonly TableSettings Utc = new() { Zone = TimeZoneInfo.Utc };

    private readonly ScratchFolder _folder = new();
    private readonly StringWriter _notes = new();

    [Theory]
    [InlineData("2024-01-31 17:45:00")]
    [InlineData("2024-01-31T17:45:00.000Z")]
    [InlineData("2024-01-31T18:45:00+01:00")]
    [InlineData("2024-01-31 12:15:00 -0530")]
    [InlineData("2024/1/31 17:45")]
    [InlineData("2024:01:31 17:45:00")]
    [InlineData("31.01.2024 17:45")]
    [InlineData("31/01/2024 17:45:00")]
    [InlineData("1/31/2024 5:45 PM")]
    [InlineData("1/31/24 17:45")]
    [InlineData("31-Jan-2024 17:45")]
    [InlineData("Wed, 31 Jan 2024 17:45:00 GMT")]
    [InlineData("January 31, 2024 5:45:00 p.m.")]
    [InlineData("20240131T174500Z")]
    [InlineData("20240131174500")]
    [InlineData("1706723100")]
    [InlineData("1706723100,0")]
    [InlineData("1706723100000")]
    [InlineData("1706723100000000000")]
    public void The_usual_spellings_of_a_time_agree(string time) =>
        Assert.Equal(new EventRecord("pond", Moment, null), Assert.Single(Read($"station;time\npond;{time}")));

    [Theory]
    [InlineData("Survey 2024, north\n\nSTATION,Date_Time\n,\n\nPOND,2024-01-31 17:45\n")]
    [InlineData("sep=;\n\"Site\";\"Date\";\"Time\"\n\"pond\";31.1.2024;17:45\n")]
    [InlineData("# exported\ntimestamp (UTC)\tcamera\tremark\n2024-01-31 17:45\tpond\t\"two\nlines\"\n# end\n")]
    [InlineData("station, time, size\npond, \"2024-01-31 17:45\", 5\" long\nstation, time, size\n")]
    [InlineData("station,time,Blank\npond,2024-01-31 17:44,TRUE\npond,2024-01-31 17:45,FALSE")]
    [InlineData("pond\r0620000514 01/31/24 17:45:00\r")]
    [InlineData("station,date,time\npond,2024-01-31,17:45:00")]
    [InlineData("station,date,time\npond,31.01.2024,17.45.00")]
    [InlineData("station,Datum,time\npond,31.1.2024,1745")]
    [InlineData("station,date,time,AM/PM\npond,1/31/2024,5:45,PM")]
    [InlineData("station,timestamp,half\npond,1/31/2024 5:45:00,p.m.")]
    [InlineData("station,date,time\npond,45322,0.7395833")]
    [InlineData("station,date,time\npond,2024-01-31 00:00,1899-12-30 17:45:00")]
    [InlineData("station,date,time (s)\npond,2024-01-31,63900")]
    [InlineData("station,date,hour\npond,2024-01-31,17.75")]
    [InlineData("station,date,time\npond,2024-01-31,1706723100")]
    [InlineData("station,day,month,year,time\npond,31,Jan,24,5:45 pm")]
    [InlineData("station,year,doy,time\npond,2024,31,1745")]
    [InlineData("station,day,obs_date,time\npond,Wed,2024-01-31,17:45")]
    [InlineData("station,date,hour,min,sec\npond,2024-01-31,17,45,0")]
    [InlineData("station,time,utc_offset\npond,2024-01-31 12:15,-5.5")]
    [InlineData("station,date,time (GMT+2)\npond,2024-01-31,19:45")]
    [InlineData("station,date,time\n,yyyy-mm-dd,hh:mm\npond,2024-01-31,17:45")]
    [InlineData("station,time,species\npond,2024-01-31 17:44,Empty\npond,2024-01-31 17:45,fox")]
    [InlineData("station,time,detected\npond,2024-01-31 17:44,no\npond,2024-01-31 17:45,yes")]
    [InlineData("station,time,sequence_id\npond,2024-01-31 17:45,s\npond,2024-01-31 17:46,s")]
    [InlineData("station,year,month,day,hour,minute\n,-,-,-,-,-\npond,2024.0,1.0,31.0,17.0,45.0")]
    [InlineData("station,timestamp,time\npond,2024-01-31,17:45")]
    public void The_usual_layouts_agree(string text) => Assert.Equal(new EventRecord("pond", Moment, null), Assert.Single(Read(text)));

    [Fact]
    public void One_date_settles_the_order_for_all_and_events_come_sorted() =>
        Assert.Equal(
            [Moment, Moment + 86400], Read("station,time\npond,01/02/2024 17:45\npond,31/01/2024 17:45").Select(record => record.TimeS));

    [Theory]
    [InlineData("01/02/2024 17:45", "Dmy", Moment + 86400)]
    [InlineData("01/02/2024 17:45", "Mdy", Moment - (29 * 86400))]
    [InlineData("24-01-31 17:45", "Ymd", Moment)]
    [InlineData("45322.739583333", "Spreadsheet", Moment)]
    [InlineData("45322.5", "Seconds", 45322.5)]
    public void An_ambiguous_time_needs_the_option(string time, string format, double expected)
    {
        var text = $"station,time\npond,{time}";
        Assert.Matches("line 2: .*--date-format", Assert.Throws<BadInputException>(() => Read(text)).Message);
        Assert.Equal(expected, Read(text, Utc with { DateFormat = Enum.Parse<DateFormat>(format) })[0].TimeS, 1e-3);
    }

    [Fact]
    public void A_column_of_two_digit_years_runs_through_the_millennium() => Assert.Equal(
        [946_684_800 - 60, 946_684_800 + 60], Read("station,year,doy,time\npond,99,365,23:59\npond,00,1,00:01").Select(record => record.TimeS));

    [Fact]
    public void A_time_with_no_zone_is_in_the_zone_given()
    {
        var zone = TimeZoneInfo.CreateCustomTimeZone("east", TimeSpan.FromHours(2), null, null);
        Assert.Equal(
            [Moment, Moment],
            Read("station,time\npond,2024-01-31 19:45\npond,2024-01-31 17:45Z", new() { Zone = zone }).Select(record => record.TimeS));
    }

    [Theory]
    [InlineData("station,time\n\npond,2024-02-30 10:00", "line 3: column 'time': '2024-02-30 10:00' is not a date")]
    [InlineData("station,time\npond,13/01/2024\npond,01/13/2024", "line 3")]
    [InlineData("station,time\npond,17:45", "line 2: column 'time': '17:45' is not a date and time")]
    [InlineData("station,time\npond,", "line 2: column 'time': the event has no time")]
    [InlineData("station,time,note\npond,1,\"open\npond,2,\npond,3,", "line 2: a quote opens here")]
    [InlineData("station,time\npond,1,5", "line 2: this row has 3 cells")]
    [InlineData("station,seen\npond,1", "--column time=HEADER")]
    [InlineData("station,time\nlake,1", "no event is at a station of the mission: 'lake'")]
    [InlineData("station,time\npond,06:12:05", "is not a date and time")]
    [InlineData("station,time\npond,0615", "has no date")]
    [InlineData("station,date,time\npond,2024-01-31,63900", "--time-format")]
    [InlineData("station,year,doy,time\npond,2023,366,17:45", "no such day")]
    [InlineData("station,day,time\npond,3,17:45", "'3' is not a date")]
    [InlineData("station,date,time,ampm\npond,2024-01-31,17:45,AM", "no time before noon")]
    [InlineData("station,time,blank\npond,1,maybe", "--column blank=")]
    [InlineData("station,set,seen,time\npond,2024-01-01,2024-01-31,17:45", "could each give the date")]
    public void What_cannot_be_read_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("M\u00FChle", "MU\u0308HLE", true)]
    [InlineData("r\u030Ceka", "\u0159eka", true)]
    [InlineData("\u0439", "\u0438\u0306", true)]
    [InlineData("Muhle", "Mu\u0308hle", false)]
    public void A_name_matches_however_its_accents_are_stored(string station, string written, bool matches) =>
        Assert.Equal(matches ? station : null, new StationNames([station]).Find(written));

    [Theory]
    [InlineData("station,date,time\npond,2024-01-31,1970-01-01 06:00", "line 2: .*the row's date is '2024-01-31'")]
    [InlineData("station,date,Uhrzeit\npond,2024-01-31,17:45", "--column time=Uhrzeit")]
    [InlineData("station,time\npond,2024-01-01\npond,2024-01-05\npond,2024-01-09\npond,2042-01-02", "line 5: .*after the rest.*--until 2024-01-10")]
    [InlineData("station,time\nlake,1\nlake,2\npond,3", "skipped 2 events.*--column station=")]
    public void What_is_unlikely_is_warned_of(string text, string pattern)
    {
        Read(text);
        Assert.Matches($"warning: .*{pattern}", _notes.ToString());
    }

    [Fact]
    public void Every_column_is_accounted_for()
    {
        Read("camera,Date,Time,temperature\npond,2024-01-31,17:45,3");
        Assert.Contains("read 'camera' as station, 'Date' as date, 'Time' as time.", _notes.ToString());
        Assert.Contains("skipped 'temperature'", _notes.ToString());
    }

    [Fact]
    public void Events_at_other_stations_are_skipped_and_named()
    {
        Assert.Single(Read("station,time\nlake,1\npond,2"));
        Assert.Contains("skipped 1 event", _notes.ToString());
        Assert.Contains("'lake'", _notes.ToString());
    }

    public void Dispose()
    {
        _folder.Dispose();
        _notes.Dispose();
    }

    private List<EventRecord> Read(string text, TableSettings? settings = null) =>
        EventLog.Read([_folder.Write("events.csv", text)], ["pond"], settings ?? Utc, new Notes(_notes));
}
