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

    public void Add(string? note)
    {
        if (note is not null && _said.Add(note))
        {
            error.WriteLine($"note: {UserText.Printable(note)}");
        }
    }
}
