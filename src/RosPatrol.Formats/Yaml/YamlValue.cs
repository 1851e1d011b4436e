using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Yaml;

/// <summary>
/// A value in a YAML file, read as the type that is wanted. Whatever does not fit is refused with its file, line and key.
/// </summary>
/// <param name="Key">The dotted path to here, from the top or from the subject.</param>
/// <param name="Subject">What this is part of, as in <c>station 'pond'</c>.</param>
internal sealed record YamlValue(TextFile File, YamlNode Node, int Line, string Key = "", string Subject = "")
{
    public bool IsMap => Node is YamlMap;

    private YamlEntry[] MapEntries => (Node as YamlMap ?? throw Expected("keys with values, as in {key: value}")).Entries;

    /// <summary>The value under a key of this map; null when the key is absent or has no value.</summary>
    public YamlValue? this[string key]
    {
        get
        {
            foreach (var entry in MapEntries)
            {
                if (entry.Key == key)
                {
                    return entry.Value is YamlScalar { Text: null } ? null : Child(entry);
                }
            }

            return null;
        }
    }

    public YamlValue Required(string key, string example) =>
        this[key] ?? throw Error($"'{key}' is missing. Add it, as in '{key}: {example}'.");

    /// <summary>This map, once it is known to have no keys but these.</summary>
    public YamlValue WithKeys(params ReadOnlySpan<string> known)
    {
        foreach (var (key, line, _) in MapEntries)
        {
            if (!known.Contains(key))
            {
                var fix = key.Contains(':') ? "Put a space after the colon."
                    : key.Length > 0 && char.IsAsciiDigit(key[0]) ? "If it is the end of a number, write a decimal point for the comma."
                    : Spelling.Suggest(key, known.ToArray());
                throw (this with { Line = line }).Error($"unknown key {UserText.Quote(key)}. {fix}");
            }
        }

        return this;
    }

    /// <summary>The values of this map, in the file's order.</summary>
    public IEnumerable<(string Key, YamlValue Value)> Entries() => MapEntries.Select(entry => (entry.Key, Child(entry)));

    public IEnumerable<YamlValue> Items() =>
        (Node as YamlList ?? throw Expected("a list, as in [a, b]")).Items.Select(item => this with { Node = item, Line = item.Line });

    public string Text() => (Node as YamlScalar)?.Text ?? throw Expected("a single value");

    public double Number() =>
        Quantity.Number(Text()) ?? throw Error($"{UserText.Quote(Text())} is not a number. Write it with digits and a decimal point.");

    public double Measure(Quantity quantity) => quantity.Parse(Text(), Error);

    public int Integer() =>
        Number() is var number && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue
            ? (int)number
            : throw Expected("a whole number");

    public bool Flag() => Quantity.Flag(Text()) ?? throw Expected("true or false");

    /// <summary>The one of these words that is written here, in any letter case.</summary>
    public string Word(params string[] choices) =>
        Array.Find(choices, choice => choice.Equals(Text().Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw Error($"{UserText.Quote(Text())} is not known. {Spelling.Suggest(Text(), choices)}");

    public BadInputException Error(string message) =>
        File.Error(Line, string.Join(": ", new[] { Subject, UserText.Printable(Key), message }.Where(part => part.Length > 0)));

    private YamlValue Child(YamlEntry entry) =>
        this with { Node = entry.Value, Line = entry.Line, Key = Key.Length == 0 ? entry.Key : $"{Key}.{entry.Key}" };

    private BadInputException Expected(string what)
    {
        var found = Node switch
        {
            YamlScalar { Text: { } text } => UserText.Quote(text),
            YamlScalar => "nothing",
            YamlList => "a list",
            _ => "keys with values",
        };
        return Error($"expected {what}, but found {found}.");
    }
}
