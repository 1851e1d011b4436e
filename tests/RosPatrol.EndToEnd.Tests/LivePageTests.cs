using System.Net;
using System.Net.Sockets;
using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests;

public sealed class LivePageTests
{
    private const string Mission = "stations: [{name: den, x: 1, y: 2}]\ntravel: {speed: 1}";

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task With_the_page_off_no_web_server_is_loaded()
    {
        using var field = new Field(Mission);
        var patrol = field.StartPatrol();

        await patrol.SaysAsync("Patrolling");

        Assert.False(HasLoadedAspNet(patrol));
    }

    [Fact]
    public async Task The_node_serves_the_page_and_still_ends_on_a_signal_with_a_browser_attached()
    {
        using var field = new Field(Mission);
        var port = FreePort();
        var patrol = field.StartPatrol($"web.port:={port}");
        await patrol.SaysAsync($"http://127.0.0.1:{port}");
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        using var updates = new StreamReader(await client.GetStreamAsync($"http://127.0.0.1:{port}/updates", Cancel));

        Assert.Contains("<bdi>den</bdi>", await updates.ReadLineAsync(Cancel).AsTask().WaitAsync(Wait.Patience, Cancel));
        Assert.True(HasLoadedAspNet(patrol));
        Assert.Equal(0, await patrol.StopAsync(Signal.Terminate));
    }

    [Fact]
    public async Task A_button_pauses_the_patrol_with_the_token_that_the_node_printed()
    {
        using var field = new Field(Mission);
        var port = FreePort();
        var patrol = field.StartPatrol($"web.port:={port}", "web.controls:=true");
        await patrol.SaysAsync("Patrolling");
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Authorization = new("Bearer", patrol.Error.Split("#token=")[1][..32]);

        using var response = await client.PostAsync($"http://127.0.0.1:{port}/commands/pause", null, Cancel);

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.StartsWith("Paused", await response.Content.ReadAsStringAsync(Cancel));
    }

    /// <summary>A native program loads no assemblies, so there the server's own thread shows it.</summary>
    private static bool HasLoadedAspNet(Child process) =>
        File.ReadLines($"/proc/{process.Id}/maps").Any(line => line.Split('/')[^1].StartsWith("Microsoft.AspNetCore", StringComparison.Ordinal))
        || Directory.GetDirectories($"/proc/{process.Id}/task").Any(thread => File.ReadAllText($"{thread}/comm") == "Kestrel Timer\n");

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
