using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace RosPatrol.Formats.Yaml;

/// <summary>Reads one YAML document with its line numbers, and refuses repeated keys, endless nesting and aliases that multiply.</summary>
internal sealed class YamlLoader
{
    public const int MostDepth = 32;
    public const int MostValues = 5_000_000;

    private const string MergeKey = "<<";

    private readonly TextFile _file;
    private readonly Parser _parser;
    private readonly Dictionary<AnchorName, (YamlNode Node, long Size)> _anchors = [];
    private readonly Dictionary<string, string> _keyNames = [];
    private long _values;

    private YamlLoader(TextFile file)
    {
        _file = file;
        // Text copied from a web page is indented with no-break spaces. YamlWriter escapes those that belong to a name.
        _parser = new Parser(new StringReader(file.Text.Replace('\u00A0', ' ')));
    }

    private int Line => (int)(_parser.Current?.Start.Line ?? 1);

    public static YamlValue Load(TextFile file)
    {
        if (YamlCensus.LineBeyond(file.Text, MostValues) is { } line)
        {
            throw TooMany(file, line);
        }

        var loader = new YamlLoader(file);
        try
        {
            var root = loader.ReadDocument();
            return new YamlValue(file, root, root.Line);
        }
        catch (YamlException broken)
        {
            throw loader.NotYaml((int)broken.Start.Line, broken.Message, broken);
        }
        catch (Exception broken) when (broken is InvalidOperationException or ArgumentException or FormatException or OverflowException)
        {
            // YamlDotNet's scanner reports some unfinished brackets and bad escapes in these ways.
            throw loader.NotYaml(loader.Line, "Something that starts here or just below is not finished.", broken);
        }
    }

    public static BadInputException TooMany(TextFile file, int line) =>
        file.Error(line, $"the file has more than the limit of {MostValues:N0} values.");

    private BadInputException NotYaml(int line, string cause, Exception broken)
    {
        // For a tab, YamlDotNet gives the line where the value before it starts.
        var tabbed =
            Array.FindIndex(_file.Text.Split('\n'), text => text.TrimStart(' ').StartsWith('\t') && text.Trim() is [not '#', ..]) + 1;
        return tabbed > 0 && (tabbed <= line || cause.Contains(" tab", StringComparison.Ordinal))
            ? _file.Error(tabbed, "this is not valid YAML. Indent with spaces, not tabs.", broken)
            : _file.Error(
                line,
                $"this is not valid YAML. {UserText.Printable(cause.TrimEnd('.'))}. Check the indentation, "
                + "brackets and quotes here and just above.",
                broken);
    }

    private YamlNode ReadDocument()
    {
        _parser.Consume<StreamStart>();
        YamlNode? root = null;
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            var document = ReadNode(depth: 1);
            _parser.Consume<DocumentEnd>();
            if (document is not YamlScalar { Text: null })
            {
                root = root is null ? document : throw _file.Error(document.Line, "a second document starts here. Keep one in each file.");
            }
        }

        return root ?? throw _file.Error(1, "the file is empty.");
    }

    private YamlNode ReadNode(int depth)
    {
        var line = Line;
        if (depth > MostDepth)
        {
            throw _file.Error(line, $"lists and maps are nested deeper than the limit of {MostDepth}.");
        }

        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Resolve(alias, line);
        }

        var before = _values < MostValues ? _values++ : throw TooMany(_file, line);
        var start = _parser.Consume<NodeEvent>();
        YamlNode node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => new YamlScalar(line, null),
            Scalar scalar => new YamlScalar(line, scalar.Value),
            SequenceStart => new YamlList(line, ReadItems(depth)),
            _ => new YamlMap(line, ReadEntries(depth)),
        };
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = (node, _values - before);
        }

        return node;
    }

    private YamlNode Resolve(AnchorAlias alias, int line)
    {
        if (!_anchors.TryGetValue(alias.Value, out var anchored))
        {
            throw _file.Error(
                line, $"the alias {UserText.Quote($"*{alias.Value}")} names no finished anchor above it. If it is text, quote it.");
        }

        _values += anchored.Size;
        return _values <= MostValues
            ? anchored.Node
            : throw _file.Error(line, $"aliases expand to more than the limit of {MostValues:N0} values.");
    }

    private YamlNode[] ReadItems(int depth)
    {
        List<YamlNode> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return [.. items];
    }

    private YamlEntry[] ReadEntries(int depth)
    {
        OrderedDictionary<string, YamlEntry> entries = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var line = Line;
            var key = ReadNode(depth + 1) is YamlScalar { Text: { } text }
                ? Shared(text)
                : throw _file.Error(line, "a key is missing here, or is not a word. Write 'key: value'.");
            if (entries.TryGetValue(key, out var first))
            {
                throw _file.Error(line, $"the key {UserText.Quote(key)} is repeated; it is first on line {first.Line}. Keep one of them.");
            }

            entries.Add(key, new YamlEntry(key, line, ReadNode(depth + 1)));
        }

        if (entries.Remove(MergeKey, out var merge))
        {
            foreach (var source in merge.Value is YamlList list ? list.Items : [merge.Value])
            {
                foreach (var entry in (source as YamlMap ?? throw _file.Error(merge.Line, "'<<' takes a map, as in '<<: *usual'.")).Entries)
                {
                    entries.TryAdd(entry.Key, entry);
                }
            }
        }

        return [.. entries.Values];
    }

    /// <summary>A long list repeats the same few keys, which need be kept only once.</summary>
    private string Shared(string key) => _keyNames.TryAdd(key, key) ? key : _keyNames[key];
}
