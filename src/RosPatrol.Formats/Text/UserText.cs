namespace RosPatrol.Formats.Text;

/// <summary>Makes what a user wrote safe to repeat in a message.</summary>
internal static class UserText
{
    private const int LongestQuote = 60;

    /// <summary>A user's text with no control character left to act on the terminal. In markup it also needs escaping.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? '\uFFFD' : letter)) : text;

    /// <summary>A user's text as a message cites it: printable, in quotes, and cut short if it is long.</summary>
    public static string Quote(string text) => $"'{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}'";
}
