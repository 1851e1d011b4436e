using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Planning.Travel;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests.RealPx4;

/// <summary>PX4's <c>nav_state</c>.</summary>
internal enum NavState
{
    Position = 2,
    Hold = 4,
    Return = 5,
    Offboard = 14,
    Land = 18,
}

/// <summary>What PX4 and its simulator say, read through PX4's own shell and not through the node.</summary>
/// <param name="At">The simulator's truth: east, north and up from where it started.</param>
internal sealed record Px4Sample(double TimeS, Position At, Position Estimate, NavState Mode, bool Armed, bool Failsafe, double Charge);

/// <summary>
/// The real PX4 with its own simulator, SIH, and the real uXRCE-DDS agent. Both listen on every interface, so they run in a network
/// namespace of their own, as must whatever is to hear them.
/// </summary>
internal sealed class SimulatedPx4 : IDisposable
{
    private static readonly string? Build = Environment.GetEnvironmentVariable("ROSPATROL_PX4");
    private static readonly string? AgentProgram = Environment.GetEnvironmentVariable("ROSPATROL_XRCE_AGENT");

    private readonly Field _field;
    private readonly Child _namespace;
    private readonly CancellationTokenSource _ended = new();
    private Task _sampling = Task.CompletedTask;
    private Child? _agent;
    private Child? _px4;

    public SimulatedPx4(Field field) => (_field, _namespace) = (field, new Child(new("unshare",
        ["--net", "sh", "-ec", "ip link set lo up multicast on; ip route add 224.0.0.0/4 dev lo; echo ready >&2; exec sleep infinity"])));

    public static string? Missing => Build is null || AgentProgram is null
        ? "ROSPATROL_PX4 names no build of PX4 for SITL, or ROSPATROL_XRCE_AGENT no MicroXRCEAgent."
        : Environment.IsPrivilegedProcess ? null : "A network namespace for PX4 takes root.";

    /// <summary>Several a second, from its start.</summary>
    public ConcurrentQueue<Px4Sample> Track { get; } = new();

    public Px4Sample Now { get; private set; } = new(0, default, default, default, false, false, 1);

    public string Topics => $"/px4_{Instance}/fmu";

    // PX4's lock and shell are shared by all on this machine, and so is the numbering of the tests' domains.
    private string Instance => $"{_field.Domain.Id}";

    /// <param name="parameters">PX4's, as <c>NAME=value</c>.</param>
    public async Task StartAsync(params string[] parameters)
    {
        await _namespace.SaysAsync("ready");
        RestartAgent();
        await BootAsync();

        // By default the simulated battery lasts a minute.
        foreach (var parameter in parameters.Prepend("SIM_BAT_DRAIN=86400"))
        {
            await RunAsync($"param set {parameter.Replace('=', ' ')}");
        }

        _sampling = Task.Run(SampleAsync);
    }

    /// <summary>As a swap of the battery does. The parameters stay.</summary>
    public async Task BootAsync()
    {
        _px4?.Dispose();
        var start = _field.Domain.Apply(new($"{Build}/bin/px4", ["-d", "-i", Instance, $"{Build}/etc"]) { WorkingDirectory = _field.Folder.Root });
        start.Environment["PATH"] = $"{Build}/bin:{start.Environment["PATH"]}";
        (start.Environment["PX4_SYS_AUTOSTART"], start.Environment["PX4_SIM_MODEL"]) = ("10040", "sihsim_quadx");
        start.Environment["PX4_PARAM_SDLOG_MODE"] = "-1";
        var px4 = _px4 = new Child(Inside(start));
        await Wait.Until(() => px4.Output.Contains("Startup script returned successfully", StringComparison.Ordinal));
    }

    public async Task<(double Lat, double Lon)> LatLonAsync()
    {
        var truth = await ListenAsync("vehicle_global_position_groundtruth");
        return (truth("lat"), truth("lon"));
    }

    public void StopAgent()
    {
        _agent?.Dispose();
        _agent = null;
    }

    public void RestartAgent()
    {
        StopAgent();
        _agent = new Child(Inside(new(AgentProgram!, ["udp4", "-p", "8888", "-v", "0"])));
    }

    public ProcessStartInfo Inside(ProcessStartInfo start) => start.Under("nsenter", $"--net=/proc/{_namespace.Id}/ns/net");

    /// <summary>A line for PX4's shell, as a pilot or a ground station would act: <c>commander land</c>.</summary>
    public async Task<string> RunAsync(string line)
    {
        var words = line.Split(' ');
        using var client = Process.Start(
            new ProcessStartInfo($"{Build}/bin/px4-{words[0]}", ["--instance", Instance, .. words[1..]]) { RedirectStandardOutput = true })!;
        var output = await client.StandardOutput.ReadToEndAsync();
        await client.WaitForExitAsync();
        return output;
    }

    public void Dispose()
    {
        _ended.Cancel();
        TestContext.Current.TestOutputHelper?.WriteLine(string.Join('\n', _px4?.Output.Split('\n').Where(line => !line.Contains("uxrce")).TakeLast(25) ?? []));
        _px4?.Dispose();
        _sampling.Wait();
        StopAgent();
        _namespace.Dispose();
        _ended.Dispose();
    }

    private static Position Place(Func<string, double> field) => new(field("y"), field("x"), -field("z"));

    /// <summary>The fields of a topic's latest message. One that is missing, as all are while PX4 boots, is NaN.</summary>
    private async Task<Func<string, double>> ListenAsync(string topic)
    {
        var message = (await RunAsync($"listener {topic} -n 1")).Replace("True", "1").Replace("False", "0");
        return name =>
            double.TryParse(Regex.Match(message, $@"^\s*{name}: (\S+)", RegexOptions.Multiline).Groups[1].Value, out var value) ? value : double.NaN;
    }

    private async Task SampleAsync()
    {
        for (; !_ended.IsCancellationRequested; await Task.Delay(200))
        {
            var (truth, estimate) = (await ListenAsync("vehicle_local_position_groundtruth"), await ListenAsync("vehicle_local_position"));
            var (status, charge) = (await ListenAsync("vehicle_status"), (await ListenAsync("battery_status"))("remaining"));
            if (double.IsFinite(truth("z") + estimate("z") + status("failsafe") + charge))
            {
                var (mode, armed) = ((NavState)status("nav_state"), status("arming_state") == 2);
                Track.Enqueue(Now = new(truth("timestamp") / 1e6, Place(truth), Place(estimate), mode, armed, status("failsafe") == 1, charge));
            }
        }
    }
}
