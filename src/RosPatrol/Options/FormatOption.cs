using System.CommandLine;
using RosPatrol.Formats;
using RosPatrol.Formats.Text;

namespace RosPatrol.Options;

/// <summary>The <c>--format</c> of a command whose formats are named after their file extensions.</summary>
internal sealed class FormatOption : Option<string>
{
    private readonly string[] _formats;

    /// <param name="formats">The first is the default on standard output.</param>
    public FormatOption(params string[] formats)
        : base("--format")
    {
        _formats = formats;
        Description = $"By default the output file's extension, or {formats[0]} on standard output.";
        AcceptOnlyFromAmong(formats);
    }

    public string Read(ParseResult parsed, OutputOption output)
    {
        var path = parsed.GetValue(output);
        var format = parsed.GetValue(this) ?? (path is null ? _formats[0] : Path.GetExtension(path).TrimStart('.').ToLowerInvariant());
        return _formats.Contains(format)
            ? format
            : throw new BadInputException(
                $"{UserText.Quote(path!)} does not show which format to write. End it in .{string.Join(" or .", _formats)}, "
                + "or add --format.");
    }
}
