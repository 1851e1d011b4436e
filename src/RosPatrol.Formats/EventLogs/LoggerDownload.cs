using System.Text.RegularExpressions;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Tables;

namespace RosPatrol.Formats.EventLogs;

/// <summary>What an RFID logger saves: its own name on the first line, then a tag, a date and a time on each line.</summary>
internal static partial class LoggerDownload
{
    /// <summary>The reads as a table of station and time; null for any other kind of file.</summary>
    public static Table? TryRead(TextFile file)
    {
        var start = Start().Match(file.Text);
        var logger = start.Groups["logger"].Value;
        if (!start.Success || Column.All.Any(column => column.Rank(logger) is not null))
        {
            return null;
        }

        var reads =
            from line in file.Text.Split('\n').Index().Skip(1)
            let words = line.Item.Split(' ', 2, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            where words.Length > 0
            select new Row(line.Index + 1, [logger, words[^1]]);
        return new Table(file, new Row(1, ["station", "time"]), [.. reads], Column.OfEvents, new TableSettings());
    }

    [GeneratedRegex(@"\A(?<logger>[\w-]+)(\s*\z|\ *\n\s*\w+\ [0-9/]{8,10}\ [0-9:]{8}\ *(\n|\z))")]
    private static partial Regex Start();
}
