using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests.Harness;

internal enum Signal
{
    Interrupt = 2,
    Quit = 3,
    Kill = 9,
    Terminate = 15,
    Continue = 18,
    Stop = 19,
}

/// <summary>A process that a test has started, and that ends with the test.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = new();
    private readonly ConcurrentQueue<string> _error = new();

    public Child(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Keep(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Keep(_error, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>The real program, as it was built for these tests, unless another is named, such as the native one.</summary>
    public static string Program { get; } = Environment.GetEnvironmentVariable("ROSPATROL_PROGRAM") ?? Path.Combine(AppContext.BaseDirectory, "rospatrol");

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public double ResidentMb => _process.ResidentMb();

    public string Output => string.Join('\n', _output);

    public string Error => string.Join('\n', _error);

    public void Send(Signal signal) => Assert.Equal(0, Kill(Id, (int)signal));

    public async Task<int> ExitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Wait.Patience);
        return _process.ExitCode;
    }

    public Task<int> StopAsync(Signal signal)
    {
        Send(signal);
        return ExitAsync();
    }

    public Task SaysAsync(string text) => Wait.Until(() => Error.Contains(text, StringComparison.Ordinal), $"the log says '{text}'");

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        TestContext.Current.TestOutputHelper?.WriteLine($"{string.Join(' ', _process.StartInfo.ArgumentList)}:\n{string.Join('\n', _error.TakeLast(40))}");
        _process.Dispose();
    }

    private static void Keep(ConcurrentQueue<string> lines, string? line)
    {
        if (line is not null)
        {
            lines.Enqueue(line);
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);
}
