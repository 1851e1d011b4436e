using RosPatrol.Formats.Files;

namespace RosPatrol.Storage;

internal static class SqliteFile
{
    /// <summary>Whether a path is the file itself, or the journal that holds a log's latest entries. Both paths are full.</summary>
    public static bool IsPartOf(string path, string file) => path == file || path == $"{file}-wal" || path == $"{file}-shm";

    /// <summary>Tells a log from a mission, for a command that takes either. A pipe is left unread.</summary>
    public static bool Is(string path)
    {
        var signature = "SQLite format 3\0"u8;
        try
        {
            if (!File.Exists(path) || new FileInfo(AtomicFile.Resolve(path)).Length < signature.Length)
            {
                return false;
            }

            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            Span<byte> start = stackalloc byte[signature.Length];
            file.ReadExactly(start);
            return start.SequenceEqual(signature);
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            // Whoever reads it next says why.
            return false;
        }
    }
}
