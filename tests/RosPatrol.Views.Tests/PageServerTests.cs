using System.IO.Compression;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text.Json;
using Microsoft.Extensions.Logging.Abstractions;
using RosPatrol.Formats;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;
using RosPatrol.Views.Live;

namespace RosPatrol.Views.Tests;

public sealed class PageServerTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("localhost:8080", HttpStatusCode.OK)]
    [InlineData("127.0.0.1", HttpStatusCode.OK)]
    [InlineData("[::1]:8080", HttpStatusCode.OK)]
    [InlineData("Rover.Example", HttpStatusCode.OK)]
    [InlineData("other.example", HttpStatusCode.BadRequest)]
    [InlineData("localhost.other.example", HttpStatusCode.BadRequest)]
    [InlineData("127.0.0.1.other.example", HttpStatusCode.BadRequest)]
    public async Task Only_addresses_and_known_names_are_answered(string host, HttpStatusCode status)
    {
        await using var live = await LiveRig.StartAsync(Sites.Three);
        using var client = ClientOf(live);
        client.DefaultRequestHeaders.Host = host;

        foreach (var path in new[] { "", "live.js", "updates" })
        {
            using var response = await client.GetAsync(path, HttpCompletionOption.ResponseHeadersRead, Cancel);
            Assert.Equal(status, response.StatusCode);
        }
    }

    [Theory]
    [InlineData("POST", "", HttpStatusCode.MethodNotAllowed)]
    [InlineData("DELETE", "updates", HttpStatusCode.MethodNotAllowed)]
    [InlineData("HEAD", "", HttpStatusCode.OK)]
    [InlineData("GET", "rospatrol.deps.json", HttpStatusCode.NotFound)]
    public async Task It_is_read_only_and_serves_nothing_from_the_disk(string method, string path, HttpStatusCode status)
    {
        await using var live = await LiveRig.StartAsync(Sites.Three);
        using var client = ClientOf(live);

        using var response = await client.SendAsync(new HttpRequestMessage(new HttpMethod(method), path), Cancel);

        Assert.Equal(status, response.StatusCode);
    }

    [Fact]
    public async Task It_listens_on_the_given_address_only()
    {
        await using var live = await LiveRig.StartAsync(Sites.Three);

        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        Assert.Equal([IPAddress.Loopback], listeners.Where(each => each.Port == live.Page.Address.Port).Select(each => each.Address));
    }

    [Fact]
    public async Task An_address_that_cannot_be_had_names_its_parameter()
    {
        await using var live = await LiveRig.StartAsync(Sites.Three);

        (string, int, string)[] bad = [("127.0.0.1", live.Page.Address.Port, "web.port"), ("127.0.0.1", 70_000, "web.port"), ("rover", 0, "web.address")];
        foreach (var (address, port, parameter) in bad)
        {
            var refusal = await Assert.ThrowsAsync<BadInputException>(() => LivePage.StartAsync(address, port, [], NullLogger.Instance));
            Assert.Contains(parameter, refusal.Message);
        }
    }

    [Fact]
    public async Task A_stalled_browser_holds_up_neither_the_patrol_nor_other_browsers_nor_the_exit()
    {
        var live = await LiveRig.StartAsync(Sites.Three);
        using var stalled = new TcpClient { ReceiveBufferSize = 1024 };
        await stalled.ConnectAsync(IPAddress.Loopback, live.Page.Address.Port, Cancel);
        await stalled.GetStream().WriteAsync("GET /updates HTTP/1.1\r\nHost: localhost\r\n\r\n"u8.ToArray(), Cancel);
        await Wait.Until(() => stalled.Available > 0);
        using var client = ClientOf(live);
        using var updates = new StreamReader(await client.GetStreamAsync("updates", Cancel));

        // Together they are several times what the sockets' buffers hold.
        foreach (var letter in "ABCD")
        {
            live.Do(rig => rig.Run(600).Health = [new(DiagnosticLevel.Warn, "", new string(letter, 4_000_000), "", [])]);
            while (!(await NextPartsAsync(updates)).GetValueOrDefault("warnings", "").Contains(new string(letter, 9)))
            {
            }
        }

        await live.DisposeAsync().AsTask().WaitAsync(Wait.Patience, Cancel);
    }

    [Fact]
    public async Task Only_parts_that_have_changed_are_sent_again()
    {
        await using var live = await LiveRig.StartAsync(Sites.Three);
        using var client = ClientOf(live);
        using var updates = new StreamReader(await client.GetStreamAsync("updates", Cancel));
        Assert.Contains("ground", await NextPartsAsync(updates));
        Assert.Empty(await NextPartsAsync(updates));
    }

    [Fact]
    public async Task Updates_are_packed_for_a_browser_that_asks_and_still_arrive_one_by_one()
    {
        await using var live = await LiveRig.StartAsync(Sites.Three);
        using var client = ClientOf(live);
        client.DefaultRequestHeaders.Add("Accept-Encoding", "gzip");

        using var response = await client.GetAsync("updates", HttpCompletionOption.ResponseHeadersRead, Cancel);

        Assert.Equal(["gzip"], response.Content.Headers.ContentEncoding);
        using var updates = new StreamReader(new GZipStream(await response.Content.ReadAsStreamAsync(Cancel), CompressionMode.Decompress));
        Assert.Contains("ground", await NextPartsAsync(updates));
        Assert.Empty(await NextPartsAsync(updates));
    }

    private static HttpClient ClientOf(LiveRig live) =>
        new(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 }) { BaseAddress = live.Page.Address };

    private static async Task<Dictionary<string, string>> NextPartsAsync(StreamReader updates)
    {
        var line = await updates.ReadLineAsync(Cancel).AsTask().WaitAsync(Wait.Patience, Cancel);
        Assert.Equal("", await updates.ReadLineAsync(Cancel));
        return JsonElement.Parse(line!["data: ".Length..]).GetProperty("parts").Deserialize<Dictionary<string, string>>()!;
    }
}
