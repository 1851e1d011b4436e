using System.Buffers;
using System.Text;

namespace RosPatrol.Formats.Files;

/// <summary>Text that is not Unicode, read in the code page that Windows uses for Western European languages.</summary>
internal static class WesternText
{
    private static readonly Encoding CodePage = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    private static readonly SearchValues<byte> Unassigned = SearchValues.Create(0x81, 0x8D, 0x8F, 0x90, 0x9D);

    /// <summary>Goes line by line, so that something pasted from an old program does not spoil the UTF-8 around it.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name)
    {
        var text = new StringBuilder(bytes.Length);
        for (var number = 1; !bytes.IsEmpty; number++)
        {
            var line = bytes[..(bytes.IndexOf((byte)'\n') is >= 0 and var end ? end + 1 : bytes.Length)];
            bytes = bytes[line.Length..];
            text.Append(MostlyUtf8(line) ?? (!IsAnotherScript(line) ? CodePage.GetString(line) : throw new BadInputException(
                $"{name}, line {number}: the text is neither Unicode nor Western European, and its code page cannot be told. "
                + "Save the file as UTF-8; a command that reads tables also takes --encoding, as in --encoding windows-1251.")));
        }

        return text.ToString();
    }

    /// <summary>The line as UTF-8 with one stray byte at most; null if it is not that.</summary>
    private static string? MostlyUtf8(ReadOnlySpan<byte> line)
    {
        var text = new StringBuilder(line.Length);
        var strays = 0;
        for (int length; !line.IsEmpty && strays < 2; line = line[length..])
        {
            var valid = Rune.DecodeFromUtf8(line, out var letter, out length) == OperationStatus.Done;
            strays += valid ? 0 : length;
            text.Append(valid ? letter.ToString() : CodePage.GetString(line[..length]));
        }

        return strays < 2 ? text.ToString() : null;
    }

    /// <summary>Western words have an accent here and there; Cyrillic, Greek or Chinese ones have no ASCII at all.</summary>
    private static bool IsAnotherScript(ReadOnlySpan<byte> line)
    {
        // Nobody reads a comment back, so it may be in any script.
        line = line.StartsWith("#"u8) ? [] : line.IndexOf(" #"u8) is >= 0 and var comment ? line[..comment] : line;
        var run = 0;
        foreach (var value in line)
        {
            run = value > 0xA0 ? run + 1 : 0;
            if (run == 4)
            {
                return true;
            }
        }

        return line.ContainsAny(Unassigned);
    }
}
