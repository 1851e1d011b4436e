namespace RosPatrol.Tables;

/// <summary>Finds a mission's stations from the names in a table, which may differ in letter case.</summary>
internal sealed class StationNames
{
    private readonly HashSet<string> _exact;
    private readonly ILookup<string, string> _anyCase;

    public StationNames(IEnumerable<string> names)
    {
        _exact = [.. names];
        _anyCase = _exact.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The names that were asked for and not found.</summary>
    public SortedSet<string> Unknown { get; } = new(StringComparer.Ordinal);

    public string? Find(string written)
    {
        if (_exact.TryGetValue(written, out var name))
        {
            return name;
        }

        if (_anyCase[written].Count() == 1)
        {
            return _anyCase[written].First();
        }

        Unknown.Add(written);
        return null;
    }
}
