using RosPatrol.Formats;

namespace RosPatrol.Storage;

/// <summary>The right to write one log. The kernel takes it back when the process ends, however it ends.</summary>
internal sealed class LogLock(string logPath) : IDisposable
{
    private const int WouldBlock = 11;

    private FileStream? _file;

    public string LogPath => logPath;

    /// <summary>Takes the lock, unless it is held already and its file is still there.</summary>
    /// <exception cref="BadInputException">Another process has it.</exception>
    /// <exception cref="IOException">The disk does not allow it.</exception>
    public void Take()
    {
        if (File.Exists(_file?.Name))
        {
            return;
        }

        // A file of its own, since closing any handle on the log itself would drop SQLite's locks.
        var real = File.Exists(logPath) ? File.ResolveLinkTarget(logPath, returnFinalTarget: true)?.FullName : null;
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(logPath))!);
        try
        {
            var file = new FileStream((real ?? logPath) + "-lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            _file?.Dispose();
            _file = file;
        }
        catch (IOException busy) when (busy.HResult == WouldBlock)
        {
            throw new BadInputException($"{logPath} is in use by another rospatrol. Stop that one first. A second node needs its own log.path.", busy);
        }
    }

    /// <summary>False when the disk does not allow it.</summary>
    /// <exception cref="BadInputException">Another process has it.</exception>
    public bool TryTake()
    {
        try
        {
            Take();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    public void Dispose() => _file?.Dispose();
}
