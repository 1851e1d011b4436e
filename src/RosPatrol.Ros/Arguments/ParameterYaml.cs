using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace RosPatrol.Ros.Arguments;

/// <summary>Reads parameter files and the values of <c>-p</c>, which are both YAML.</summary>
internal sealed class ParameterYaml
{
    private const int MaxFileCharacters = 4 * 1024 * 1024;
    private const int MaxDepth = 32;
    private const string Marker = "ros__parameters";

    private readonly string _path;
    private readonly Parser _parser;
    private readonly List<GivenParameter> _found = [];

    private ParameterYaml(string path, string text)
    {
        _path = path;
        _parser = new Parser(new StringReader(text));
    }

    public static GivenParameter ParseRule(string rule)
    {
        if (rule.Split(":=", 2) is not [{ Length: > 0 } name, var value])
        {
            throw new RosUsageException($"'{rule}' does not set a parameter: write it like -p use_sim_time:=true.");
        }

        var parts = name.Split(':', 2);
        var given = new GivenParameter(parts.Length == 2 ? $"/**/{parts[0]}" : "/**", parts[^1], [value], IsList: false, $"-p {rule}");
        if (value is not ['[' or '"' or '\'', ..])
        {
            return given;
        }

        try
        {
            var yaml = new ParameterYaml(given.Origin, value);
            yaml._parser.Consume<StreamStart>();
            yaml._parser.Consume<DocumentStart>();
            given = yaml.ReadValue(given);
            yaml._parser.Consume<DocumentEnd>();
            return given;
        }
        catch (Exception exception) when (IsSyntaxError(exception))
        {
            throw new RosUsageException($"{given.Origin}: the value is not valid YAML. Is a quote or bracket left open?", exception);
        }
    }

    public static List<GivenParameter> ReadFile(string path)
    {
        var text = ReadText(path);
        var yaml = new ParameterYaml(path, text);
        try
        {
            yaml._parser.Consume<StreamStart>();
            while (yaml._parser.TryConsume<DocumentStart>(out _))
            {
                yaml.ReadNodes("", depth: 0);
                yaml._parser.Consume<DocumentEnd>();
            }

            return yaml._found;
        }
        catch (Exception exception) when (IsSyntaxError(exception))
        {
            // These two cannot be seen in an editor, and YamlDotNet blames the line before or after them.
            var rows = text.Split('\n');
            var unbreakable = Array.FindIndex(rows, row => row.Split('#')[0].Contains('\u00A0'));
            var tabbed = Array.FindIndex(rows, row => row.TrimStart(' ').StartsWith('\t') && row.Trim() is [not '#', ..]);
            (var line, var cause) = exception switch
            {
                _ when tabbed >= 0 => (tabbed + 1, "indent with spaces, not tabs."),
                _ when unbreakable >= 0 => (unbreakable + 1, "replace the non-breaking space with a plain one."),
                YamlException fault => (fault.Start.Line, fault.Message),
                _ => (yaml.Line, "a bracket is left open, or a tag or escape is malformed."),
            };
            throw new RosUsageException($"{path}:{line}: not valid YAML: {cause}", exception);
        }
    }

    private long Line => _parser.Current?.Start.Line ?? 1;

    // YamlDotNet lets other exceptions than its own escape for some unclosed brackets, tags and escapes.
    private static bool IsSyntaxError(Exception exception) =>
        exception is YamlException or InvalidOperationException or ArgumentException or OverflowException;

    // Read up to the limit rather than measured, because the file may be a pipe.
    private static string ReadText(string path)
    {
        try
        {
            using var reader = new StreamReader(path);
            var text = new StringBuilder();
            var block = new char[4096];
            for (int count; (count = reader.Read(block)) > 0;)
            {
                if (text.Append(block, 0, count).Length > MaxFileCharacters)
                {
                    throw new RosUsageException($"{path}: a parameter file may be at most 4 MiB.");
                }
            }

            return text.ToString();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = exception is FileNotFoundException or DirectoryNotFoundException ? "there is no such file." : exception.Message;
            throw new RosUsageException($"{path}: cannot read the parameter file: {cause}", exception);
        }
    }

    private void ReadNodes(string node, int depth) => ReadMapping(depth, key =>
    {
        if (key != Marker)
        {
            ReadNodes($"{node}/{key}", depth + 1);
        }
        else if (depth > 0)
        {
            ReadParameters(node, "", depth + 1);
        }
        else
        {
            throw Fault($"{Marker} belongs under a node's name, or under /** for every node.");
        }
    });

    private void ReadParameters(string node, string prefix, int depth) => ReadMapping(depth, key =>
    {
        if (_parser.Accept<MappingStart>(out _))
        {
            ReadParameters(node, $"{prefix}{key}.", depth + 1);
        }
        else if (AtNothing())
        {
            throw Fault($"{prefix}{key} has no value. Write \"\" for an empty text.");
        }
        else
        {
            _found.Add(ReadValue(new(node, prefix + key, [], IsList: false, $"{_path}:{Line}")));
        }
    });

    private void ReadMapping(int depth, Action<string> readEntry)
    {
        if (depth > MaxDepth)
        {
            throw Fault($"keys may be nested at most {MaxDepth} deep.");
        }

        if (AtNothing())
        {
            _parser.MoveNext();
            return;
        }

        if (!_parser.TryConsume<MappingStart>(out _))
        {
            throw Unexpected($"parameters belong under a node's name (or /**) and then {Marker}.");
        }

        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            readEntry(ReadScalar());
        }
    }

    private GivenParameter ReadValue(GivenParameter parameter)
    {
        if (!_parser.TryConsume<SequenceStart>(out _))
        {
            return parameter with { Items = [ReadScalar()] };
        }

        List<string> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadScalar());
        }

        return parameter with { Items = items, IsList = true };
    }

    private string ReadScalar()
    {
        if (!_parser.Accept<Scalar>(out var scalar))
        {
            throw Unexpected("a plain value is needed here: ROS parameters cannot hold lists of lists or of mappings.");
        }

        // Bytes of another code page do no harm in a comment, but here they would silently change a name or a path.
        return scalar.Value.Contains('\uFFFD')
            ? throw Fault("this text is not Unicode. Save the file as UTF-8.")
            : _parser.Consume<Scalar>().Value;
    }

    private bool AtNothing() => _parser.Accept<Scalar>(out var scalar) && scalar is { Value: "", Style: ScalarStyle.Plain };

    private RosUsageException Unexpected(string otherwise) =>
        Fault(_parser.Accept<AnchorAlias>(out _) ? "ROS parameter files cannot use aliases." : otherwise);

    private RosUsageException Fault(string message) => new($"{_path}:{Line}: {message}");
}
