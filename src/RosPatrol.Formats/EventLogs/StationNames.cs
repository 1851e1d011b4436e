using RosPatrol.Formats.Tables;

namespace RosPatrol.Formats.EventLogs;

/// <summary>Finds a mission's stations from the names in a table, which may differ in letter case and in how accents are stored.</summary>
internal sealed class StationNames
{
    private readonly HashSet<string> _exact;
    private readonly ILookup<string, string> _anyCase;

    public StationNames(IEnumerable<string> names)
    {
        _exact = [.. names];
        _anyCase = _exact.ToLookup(Accents.Join, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The names that were asked for and not found.</summary>
    public SortedSet<string> Unknown { get; } = new(StringComparer.Ordinal);

    public bool Has(string written) => _exact.Contains(written) || _anyCase.Contains(Accents.Join(written));

    /// <summary>The first of some columns that names one of the stations.</summary>
    public Field? FirstThatMatches(IEnumerable<Field> candidates) =>
        candidates.FirstOrDefault(field => field.Table.Rows.Select(field.Text).OfType<string>().Distinct().Any(Has));

    public string? Find(string written)
    {
        if (_exact.TryGetValue(written, out var name))
        {
            return name;
        }

        if (_anyCase[Accents.Join(written)].ToArray() is [var only])
        {
            return only;
        }

        Unknown.Add(written);
        return null;
    }
}
