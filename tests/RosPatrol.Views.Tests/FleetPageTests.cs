using System.Collections.Concurrent;
using System.Net;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Playwright;
using RosPatrol.Executive;
using RosPatrol.Formats;
using RosPatrol.Formats.Missions;
using RosPatrol.Node.Fleets;
using RosPatrol.Node.Messages;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;
using RosPatrol.Views.Live;

namespace RosPatrol.Views.Tests;

public sealed class FleetPageTests(Chromium chromium)
{
    private const string Token = "a-secret-of-some-length";
    private const string Awkward = "<i onclick='x()'>";

    private readonly ConcurrentQueue<(string Command, string? Robot)> _orders = new();

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Screen.Laptop, ColorScheme.Light)]
    [InlineData(Screen.Phone, ColorScheme.Dark)]
    public async Task It_shows_all_robots_and_stations_and_its_buttons_work_with_the_token(Screen screen, ColorScheme theme)
    {
        await using var page = await StartAsync(new PageControls(OrderAsync, Token));
        var fleet = Fleet();
        await using var heartbeat = new Timer(_ => page.Show(fleet with { }), null, 0, 100);

        await using var tab = await chromium.OpenAsync(page.Address, screen, theme);

        await Expect(tab["#headline"]).ToHaveTextAsync("2 of 3 robots at work");
        await Expect(tab.Tile("Stations covered")).ToHaveTextAsync("8 of 12");
        await Expect(tab["#site .station"]).ToHaveCountAsync(12);
        await Expect(tab[".vehicle:not(.faint)"]).ToHaveCountAsync(2);
        await Expect(tab["#stations tbody tr"].First).ToContainTextAsync("Its robot is silent");
        await Expect(tab["#robot-0"]).ToContainTextAsync($"Holding at {Awkward}");
        await Expect(tab["button:visible"]).ToHaveCountAsync(0);

        await tab.Page.GotoAsync($"{page.Address}#token={Token}");
        await tab["[data-robot=east] >> text=Home"].ClickAsync();
        await Expect(tab["#answer"]).ToHaveTextAsync("Done: return_home.");
        await tab["#all >> text=Pause"].ClickAsync();
        await Expect(tab["#answer"]).ToHaveTextAsync("Done: pause.");
        await tab["#answer"].ClickAsync();
        Assert.Equal([("return_home", "east"), ("pause", null)], _orders);
        Assert.DoesNotContain(Token, tab.Page.Url);
        await tab.AssertSoundAsync($"fleet-{screen}-{theme}");
    }

    [Theory]
    [InlineData("POST", "pause", Token, null, null, HttpStatusCode.OK)]
    [InlineData("POST", "pause", null, null, null, HttpStatusCode.Forbidden)]
    [InlineData("POST", "pause", "another-secret-of-some-length", null, null, HttpStatusCode.Forbidden)]
    [InlineData("POST", "pause", Token, "Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("POST", "pause", Token, "Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("POST", "pause", Token, "Sec-Fetch-Site", "same-site", HttpStatusCode.Forbidden)]
    [InlineData("POST", "pause", Token, "Host", "other.example", HttpStatusCode.BadRequest)]
    [InlineData("POST", "skip", Token, null, null, HttpStatusCode.NotFound)]
    [InlineData("GET", "pause", Token, null, null, HttpStatusCode.NotFound)]
    [InlineData("OPTIONS", "pause", null, "Origin", "http://127.0.0.1:1", HttpStatusCode.MethodNotAllowed)]
    public async Task A_command_needs_the_token_and_the_page_itself(
        string method, string command, string? token, string? header, string? value, HttpStatusCode status)
    {
        await using var page = await StartAsync(new PageControls(OrderAsync, Token));

        using var response = await SendAsync(page, method, command, (header, value), ("Authorization", token is null ? null : $"Bearer {token}"));

        Assert.Equal(status, response.StatusCode);
        Assert.Equal(status == HttpStatusCode.OK ? 1 : 0, _orders.Count);
        Assert.DoesNotContain(response.Headers, each => each.Key.StartsWith("Access-Control", StringComparison.Ordinal));
        Assert.Contains("frame-ancestors 'none'", response.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Fact]
    public async Task Without_the_parameter_there_are_no_commands_and_a_weak_token_is_refused()
    {
        await using var page = await StartAsync(null);

        using var response = await SendAsync(page, "POST", "pause", ("Authorization", $"Bearer {Token}"));

        Assert.Equal(HttpStatusCode.MethodNotAllowed, response.StatusCode);
        Assert.Throws<BadInputException>(() => new PageControls(OrderAsync, "short"));
        Assert.DoesNotContain(Token, new PageControls(OrderAsync, Token).AddressOf(page.Address));
    }

    private static Task<FleetPage> StartAsync(PageControls? controls) => FleetPage.StartAsync(new(0, "127.0.0.1", [], true), NullLogger.Instance, controls);

    private static async Task<HttpResponseMessage> SendAsync(FleetPage page, string method, string command, params (string? Name, string? Value)[] headers)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(new HttpMethod(method), $"{page.Address}commands/{command}");
        foreach (var (name, value) in headers.Where(header => header.Value is not null))
        {
            request.Headers.Add(name!, value);
        }

        return await client.SendAsync(request, Cancel);
    }

    /// <summary>The demo's fleet, with its third robot silent.</summary>
    private static FleetSnapshot Fleet()
    {
        var file = MissionFile.Load(Repository.PathOf("config/fleet.yaml"));
        var (robots, stations) = (new List<RobotSnapshot>(), new List<StationSnapshot>());
        foreach (var (robot, planner) in file.PlanFleet(new(), Cancel).Robots)
        {
            var (header, held) = (new Ros.Messages.Header(default, "map"), planner.Plan.Visits.Select(visit => visit.Station.Name).ToArray());
            var plan = new PlanMessage(header, "cyclic", 1, 1, 1, false, [.. held.Select(name => new PlanVisitMessage(name, 1, []))], []);
            var report = new RobotReportMessage(
                new("", 0, "", 0, 0, "", false, held, [], [], new(0, 0, "", "")),
                new(header, Activity.Holding, "", "", 0, 0, 0), new Point(60 + (125 * robots.Count), robots.Count == 2 ? 200 : 0, 0), 1, 0.8, [], plan, [], []);
            var isSilent = robots.Count == 2;
            robots.Add(new(robot, isSilent ? Standing.Silent : Standing.Working, isSilent ? "Silent for 9 s" : $"Holding at {Awkward}", report, held));
            stations.AddRange(planner.Plan.Stations.Select(its => new StationSnapshot(
                its.Station.Station,
                robots[^1],
                new(its.Station.Name, 3600 * its.Demand.Rate, 1, 1, 12, 100),
                new(its.Station.Name, StationState.Active, default, 1, its.ExpectedDelayS, its.Share))));
        }

        return new(file.Mission, robots, stations, ["robot north: it is silent, and may still be moving"]);
    }

    private Task<Reply> OrderAsync(string command, string? robot, CancellationToken cancellationToken)
    {
        _orders.Enqueue((command, robot));
        return Task.FromResult(new Reply(true, $"done: {command}"));
    }
}
