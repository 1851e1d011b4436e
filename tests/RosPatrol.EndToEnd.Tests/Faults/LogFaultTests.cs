using Microsoft.Data.Sqlite;
using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests.Faults;

public sealed class LogFaultTests
{
    [Fact]
    public async Task Without_its_sqlite_library_the_node_says_so_in_one_line()
    {
        using var field = new Field(Triangle.Holding("1s"));
        Assert.SkipUnless(await Shell.CanAsync("unshare -rm true"), "This user may not mount a file system of their own.");
        var hide = $"find '{Path.GetDirectoryName(Child.Program)}' -name libe_sqlite3.so -exec mount --bind /dev/null {{}} ';' && exec \"$@\"";

        var patrol = field.Own(new Child(field.Prepare("run", field.MissionPath).Under("unshare", "-rm", "sh", "-c", hide, "sh")));

        Assert.Equal(1, await patrol.ExitAsync());
        Assert.Contains("rospatrol: The log needs libe_sqlite3.so", patrol.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", patrol.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("full")]
    [InlineData("read-only")]
    public async Task On_a_failing_disk_the_patrol_goes_on_and_says_so_and_the_log_catches_up(string fault)
    {
        using var field = new Field(Triangle.Holding("0.3s"));
        var disk = Directory.CreateDirectory(field.Folder.PathOf("disk")).FullName;
        Assert.SkipUnless(await Shell.CanAsync($"unshare -rm mount -t tmpfs none {disk}"), "This user may not mount a file system of their own.");
        field.Own(new PuppetRobot(field.Join("robot")));
        var probe = new Probe(field.Join());
        var mount = $"mount -t tmpfs -o size=8m{(fault == "full" ? "" : ",ro")} none {disk} && exec \"$@\"";
        var patrol = field.Own(new Child(
            field.Prepare(["run", field.MissionPath, .. Field.RosArgs($"log.path:={disk}/patrol.db")]).Under("unshare", "-rm", "sh", "-c", mount, "sh")));
        var inside = $"nsenter -t {patrol.Id} -U -m --preserve-credentials";
        await probe.Until(Activity.Holding);
        if (fault == "full")
        {
            await Shell.RunAsync($"{inside} dd if=/dev/zero of={disk}/filler bs=4k || true");
        }

        await Wait.Until(() => probe.Health("log") is { Level: DiagnosticLevel.Error });
        var answer = await probe.UpdateAsync(StationChangeMessage.Of(StationChangeMessage.Remove, "c"));
        Assert.True(answer.Accepted);
        Assert.Contains("the log cannot be written", answer.Message, StringComparison.Ordinal);
        var rounds = probe.Status!.Rounds;
        probe.Events.Publish(new(default, "", "while the disk failed"));
        await Wait.Until(() => probe.Status!.Rounds > rounds + 1);

        await Shell.RunAsync(fault == "full" ? $"{inside} rm {disk}/filler" : $"{inside} mount -o remount,rw {disk}");
        await Wait.Until(() => probe.Health("log") is { Level: DiagnosticLevel.Ok });

        patrol.Send(Signal.Stop);
        await Shell.RunAsync($"{inside} cp {disk}/patrol.db {disk}/patrol.db-wal {field.Folder.Root}");
        Assert.Equal(1, field.Query("SELECT count(*) FROM events WHERE event_id = 'while the disk failed'"));
        Assert.Equal(1, field.Query("SELECT count(*) FROM runs WHERE mission NOT LIKE '%name: c%'"));
        Assert.InRange(field.Query("SELECT count(*) FROM visits"), 3, int.MaxValue);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4096)]
    public async Task A_damaged_log_is_kept_aside_and_a_second_node_on_a_log_is_refused(int damagedFrom)
    {
        using var field = new Field(Triangle.Holding("1h"));
        var damaged = File.ReadAllBytes(Repository.PathOf("tests/Fixtures/v1/patrol.db"));
        new Random(1).NextBytes(damaged.AsSpan(damagedFrom, 8192));
        File.WriteAllBytes(field.LogPath, damaged);
        File.WriteAllText(field.LogPath + ".damaged-1", "an earlier one");

        var first = field.StartPatrol();
        await first.SaysAsync("Patrolling 3 stations");
        var second = field.StartPatrol();

        Assert.Equal(2, await second.ExitAsync());
        Assert.Contains("in use by another rospatrol", second.Error, StringComparison.Ordinal);
        Assert.Equal(0, await first.StopAsync(Signal.Terminate));
        Assert.Equal(damaged, File.ReadAllBytes(field.LogPath + ".damaged-2"));
        Assert.Equal("an earlier one", File.ReadAllText(field.LogPath + ".damaged-1"));
        Assert.Equal(1, field.Query("SELECT count(*) FROM runs"));
    }

    [Fact]
    public async Task A_log_that_is_damaged_while_it_is_written_is_kept_aside_and_the_patrol_goes_on()
    {
        using var field = new Field(Triangle.Holding("0.3s"));
        field.Own(new PuppetRobot(field.Join("robot")));
        var probe = new Probe(field.Join());
        var patrol = field.StartPatrol();
        await probe.UpdateAsync(StationChangeMessage.Of(StationChangeMessage.Remove, "c"));

        Alter(field.LogPath, "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET rootpage = 9999 WHERE name = 'activities'; PRAGMA schema_version = 99");
        await patrol.SaysAsync("is damaged. It is kept as");
        var rounds = probe.Status!.Rounds;
        await Wait.Until(() => probe.Status!.Rounds > rounds + 1 && probe.Health("log") is { Level: DiagnosticLevel.Ok });

        Assert.Equal(0, await patrol.StopAsync(Signal.Terminate));
        Assert.True(File.Exists(field.LogPath + ".damaged-1"));
        Assert.Equal(1, field.Query("SELECT count(*) FROM runs WHERE mission NOT LIKE '%name: c%'"));
        Assert.InRange(field.Query("SELECT count(*) FROM visits"), 2, int.MaxValue);
    }

    [Theory]
    [InlineData("the file")]
    [InlineData("its folder")]
    public async Task A_log_that_is_moved_away_keeps_its_entries_and_a_new_one_starts(string moved)
    {
        using var field = new Field(Triangle.Holding("1h"));
        var (path, away) = (field.Folder.PathOf("logs/patrol.db"), field.Folder.PathOf("old/patrol.db"));
        var probe = new Probe(field.Join());
        var patrol = field.StartPatrol($"log.path:={path}");
        await probe.UpdateAsync(StationChangeMessage.Of(StationChangeMessage.Remove, "c"));

        await Shell.RunAsync($"cd {field.Folder.Root} && {(moved == "the file" ? "mkdir old && mv logs/patrol.db old" : "mv logs old")}");
        await probe.UpdateAsync(StationChangeMessage.Of(StationChangeMessage.Remove, "b"));

        await patrol.SaysAsync("has been moved or deleted");
        Assert.Equal(2, await field.StartPatrol($"log.path:={path}").ExitAsync());
        Assert.Equal(0, await patrol.StopAsync(Signal.Terminate));
        Assert.Equal(1, field.Query("SELECT count(*) FROM edits WHERE message LIKE '%\"c\"%'", away));
        Assert.Equal(1, field.Query("SELECT count(*) FROM edits WHERE message LIKE '%\"b\"%'", path));
        Assert.Equal(1, field.Query("SELECT count(*) FROM runs WHERE mission NOT LIKE '%name: b%' AND mission NOT LIKE '%name: c%'", path));
    }

    [Theory]
    [InlineData("PRAGMA user_version = 99", "a log of version 99")]
    [InlineData("PRAGMA application_id = 7", "not a patrol log")]
    public async Task A_log_of_a_later_version_or_another_program_is_refused_untouched(string change, string cause)
    {
        using var field = new Field(Triangle.Holding("1h"));
        File.Copy(Repository.PathOf("tests/Fixtures/v1/patrol.db"), field.LogPath);
        Alter(field.LogPath, change);

        var before = File.ReadAllBytes(field.LogPath);
        var patrol = field.StartPatrol();

        Assert.Equal(2, await patrol.ExitAsync());
        Assert.Contains(cause, patrol.Error, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(field.LogPath));
    }

    [Fact]
    public async Task A_mission_file_that_was_edited_between_runs_wins_only_where_it_changed()
    {
        using var field = new Field(Triangle.Holding("1h"));
        var probe = new Probe(field.Join());
        var patrol = field.StartPatrol();
        await probe.UpdateAsync(Move("a", 1), Move("b", 2), Move("d", 4) with { Action = StationChangeMessage.Add });
        await patrol.StopAsync(Signal.Terminate);

        field.Folder.Write("mission.yaml", Triangle.Holding("1h").Replace("b, x: 6", "b, x: 20", StringComparison.Ordinal));
        var after = new Probe(field.Join("after"));
        await field.StartPatrol().SaysAsync("The live edit of 'b' gives way to the file");

        await Wait.Until(() => !after.Plans.IsEmpty);
        Assert.Equal([("a", 1), ("b", 20), ("c", 6), ("d", 4)], after.Plans.Last().Stations.Select(station => (station.Name, station.Position.X)));

        static StationChangeMessage Move(string name, double x) => StationChangeMessage.Of(StationChangeMessage.Set, name) with { Position = [x, 0] };
    }

    private static void Alter(string logPath, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={logPath};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
