using System.Text;
using System.Text.Unicode;

namespace RosPatrol.Formats.Files;

/// <summary>A user's text file, however it was saved. Lines end in LF, and there is no byte-order mark.</summary>
/// <param name="Name">The file as the user named it, for messages.</param>
/// <param name="Assumption">What had to be assumed about its encoding, for the user to check; usually null.</param>
internal sealed record TextFile(string Name, string Text, string? Assumption = null)
{
    public const int MostBytes = 64 << 20;

    // UTF-32 comes first, because its little-endian mark begins like that of UTF-16.
    private static readonly Encoding[] Wide =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    /// <param name="codePage">What to read the file as if it is not Unicode; null assumes Windows-1252 where that looks right.</param>
    public static TextFile Read(string path, Encoding? codePage = null) => Decode(ReadBytes(path), path, codePage);

    /// <summary>The bytes of a user's file, or a refusal that says why they cannot be had.</summary>
    public static byte[] ReadBytes(string path, int mostBytes = MostBytes)
    {
        if (Directory.Exists(path))
        {
            throw new BadInputException($"{path}: this is a folder. Name a file in it.");
        }

        try
        {
            // A pipe has no length, so the limit is also checked while reading.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            var length = file.CanSeek ? file.Length : 0;
            using var bytes = new MemoryStream(length <= mostBytes ? (int)length : throw TooLarge());
            var block = new byte[1 << 16];
            for (int count; (count = file.Read(block)) > 0;)
            {
                bytes.Write(block, 0, bytes.Length + count <= mostBytes ? count : throw TooLarge());
            }

            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception missing) when (missing is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new BadInputException($"{path}: there is no such file.", missing);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: cannot be read. {failure.Message}", failure);
        }

        BadInputException TooLarge() => new($"{path}: the file is larger than the limit of {mostBytes >> 20} MB.");
    }

    public static TextFile Decode(ReadOnlySpan<byte> bytes, string name, Encoding? codePage = null)
    {
        string text;
        string? assumption = null;
        if (WideEncodingOf(bytes) is { } wide)
        {
            try
            {
                text = wide.GetString(bytes);
            }
            catch (DecoderFallbackException broken)
            {
                throw new BadInputException($"{name}: this is not text, or it is cut short. Save it again as UTF-8.", broken);
            }
        }
        else if (Utf8.IsValid(bytes))
        {
            text = Encoding.UTF8.GetString(bytes);
        }
        else if (codePage is not null)
        {
            text = codePage.GetString(bytes);
        }
        else
        {
            text = bytes.TrimEnd((byte)0).Contains((byte)0) ? throw NotText(name) : WesternText.Decode(bytes, name);
            assumption = $"{name} is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.";
        }

        // Old loggers pad a file with NUL or end it with Ctrl-Z, and joined files have a mark in the middle.
        text = text.TrimEnd('\0', '\x1a').Replace("\uFEFF", "").Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
        return text.Contains('\0') ? throw NotText(name) : new TextFile(name, text, assumption);
    }

    /// <summary>The encoding with this name or code page number, or null.</summary>
    public static Encoding? FindEncoding(string name)
    {
        var provider = CodePagesEncodingProvider.Instance;
        return int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out var number)
            ? number is > 0 and <= ushort.MaxValue ? provider.GetEncoding(number) : null
            : provider.GetEncoding(name)
                ?? Array.Find([Encoding.UTF8, Encoding.Latin1], known => known.WebName.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    public BadInputException Error(int line, string message, Exception? cause = null) => new($"{Name}, line {line}: {message}", cause);

    private static BadInputException NotText(string name) =>
        new($"{name}: this is not a text file. If it is a table, save it as CSV, or as .xlsx with no password.");

    private static Encoding? WideEncodingOf(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Wide)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        // With no mark, the zero bytes of the first characters give the width and the byte order away.
        return bytes switch
        {
            [> 0, 0, 0, 0, > 0, 0, 0, 0, ..] => Wide[0],
            [0, 0, 0, > 0, 0, 0, 0, > 0, ..] => Wide[1],
            [> 0, 0, > 0, _, ..] => Wide[2],
            [0, > 0, _, > 0, ..] => Wide[3],
            _ => null,
        };
    }
}
