using Spectre.Console;

namespace RosPatrol.Output;

/// <summary>Output for people: coloured on a terminal, and plain and unwrapped in a pipe or a file.</summary>
internal static class Terminal
{
    private const int PipeWidth = 400;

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
}
