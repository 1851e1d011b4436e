using System.CommandLine;
using RosPatrol.Files;
using RosPatrol.Missions;
using RosPatrol.Plans;
using RosPatrol.Reports;

namespace RosPatrol.Commands;

internal static class ReportCommand
{
    public static Command Create()
    {
        var input = new Argument<string>("MISSION|LOG") { Description = "A mission file, or a patrol's log, which may be in use." };
        var output = new OutputOption();
        var command = new Command("report", "Writes one self-contained HTML page on a mission's plan, or on what a patrol has logged.") { input, output };
        var search = new SearchOptions(command);
        command.SetAction((parsed, cancellation) =>
        {
            var path = parsed.GetRequiredValue(input);
            var html = IsLog(path) ? LogReport.ToHtml(path) : OfMission();
            output.Write(parsed, [path, $"{path}-wal", $"{path}-shm"], writer => writer.Write(html));
            return Task.CompletedTask;

            string OfMission()
            {
                var file = MissionFile.Load(path);
                new Notes(parsed.InvocationConfiguration.Error).Add(file.Assumption);
                return new MissionReport(Path.GetFileName(path), search.Plan(parsed, file, cancellation)).ToHtml();
            }
        });
        return command;
    }

    /// <summary>A log is known by its first bytes, and by its name if those are damaged. A pipe has no length, and is left unread.</summary>
    private static bool IsLog(string path)
    {
        var magic = "SQLite format 3\0"u8;
        if (Path.GetExtension(path) is ".db" or ".sqlite" or ".sqlite3")
        {
            return true;
        }

        try
        {
            if (!File.Exists(path) || new FileInfo(AtomicFile.Resolve(path)) is not { Exists: true, Length: > 0 })
            {
                return false;
            }

            using var file = new BinaryReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            return magic.SequenceEqual(file.ReadBytes(magic.Length));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The mission reader meets the same fault, and explains it.
            return false;
        }
    }
}
