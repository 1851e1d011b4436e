using System.CommandLine;
using RosPatrol.Formats;
using RosPatrol.Formats.Files;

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
        else if (File.Exists(path) && inputs.Any(input => File.Exists(input) && AtomicFile.Resolve(input) == AtomicFile.Resolve(path)))
        {
            throw new BadInputException($"{path}: this file is being read, and would be lost. Give -o another name.");
        }
        else
        {
            AtomicFile.Write(path, write);
        }
    }
}
