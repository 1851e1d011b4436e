using System.CommandLine;
using RosPatrol.Formats;
using RosPatrol.Formats.Files;
using RosPatrol.Storage;

namespace RosPatrol.Options;

/// <summary>The <c>-o</c> of a command whose result goes to a file, or else to standard output.</summary>
internal sealed class OutputOption : Option<string>
{
    public OutputOption()
        : base("--output", "-o")
    {
        Description = "The file to write. Without it, the result goes to standard output.";
        HelpName = "FILE";
    }

    /// <param name="inputs">The files that the command has read, none of which may be replaced.</param>
    public void Write(ParseResult parsed, IEnumerable<string?> inputs, Action<TextWriter> write)
    {
        if (parsed.GetValue(this) is not { } path)
        {
            write(parsed.InvocationConfiguration.Output);
        }
        else
        {
            AtomicFile.Write(Spared(path, inputs), write);
        }
    }

    /// <summary>For a format that is not text, and so needs a file.</summary>
    public void WriteBytes(ParseResult parsed, IEnumerable<string?> inputs, Action<Stream> write) =>
        AtomicFile.WriteBytes(Spared(parsed.GetValue(this) ?? throw new BadInputException("this format is not text. Name a file with -o."), inputs), write);

    private static string Spared(string path, IEnumerable<string?> inputs) =>
        File.Exists(path) && inputs.Any(input => File.Exists(input) && SqliteFile.IsPartOf(AtomicFile.Resolve(path), AtomicFile.Resolve(input)))
            ? throw new BadInputException($"{path}: this file is being read, and would be lost. Give -o another name.")
            : path;
}
