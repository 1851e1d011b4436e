using Spectre.Console;

namespace RosPatrol.Output;

/// <summary>Output for people: coloured on a terminal, and plain and unwrapped in a pipe or a file.</summary>
internal static class Terminal
{
    private const int PipeWidth = 400;
    private const int LongestQuote = 60;

    /// <param name="writer">A command's output or error stream.</param>
    public static IAnsiConsole For(TextWriter writer)
    {
        var live = IsLive(writer);
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = live ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = live ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = live ? InteractionSupport.Yes : InteractionSupport.No,
            // The defaults would turn colour back on under a CI service.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!live || console.Profile.Width <= 0)
        {
            console.Profile.Width = PipeWidth;
        }

        return console;
    }

    /// <summary>Whether a person is watching this stream, so that progress may be redrawn on it.</summary>
    public static bool IsLive(TextWriter writer) =>
        (writer == Console.Out && !Console.IsOutputRedirected) || (writer == Console.Error && !Console.IsErrorRedirected);

    /// <summary>A user's text with no control character left to act on the terminal. In markup it also needs escaping.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? '\uFFFD' : letter)) : text;

    /// <summary>A user's text as a message cites it: printable, in quotes, and cut short if it is long.</summary>
    public static string Quote(string text) => $"'{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}'";
}
