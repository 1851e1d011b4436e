namespace RosPatrol.Formats.Text;

/// <summary>Tells the user what was assumed or skipped, each thing once.</summary>
/// <param name="error">A command's error stream.</param>
internal sealed class Notes(TextWriter error)
{
    private const int MostListed = 8;

    private readonly HashSet<string> _said = [];

    /// <summary>The first few of some names, for a sentence.</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(UserText.Quote))
        + (names.Count > MostListed ? $" and {names.Count - MostListed:N0} more" : "");

    public void Add(string? note) => Say("note", note);

    /// <summary>For a result that is probably wrong.</summary>
    public void Warn(string? warning) => Say("warning", warning);

    public void WarnOfEach(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Warn(warning);
        }
    }

    private void Say(string kind, string? text)
    {
        if (text is not null && _said.Add(text))
        {
            error.WriteLine($"{kind}: {UserText.Printable(text)}");
        }
    }
}
