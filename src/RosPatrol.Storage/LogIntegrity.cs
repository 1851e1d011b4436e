using Microsoft.Data.Sqlite;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Storage;

/// <summary>Finds damage that reading alone would pass over, such as that of a file that was copied while it was written.</summary>
internal static class LogIntegrity
{
    private const string MissingVisits = """
        SELECT count(*) FROM (SELECT run, visit FROM watches UNION SELECT run, visit FROM events WHERE visit IS NOT NULL) AS named
        WHERE NOT EXISTS (SELECT 1 FROM visits WHERE visits.run = named.run AND visits.visit = named.visit)
        """;

    /// <summary>A sentence on what is wrong, and what to do; null for a sound log.</summary>
    public static string? Corruption(LogDatabase log)
    {
        try
        {
            var finding = log.Rows("PRAGMA integrity_check(1)").Select(row => row.GetString(0)).ToArray()[0];
            return finding == "ok" ? null : Describe(log.Path, finding.Split('\n')[^1]);
        }
        catch (SqliteException failure) when (LogDatabase.IsDamage(failure))
        {
            return Describe(log.Path, failure.Message);
        }
    }

    /// <summary>Pages of different ages can form sound tables that have lost rows, which only shows between the tables.</summary>
    public static string? LostVisits(LogDatabase log) =>
        log.Number(MissingVisits) is > 0 and var count ? Describe(log.Path, $"it has entries for {Readable.Count(count, "visit")} that it lacks") : null;

    public static string Describe(string path, string finding) =>
        $"{path} is damaged ({UserText.Printable(finding).TrimEnd('.')}), so entries may be missing or wrong. "
        + "If it is a copy, make another with 'rospatrol backup'. Otherwise the command .recover of sqlite3 can often salvage it.";
}
