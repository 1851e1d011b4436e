namespace RosPatrol.Ros.Arguments;

/// <summary>A node's own name and the names that it uses, remapped as rcl does it: the first rule that fits wins.</summary>
internal sealed class NodeNames
{
    private readonly List<Remapping> _rules;

    public NodeNames(string name, IReadOnlyList<Remapping> rules)
    {
        Name = rules.FirstOrDefault(rule => rule.AppliesTo(name, NameKind.Node))?.To ?? NameRules.CheckNodeName(name);
        Namespace = rules.FirstOrDefault(rule => rule.AppliesTo(Name, NameKind.Namespace))?.To ?? "/";
        FullName = InNamespace(Name);
        _rules = [.. rules
            .Where(rule => rule.AppliesTo(Name, NameKind.Topic | NameKind.Service))
            .Select(rule => rule with { From = Expand(rule.From), To = Expand(rule.To) })];
    }

    public string Name { get; }

    public string Namespace { get; }

    public string FullName { get; }

    public string LoggerName => FullName[1..].Replace('/', '.');

    public string Resolve(string name, NameKind kind)
    {
        var full = Expand(name);
        return _rules.Find(rule => rule.AppliesTo(Name, kind) && rule.From == full)?.To ?? full;
    }

    private string Expand(string name)
    {
        var substituted = name
            .Replace("{node}", Name, StringComparison.Ordinal)
            .Replace("{ns}", Namespace, StringComparison.Ordinal)
            .Replace("{namespace}", Namespace, StringComparison.Ordinal);
        var full = substituted switch
        {
            ['/', ..] => substituted,
            "~" or ['~', '/', ..] => FullName + substituted[1..],
            _ => InNamespace(substituted),
        };
        return NameRules.CheckFullName(full, name);
    }

    private string InNamespace(string name) => $"{Namespace.TrimEnd('/')}/{name}";
}
