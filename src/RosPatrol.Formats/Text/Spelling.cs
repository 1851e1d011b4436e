namespace RosPatrol.Formats.Text;

/// <summary>Finds the word that a user probably meant.</summary>
internal static class Spelling
{
    private const int MostListed = 20;

    /// <summary>The known word that a slip or two would turn into this one, or null.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        var typed = word.ToLowerInvariant();
        return known
            .Where(candidate => Math.Abs(candidate.Length - typed.Length) <= 8)
            .Select(candidate => (Word: candidate, Slips: Slips(typed, candidate.ToLowerInvariant())))
            .Where(match => match.Slips <= (Math.Max(typed.Length, match.Word.Length) + 1) / 3 || SharesStem(typed, match.Word))
            .OrderBy(match => match.Slips)
            .ThenByDescending(match => typed.AsSpan().CommonPrefixLength(match.Word.ToLowerInvariant()))
            .Select(match => match.Word)
            .FirstOrDefault();
    }

    /// <summary>A sentence that offers the nearest word, or else lists the choices.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> known) =>
        Nearest(word, known) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : $"The choices are {string.Join(", ", known.Take(MostListed))}{(known.Count > MostListed ? " and more" : "")}.";

    private static bool SharesStem(string one, string other) =>
        Math.Min(one.Length, other.Length) >= 3
        && (one.StartsWith(other, StringComparison.OrdinalIgnoreCase) || other.StartsWith(one, StringComparison.OrdinalIgnoreCase));

    /// <summary>The edit distance, with two swapped letters as one slip.</summary>
    private static int Slips(string one, string other)
    {
        var slips = new int[one.Length + 1, other.Length + 1];
        for (var i = 0; i <= one.Length; i++)
        {
            for (var j = 0; j <= other.Length; j++)
            {
                slips[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1, slips[i - 1, j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1])
                {
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
                }
            }
        }

        return slips[one.Length, other.Length];
    }
}
