using System.Text;
using RosPatrol.Formats;
using RosPatrol.Formats.EventLogs;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Import;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Tests.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Import;

/// <summary>
/// A damaged file is either read into something that works, or refused as bad input. ROSPATROL_FUZZ sets how many are tried.
/// </summary>
public sealed class FuzzTests
{
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("ROSPATROL_FUZZ") ?? "150");

    private static readonly string[] Splinters =
    [
        "", "null", "-", "0", "-1", "1e308", "1e-320", "99999999999", "NaN", ",", ";", ":", "\"", "'", "\n", "\t", " ", "[", "]", "{", "}",
        "[]", "{}",
        "&a ", "*a", "!!x ", "? ", "|", "%", "\\u", "\"\\ud800\"", "<", "#", "\0", "\u001b", "é", "٣", "/", ".", "---\n",
    ];

    [Theory]
    [InlineData(Samples.Table)]
    [InlineData(Samples.GeoJson)]
    [InlineData(Samples.Gpx)]
    [InlineData(Samples.Kml)]
    [InlineData(Samples.Wkt)]
    [InlineData(Samples.Litchi)]
    [InlineData(Samples.Waypoints)]
    [InlineData(Samples.Plan)]
    [InlineData(Samples.Nav2Panel)]
    [InlineData(Samples.Nav2Gps)]
    public void Imported_files(string sample) => Fuzz(sample, bytes =>
        AssertReadsBack(
            MissionWriter.ToYaml(Importer.Import(new InputFile("f", bytes), new ImportSettings(), new Notes(TextWriter.Null), []))));

    [Theory]
    [InlineData(MissionText.Everything)]
    [InlineData("stations:\n- name: a\n  rate: 2\n- name: b\ntravel:\n  matrix: [[0, 40s], [55s, 0]]\npolicy: periodic\n")]
    public void Missions(string sample) => Fuzz(sample, bytes =>
    {
        var file = MissionFile.Parse(TextFile.Decode(bytes, "f").Text, "f", "/nowhere");
        AssertReadsBack(MissionWriter.ToYaml(file.Mission));
        Assert.False(double.IsNaN(file.Plan(cancellation: TestContext.Current.CancellationToken).Plan.MaxExpectedDelayS));
    });

    [Theory]
    [InlineData("station,time,id\na,2024-01-31T17:45:00.5+01:00,1\na,31 Jan 24 5:45 PM,2\na,13/01/2024 10:00,3\n")]
    [InlineData("station;time (ms)\na;1706723100000\na;17067231,5\n")]
    [InlineData("station,year,month,day,hour,minute,am/pm,tz,events\na,2024,5,13,6,15,PM,+2,3\na,24,May,14,12,0,AM,UTC,0\n")]
    [InlineData("station,date,time,count,blank\na,2024-05-13,0615,1,no\na,2024-05-14,1215,2,0\n")]
    public void Event_tables(string sample)
    {
        using var folder = new ScratchFolder();
        Fuzz(sample, bytes =>
        {
            File.WriteAllBytes(folder.PathOf("f"), bytes);
            var events = EventLog.Read([folder.PathOf("f")], ["a"], new TableSettings(), new Notes(TextWriter.Null));
            Assert.All(events, record => Assert.InRange(record.TimeS, -4e10, 4e10));
        });
    }

    private static void AssertReadsBack(string yaml)
    {
        string? again = null;
        Assert.Null(Record.Exception(() => again = MissionWriter.ToYaml(MissionText.Parse(yaml))));
        Assert.Equal(yaml, again);
    }

    private static void Fuzz(string sample, Action<byte[]> read)
    {
        read(Encoding.UTF8.GetBytes(sample));
        var random = new Random(1);
        for (var round = 0; round < Rounds; round++)
        {
            var bytes = Damaged(sample, random);
            var failure = Record.Exception(() => read(bytes));
            Assert.True(
                failure is null || (failure is BadInputException && !failure.Message.Any(char.IsControl)),
                $"{failure}\non this input:\n{Encoding.UTF8.GetString(bytes)}");
        }
    }

    private static byte[] Damaged(string sample, Random random)
    {
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(sample)];
        for (var cuts = random.Next(1, 4); cuts > 0; cuts--)
        {
            var at = random.Next(bytes.Count + 1);
            bytes.RemoveRange(at, Math.Min(random.Next(20) == 0 ? 200 : random.Next(4), bytes.Count - at));
            bytes.InsertRange(
                at, random.Next(8) == 0 ? [(byte)random.Next(256)] : Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]));
        }

        return [.. bytes];
    }
}
