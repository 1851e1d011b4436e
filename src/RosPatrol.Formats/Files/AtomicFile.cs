using System.Text;

namespace RosPatrol.Formats.Files;

/// <summary>Writes a file whole or not at all, so that a failure or a power cut leaves the old one as it was.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    /// <param name="write">Writes the content, which is saved as UTF-8.</param>
    public static void Write(string path, Action<TextWriter> write) => WriteBytes(path, file =>
    {
        using var writer = new StreamWriter(file, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    public static void WriteBytes(string path, Action<Stream> write) => Save(path, write, file => write(file));

    /// <param name="fill">Gets the path of an empty file, for a library that opens its files itself.</param>
    public static void Fill(string path, Action<string> fill) =>
        Save(path, _ => throw new BadInputException($"{path}: this is a device. Name the file to write."), file => fill(file.Name));

    /// <summary>The full path of a file that exists, or of what it links to.</summary>
    public static string Resolve(string path) =>
        File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);

    private static void Save(string path, Action<Stream> writeDevice, Action<FileStream> write)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new BadInputException($"'{path}' is not a file name. Name the file to write.");
        }

        try
        {
            var full = Path.GetFullPath(path);
            if (full.StartsWith("/dev/", StringComparison.Ordinal) && !full.StartsWith("/dev/shm/", StringComparison.Ordinal))
            {
                // A device, such as /dev/stdout, must be written to and never replaced.
                using var device = new FileStream(full, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                writeDevice(device);
                return;
            }

            Replace(File.Exists(full) ? Resolve(full) : full, write);
        }
        catch (DirectoryNotFoundException missing)
        {
            throw new BadInputException($"{path}: cannot be written, because its folder does not exist.", missing);
        }
        catch (UnauthorizedAccessException denied)
        {
            throw new BadInputException($"{path}: there is no permission to write here.", denied);
        }
    }

    private static void Replace(string target, Action<FileStream> write)
    {
        var draft = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
        var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (file)
            {
                if (File.Exists(target) && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
