using System.Text.RegularExpressions;
using RosPatrol.Formats.Units;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace RosPatrol.Formats.Yaml;

/// <summary>Writes one YAML map. A null value is left out, and a null key makes an item of the list being written.</summary>
internal sealed partial class YamlWriter
{
    private readonly Emitter _emitter;

    private YamlWriter(TextWriter text) => _emitter = new Emitter(text, new EmitterSettings().WithIndentedSequences().WithNewLine("\n"));

    public static string Document(Action<YamlWriter> writeEntries)
    {
        using var text = new StringWriter();
        var yaml = new YamlWriter(text);
        yaml._emitter.Emit(new StreamStart());
        yaml._emitter.Emit(new DocumentStart());
        yaml.BeginMap(null);
        writeEntries(yaml);
        yaml.EndMap();
        yaml._emitter.Emit(new DocumentEnd(isImplicit: true));
        yaml._emitter.Emit(new StreamEnd());

        // Reading drops these where they are bare. They are only ever written between double quotes.
        return text.ToString().Replace("\u00A0", @"\u00A0").Replace("\uFEFF", @"\uFEFF");
    }

    public void BeginMap(string? key, bool oneLine = false)
    {
        Plain(key);
        _emitter.Emit(new MappingStart(default, default, isImplicit: true, oneLine ? MappingStyle.Flow : MappingStyle.Block));
    }

    public void EndMap() => _emitter.Emit(new MappingEnd());

    /// <summary>A map on one line.</summary>
    public void Map(string? key, Action writeEntries)
    {
        BeginMap(key, oneLine: true);
        writeEntries();
        EndMap();
    }

    public void List<T>(string? key, IEnumerable<T> items, Action<T> writeItem, bool oneLine = false)
    {
        Plain(key);
        _emitter.Emit(new SequenceStart(default, default, isImplicit: true, oneLine ? SequenceStyle.Flow : SequenceStyle.Block));
        foreach (var item in items)
        {
            writeItem(item);
        }

        _emitter.Emit(new SequenceEnd());
    }

    /// <summary>A user's text, in quotes wherever some reader of YAML would take it for a number, a flag or nothing.</summary>
    public void Text(string key, string? text)
    {
        if (text is not null)
        {
            Plain(key);
            var style = SimpleWords().IsMatch(text) ? ScalarStyle.Plain : ScalarStyle.DoubleQuoted;
            _emitter.Emit(new Scalar(default, default, text, style, isPlainImplicit: true, isQuotedImplicit: true));
        }
    }

    public void Flag(string key, bool value) => Entry(key, value ? "true" : "false");

    public void Number(string key, double? value) => Entry(key, value?.ToString("R"));

    public void Measure(string key, double? value, Quantity quantity) => Entry(key, value is { } known ? quantity.Write(known) : null);

    public void Measures(string? key, IEnumerable<double> values, Quantity quantity) =>
        List(key, values, value => Plain(quantity.Write(value)), oneLine: true);

    [GeneratedRegex(@"^(?!(null|true|false|yes|no|on|off|y|n)\z)[\p{L}_/]([\w ./-]*\w)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex SimpleWords();

    private void Entry(string key, string? value)
    {
        if (value is not null)
        {
            Plain(key);
            Plain(value);
        }
    }

    private void Plain(string? text)
    {
        if (text is not null)
        {
            _emitter.Emit(new Scalar(text));
        }
    }
}
