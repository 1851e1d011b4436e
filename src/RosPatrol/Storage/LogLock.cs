namespace RosPatrol.Storage;

/// <summary>The right to write one log. The kernel takes it back when the process ends, however it ends.</summary>
internal sealed class LogLock : IDisposable
{
    private const int WouldBlock = 11;

    private readonly FileStream _file;

    /// <exception cref="BadInputException">Another process has it.</exception>
    /// <exception cref="IOException">The disk does not allow it.</exception>
    public LogLock(string logPath)
    {
        // A file of its own, since closing any handle on the log itself would drop SQLite's locks.
        var real = File.Exists(logPath) ? File.ResolveLinkTarget(logPath, returnFinalTarget: true)?.FullName : null;
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(logPath))!);
        try
        {
            _file = new FileStream((real ?? logPath) + "-lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException busy) when (busy.HResult == WouldBlock)
        {
            throw new BadInputException(
                $"{logPath} is in use by another rospatrol. Stop that one, or give this one its own log with the parameter log.path.", busy);
        }
    }

    public void Dispose() => _file.Dispose();
}
