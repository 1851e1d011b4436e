using System.Text;
using System.Text.Json;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Yaml;

/// <summary>Reads JSON into the same tree as YAML, so that its values too are refused with their line and key.</summary>
internal ref struct JsonLoader
{
    private readonly TextFile _file;
    private readonly ReadOnlySpan<byte> _bytes;
    private Utf8JsonReader _reader;
    private int _line = 1;
    private int _counted;
    private int _values;

    private JsonLoader(TextFile file)
    {
        _file = file;
        _bytes = Encoding.UTF8.GetBytes(file.Text.Replace('\u00A0', ' '));
        _reader = new Utf8JsonReader(_bytes, new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = YamlLoader.MostDepth,
        });
    }

    public static YamlValue Load(TextFile file)
    {
        var loader = new JsonLoader(file);
        try
        {
            loader.Next();
            var root = loader.ReadNode();
            // Reading on makes the reader refuse anything after the value.
            loader.Next();
            return new YamlValue(file, root, root.Line);
        }
        catch (Exception broken) when (broken is JsonException or InvalidOperationException)
        {
            var line = (int?)(broken as JsonException)?.LineNumber + 1 ?? loader._line;
            throw file.Error(line, $"this is not valid JSON. {UserText.Printable(broken.Message.Split(" LineNumber:")[0])}", broken);
        }
    }

    private JsonTokenType Next()
    {
        _reader.Read();
        var start = Math.Max(_counted, (int)_reader.TokenStartIndex);
        _line += _bytes[_counted..start].Count((byte)'\n');
        _counted = start;
        return _reader.TokenType;
    }

    private YamlNode ReadNode() => _reader.TokenType switch
    {
        _ when ++_values > YamlLoader.MostValues => throw YamlLoader.TooMany(_file, _line),
        JsonTokenType.StartArray => new YamlList(_line, ReadItems()),
        JsonTokenType.StartObject => new YamlMap(_line, ReadEntries()),
        JsonTokenType.String => new YamlScalar(_line, _reader.GetString()),
        JsonTokenType.Null => new YamlScalar(_line, null),
        _ => new YamlScalar(_line, Encoding.UTF8.GetString(_reader.ValueSpan)),
    };

    private YamlNode[] ReadItems()
    {
        List<YamlNode> items = [];
        while (Next() != JsonTokenType.EndArray)
        {
            items.Add(ReadNode());
        }

        return [.. items];
    }

    private YamlEntry[] ReadEntries()
    {
        OrderedDictionary<string, YamlEntry> entries = [];
        while (Next() != JsonTokenType.EndObject)
        {
            var (key, line) = (_reader.GetString()!, _line);
            Next();
            if (!entries.TryAdd(key, new YamlEntry(key, line, ReadNode())))
            {
                throw _file.Error(
                    line, $"the key {UserText.Quote(key)} is repeated; it is first on line {entries[key].Line}. Keep one of them.");
            }
        }

        return [.. entries.Values];
    }
}
