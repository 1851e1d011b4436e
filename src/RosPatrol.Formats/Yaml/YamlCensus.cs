namespace RosPatrol.Formats.Yaml;

/// <summary>
/// Counts in YAML by its punctuation alone, which is a hundred times faster than parsing it, so that a file
/// far past a limit is refused at once. The counts err on the low side; the parser has the last word.
/// </summary>
internal static class YamlCensus
{
    /// <summary>The line on which the text comes to more values than this, or null if it does not.</summary>
    public static int? LineBeyond(string text, int mostValues) => LineBeyond(text, mostValues, _ => true);

    /// <summary>The line on which the key is used once too often, or null if it is not.</summary>
    public static int? LineBeyond(string text, int mostUses, string key) =>
        LineBeyond(text, mostUses, at => text[at] == ':' && text.AsSpan(0, at).TrimEnd("\"'").EndsWith(key));

    private static int? LineBeyond(string text, int most, Func<int, bool> counts)
    {
        var (count, startsValue) = (0, true);
        for (var at = 0; at < text.Length - 1; at++)
        {
            var letter = text[at];
            if (letter == '#' && (at == 0 || char.IsWhiteSpace(text[at - 1])))
            {
                at = EndOf(text, at, '\n') - 1;
            }
            else if (letter is '"' or '\'' && startsValue)
            {
                at = EndOf(text, at, letter);
            }
            else if (letter == ',' || (letter == ':' && (startsValue || IsBeforeSpace(at))) || (letter == '-' && startsValue && IsBeforeSpace(at)))
            {
                startsValue = true;
                if (counts(at) && ++count > most)
                {
                    return text.AsSpan(0, at).Count('\n') + 1;
                }
            }
            else if (letter != ' ')
            {
                startsValue = letter is '\n' or '[' or '{';
            }
        }

        return null;

        bool IsBeforeSpace(int at) => char.IsWhiteSpace(text[at + 1]);
    }

    private static int EndOf(string text, int start, char closer)
    {
        var at = start + 1;
        while (at < text.Length && text[at] != closer)
        {
            at += closer == '"' && text[at] == '\\' ? 2 : 1;
        }

        return at;
    }
}
