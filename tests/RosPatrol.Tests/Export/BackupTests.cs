using Microsoft.Extensions.Logging.Abstractions;
using RosPatrol.Commands;
using RosPatrol.Storage;

namespace RosPatrol.Tests.Export;

public sealed class BackupTests : IDisposable
{
    private const string AddVisit = """
        INSERT INTO visits (run, visit, station, stop, arrived, ended, outcome, watched_s, events, evidence_events, evidence_s, reviewed)
        VALUES (1, ?1, 'pond', 'pond', 0, 1, 'completed', 1, 0, 0, 1, 1)
        """;

    private readonly SampleLog _log = new(reviewed: true);

    private string Copy => _log.Folder.PathOf("copy.db");

    [Fact]
    public async Task Every_copy_of_a_log_in_use_is_whole()
    {
        using var live = LogDatabase.OpenToWrite(_log.Path);
        using var done = new CancellationTokenSource();
        var committed = 2L;
        var writer = Task.Run(
            () =>
            {
                for (var visit = 3; !done.IsCancellationRequested; visit++)
                {
                    live.Execute(AddVisit, visit);
                    Volatile.Write(ref committed, visit);
                    live.Execute(visit % 5 == 0 ? "PRAGMA wal_checkpoint(PASSIVE)" : "SELECT 1");
                }
            },
            TestContext.Current.CancellationToken);
        try
        {
            for (var round = 0; round < 14; round++)
            {
                var before = Volatile.Read(ref committed);
                Assert.Contains("Copied", Backup(Copy).Succeeded);
                var visits = CommandResult.Of(ExportCommand.Create(), "visits", Copy, "--format", "json");
                Assert.Empty(visits.Error);
                Assert.InRange(visits.Json.GetArrayLength(), before, long.MaxValue);
                Assert.Equal([Copy], Directory.GetFiles(_log.Folder.Root).Where(file => !file.StartsWith(_log.Path, StringComparison.Ordinal)));
            }
        }
        finally
        {
            await done.CancelAsync();
            await writer;
        }
    }

    [Fact]
    public void Nothing_but_an_earlier_copy_is_replaced()
    {
        using var other = new SampleLog();
        Backup(_log.Path).AssertRefused("the log itself");
        Backup(other.Path).AssertRefused("no earlier copy");
        Backup(_log.Folder.Write("notes.txt", "mine")).AssertRefused("no earlier copy");
    }

    [Theory]
    [InlineData("export visits")]
    [InlineData("export events")]
    [InlineData("export rates")]
    [InlineData("export mission")]
    [InlineData("export plan")]
    [InlineData("report")]
    public void Every_reader_warns_of_a_page_that_has_lost_its_rows(string command)
    {
        LoseVisits();
        var words = command.Split(' ');
        var result = CommandResult.Of(words[0] == "report" ? ReportCommand.Create() : ExportCommand.Create(), [.. words[1..], _log.Path]);
        Assert.Matches("(warning|rospatrol): .*patrol.db is damaged", result.Error);
    }

    [Fact]
    public void A_damaged_log_is_not_added_to_and_replaces_no_good_copy()
    {
        Assert.Contains("2 visits", Backup(Copy).Succeeded);
        var good = File.ReadAllBytes(Copy);
        LoseVisits();
        Backup(Copy).AssertRefused("is damaged");
        _log.Add([("pond", 110)]).AssertRefused("is damaged");
        Assert.Equal(good, File.ReadAllBytes(Copy));
    }

    [Fact]
    public void A_node_starts_afresh_beside_a_damaged_log()
    {
        var mission = LogDatabase.Read(_log.Path, LoggedMission.Read).File;
        LoseVisits();
        Resumption.From(_log.Path, mayMove: true, mission, NullLogger.Instance);
        Assert.True(File.Exists($"{_log.Path}.damaged-1"));
    }

    [Fact]
    public void Visits_that_are_missing_from_sound_tables_are_warned_of()
    {
        using (var log = LogDatabase.OpenToWrite(_log.Path))
        {
            log.Execute("DELETE FROM visits WHERE visit = 2");
        }

        Assert.Contains("entries for 1 visit that it lacks", _log.Export("visits").Error);
    }

    public void Dispose() => _log.Dispose();

    private CommandResult Backup(string copy) => CommandResult.Of(BackupCommand.Create(), _log.Path, copy);

    /// <summary>Leaves the table as a sound page from before the visits, which is what a copy that is torn in time has.</summary>
    private void LoseVisits()
    {
        long page, size;
        using (var log = LogDatabase.OpenAsItIs(_log.Path))
        {
            (page, size) = (log.Number("SELECT rootpage FROM sqlite_schema WHERE name = 'visits'"), log.Number("PRAGMA page_size"));
        }

        using var file = File.OpenWrite(_log.Path);
        file.Position = (page - 1) * size;
        file.Write([0x0D, 0, 0, 0, 0, (byte)(size >> 8), (byte)size, 0]);
    }
}
