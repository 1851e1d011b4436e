using Microsoft.Extensions.Logging;

namespace RosPatrol.Storage;

internal static class DamagedLog
{
    /// <summary>Renames a damaged log, with its journal, so that a new one can start and the old can still be salvaged.</summary>
    /// <returns>False when the disk does not allow it.</returns>
    public static bool TryKeepAside(string path, ILogger logger)
    {
        var aside = Enumerable.Range(1, int.MaxValue).Select(number => $"{path}.damaged-{number}").First(name => !Path.Exists(name));
        try
        {
            // The journal goes first: left behind, it would be replayed into the new log.
            foreach (var suffix in (string[])["-wal", "-shm", ""])
            {
                if (File.Exists(path + suffix))
                {
                    File.Move(path + suffix, aside + suffix, overwrite: false);
                }
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }

        logger.LogError("The log {Path} is damaged. It is kept as {Aside}, and a new one starts.", path, aside);
        return true;
    }
}
