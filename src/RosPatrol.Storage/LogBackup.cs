using Microsoft.Data.Sqlite;
using RosPatrol.Formats;
using RosPatrol.Formats.Files;

namespace RosPatrol.Storage;

/// <summary>Copies a log as it is at one moment into a single file, also while a node is writing it.</summary>
internal static class LogBackup
{
    /// <returns>How many visits the copy holds.</returns>
    public static long Write(string path, string copy)
    {
        RefuseToLose(path, copy);
        return LogDatabase.Read(path, log =>
        {
            AtomicFile.Fill(copy, draft =>
            {
                try
                {
                    log.CopyTo(draft);
                }
                catch (SqliteException failure) when (!LogDatabase.IsDamage(failure))
                {
                    throw new IOException($"{copy} could not be written. {failure.Message}", failure);
                }
            });
            return log.Number("SELECT count(*) FROM visits");
        });
    }

    /// <summary>In SQLite's header, byte 18 is 1 until a node gives the file a journal, and the application's id stands at 68.</summary>
    private static bool IsCopy(string path)
    {
        if (!SqliteFile.Is(path))
        {
            return new FileInfo(path).Length == 0;
        }

        using var file = File.OpenRead(path);
        Span<byte> header = stackalloc byte[72];
        return file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) == header.Length && header[18] == 1 && header.EndsWith("RPat"u8);
    }

    /// <summary>An earlier copy may be replaced, and nothing else.</summary>
    private static void RefuseToLose(string path, string copy)
    {
        var target = File.Exists(copy) ? AtomicFile.Resolve(copy) : Path.GetFullPath(copy.Length > 0 ? copy : ".");
        var source = File.Exists(path) ? AtomicFile.Resolve(path) : path;
        var problem =
            SqliteFile.IsPartOf(target, source) ? "this is the log itself"
            : File.Exists($"{target}-wal") ? "a node is using this log, or has left its journal beside it"
            : File.Exists(target) && !IsCopy(target) ? "this file is no earlier copy, and would be lost"
            : null;
        if (problem is not null)
        {
            throw new BadInputException($"{copy}: {problem}. Give the copy another name.");
        }
    }
}
