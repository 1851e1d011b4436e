using System.Collections.Concurrent;
using System.Diagnostics;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Interop;

/// <summary>Another program in a test's domain. It is ended with the test.</summary>
internal sealed class Peer : IDisposable
{
    private readonly ConcurrentQueue<string> _lines = new();
    private readonly Process _process;

    public Peer(DdsDomain domain, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        _process = Process.Start(domain.Apply(start))!;
        _process.OutputDataReceived += Record;
        _process.ErrorDataReceived += Record;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>Standard output and standard error together.</summary>
    public string Output => string.Join('\n', _lines);

    /// <summary>Runs a program to its end, and returns its exit status and all that it printed.</summary>
    public static async Task<(int Status, string Output)> RunAsync(DdsDomain domain, string program, params string[] arguments)
    {
        using var peer = new Peer(domain, program, arguments);
        await peer._process.WaitForExitAsync().WaitAsync(2 * Wait.Patience);
        return (peer._process.ExitCode, peer.Output);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private void Record(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is not null)
        {
            _lines.Enqueue(line.Data);
        }
    }
}
