using System.Diagnostics;

namespace RosPatrol.EndToEnd.Tests.Harness;

/// <summary>The system's own tools, with which a test sets up a fault.</summary>
internal static class Shell
{
    /// <summary>Whether the longer forms of the fault tests are wanted: 100 kills, and a partition of a whole minute.</summary>
    public static bool IsThorough => Environment.GetEnvironmentVariable("ROSPATROL_THOROUGH") == "1";

    public static async Task<bool> CanAsync(string script)
    {
        using var shell = new Child(new ProcessStartInfo("sh", ["-ec", script]));
        return await shell.ExitAsync() == 0;
    }

    public static async Task RunAsync(string script) => Assert.True(await CanAsync(script), script);

    /// <summary>Has another command, such as nsenter, start the program.</summary>
    public static ProcessStartInfo Under(this ProcessStartInfo start, params string[] command)
    {
        foreach (var word in command.Skip(1).Append(start.FileName).Reverse())
        {
            start.ArgumentList.Insert(0, word);
        }

        start.FileName = command[0];
        return start;
    }
}
