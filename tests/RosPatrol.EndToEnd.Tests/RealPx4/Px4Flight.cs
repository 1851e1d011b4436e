using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using RosPatrol.EndToEnd.Tests.Harness;

namespace RosPatrol.EndToEnd.Tests.RealPx4;

/// <summary>One patrol on the real PX4, in real time, run as an operator without ROS would run it.</summary>
internal sealed class Px4Flight : IDisposable
{
    public const string ThreeHeights = """
        stations:
          - {name: a, x: 20, y: 0, z: 6}
          - {name: b, x: 60, y: 0, z: 15}
          - {name: c, x: 40, y: 35, z: 10}
        travel: {speed: 5}
        hold: {min: 10s, max: 10s}
        learning: false
        """;

    public static readonly string[] AllowAll = ["allow_mode_change:=true", "allow_arming:=true", "allow_takeoff:=true"];

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(8);

    private Px4Flight(string mission)
    {
        Field = new Field(mission);
        Px4 = Field.Own(new SimulatedPx4(Field));
    }

    public Field Field { get; }

    public SimulatedPx4 Px4 { get; }

    public Child Node { get; private set; } = null!;

    public static async Task<Px4Flight> StartAsync(string mission, params string[] px4Parameters)
    {
        Assert.SkipWhen(SimulatedPx4.Missing is not null, SimulatedPx4.Missing ?? "");
        var flight = new Px4Flight(mission);
        try
        {
            await flight.Px4.StartAsync(px4Parameters);
            return flight;
        }
        catch
        {
            flight.Dispose();
            throw;
        }
    }

    public static void Record(string figure) => TestContext.Current.TestOutputHelper!.WriteLine($"Measured: {figure}");

    public void StartNode(params string[] parameters) => Node = Start(
        ["run", Field.MissionPath, .. Field.RosArgs(["vehicle:=px4", $"autopilot_namespace:={Px4.Topics}", $"log.path:={Field.LogPath}", .. parameters])]);

    /// <summary>Runs <c>rospatrol</c>, and gives what it printed.</summary>
    public async Task<string> RunAsync(params string[] arguments)
    {
        var command = Start(arguments);
        Assert.True(await command.ExitAsync() == 0, command.Error);
        return command.Output;
    }

    public async Task<(string State, string Message)> StatusAsync() =>
        JsonNode.Parse(await RunAsync("status", "--json")) is { } status ? ((string)status["state"]!, (string)status["message"]!) : default;

    public async Task StatusSays(string text)
    {
        for (var waited = Stopwatch.StartNew(); (await StatusAsync()).Message is var message && !message.Contains(text); await Task.Delay(1000))
        {
            Assert.True(waited.Elapsed < Patience, $"The status never said '{text}': {message}");
        }
    }

    public async Task Until(Func<Px4Sample, bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        for (var waited = Stopwatch.StartNew(); !condition(Px4.Now); await Task.Delay(50))
        {
            Assert.True(waited.Elapsed < Patience, $"Never came true: {what}. {Px4.Now}");
        }
    }

    /// <summary>Checks that something stays true for so long by PX4's clock.</summary>
    public async Task For(double seconds, Func<Px4Sample, bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var end = Px4.Now.TimeS + seconds;
        await Until(now => condition(now) ? now.TimeS >= end : throw new InvalidOperationException($"No longer true: {what}. {now}"));
    }

    /// <summary>Until the node has said it once more than so far.</summary>
    public Task Says(string text)
    {
        var before = Node.Error.AsSpan().Count(text);
        return Until(
            _ => Node.Error.AsSpan().Count(text) > before || (Node.HasExited ? throw new InvalidOperationException(Node.Error) : false),
            $"the node says '{text}'");
    }

    public Task OnALeg() => Until(now => now.Mode == NavState.Offboard && Px4.Track.TakeLast(6).First().At.GroundDistanceTo(now.At) > 2);

    public void Dispose() => Field.Dispose();

    private Child Start(string[] arguments)
    {
        var start = Field.Prepare(arguments);
        start.Environment["ROSPATROL_MIDDLEWARE"] = Environment.GetEnvironmentVariable("ROSPATROL_MIDDLEWARE") ?? "cyclone";
        return Field.Own(new Child(Px4.Inside(start)));
    }
}
