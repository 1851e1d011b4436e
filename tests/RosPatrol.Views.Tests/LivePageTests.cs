using Microsoft.Playwright;
using RosPatrol.Executive;
using RosPatrol.Executive.Events;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Tests;

public sealed class LivePageTests(Chromium chromium)
{
    [Theory]
    [InlineData(3, Screen.Laptop, ColorScheme.Light)]
    [InlineData(3, Screen.Phone, ColorScheme.Dark)]
    [InlineData(300, Screen.Laptop, ColorScheme.Dark)]
    [InlineData(300, Screen.Phone, ColorScheme.Light)]
    public async Task It_fits_the_screen_and_follows_the_theme(int stations, Screen screen, ColorScheme theme)
    {
        await using var live = await LiveRig.StartAsync(Sites.Of(stations, searched: screen == Screen.Laptop));
        live.Do(rig => rig.Run(stations * 3600).RunUntil(Activity.Holding).Run(20));

        await using var tab = await chromium.OpenAsync(live.Page.Address, screen, theme);

        await Expect(tab.Tile("Events seen")).ToHaveTextAsync($"{live.Rig.Patrol.Planner.Stations.Sum(station => station.Events):N0}");
        await Expect(tab.Tile("Worst age")).ToHaveTextAsync(Unit.OfTime(live.Rig.Summary.MaxExpectedAgeS).Format(live.Rig.Summary.MaxMeanAgeS));
        await Expect(tab["#site .station"]).ToHaveCountAsync(stations);
        await Expect(tab["#stations tbody tr"]).ToHaveCountAsync(stations);
        await tab.AssertSoundAsync($"live-{stations}-{screen}-{theme}");
        await tab.AssertThemeAsync(theme);
    }

    [Fact]
    public async Task It_follows_the_robot_its_hold_its_events_and_its_troubles()
    {
        await using var live = await LiveRig.StartAsync(Sites.Three.Replace("/h}", "/day}") + "hold: {min: 10min, max: 10min}");
        await using var tab = await chromium.OpenAsync(live.Page.Address);
        await Expect(tab["h1"]).ToHaveTextAsync("Going to feeder");

        // The feeder is 20 s away.
        live.Do(rig => rig.Run(20 + 75));
        await Expect(tab["#countdown"]).ToHaveTextAsync("8:45 left of this hold");
        await Expect(tab["tr.current bdi"]).ToHaveTextAsync("feeder");
        await AssertCentredOnAsync(tab, "#robot", ".station:has(title:text('feeder'))");

        await tab.Page.AddStyleTagAsync(new() { Content = "#flashes i { animation-play-state: paused }" });
        live.Do(rig => rig.Patrol.Detect(rig.Patrol.Now, new Detection(rig.Patrol.Now)));
        await Expect(tab.Tile("Events seen")).ToHaveTextAsync("1");
        await AssertCentredOnAsync(tab, "#flashes i", ".station:has(title:text('feeder'))");
        await Expect(tab["#timeline svg[role=img] .dot"]).ToHaveCountAsync(1);

        live.Do(rig =>
        {
            (rig.Battery, rig.Health) = (0.15, [new(DiagnosticLevel.Ok, "", "Fine", "", []), new(DiagnosticLevel.Warn, "", "The battery is low", "", [])]);
            rig.Run(20);
        });
        await Expect(tab.Tile("Battery")).ToHaveTextAsync("15%");
        await Expect(tab["#warnings span"]).ToHaveTextAsync(["The battery is low"]);
        await Expect(tab["#timeline .legend"]).ToContainTextAsync("Not patrolling");
        await tab.AssertSoundAsync("live-low-battery");
    }

    [Fact]
    public async Task The_occupancy_map_lies_the_right_way_up_and_the_route_goes_around_its_wall()
    {
        using var folder = new ScratchFolder();
        await using var live = await LiveRig.StartAsync(Sites.Hall(folder));
        live.Do(rig => rig.Run(7200));
        await using var tab = await chromium.OpenAsync(live.Page.Address);
        await Expect(tab["#site .station"]).ToHaveCountAsync(3);

        // The wall stands half way between west and east, and ends short of north.
        var walled = await tab.Page.EvaluateAsync<bool[]>("""
            () => {
              const at = (name) => [...document.querySelectorAll("#site .station")].find((dot) => dot.textContent.startsWith(name)).getBoundingClientRect();
              const wall = document.querySelector(".wall");
              const walled = (a, b) => wall.isPointInStroke(
                new DOMPoint((a.left + a.right + b.left + b.right) / 4, (a.top + a.bottom + b.top + b.bottom) / 4)
                    .matrixTransform(wall.getScreenCTM().inverse()));
              return [walled(at("west"), at("east")), walled(at("north"), at("north")), walled(at("west"), at("west"))];
            }
            """);

        Assert.Equal([true, false, false], walled);
        await tab.Page.WaitForFunctionAsync("""
            () => {
              const [route, wall] = [document.querySelector("#site .route"), document.querySelector(".wall")];
              const onWall = (part) => wall.isPointInStroke(
                route.getPointAtLength(part * route.getTotalLength()).matrixTransform(route.getScreenCTM()).matrixTransform(wall.getScreenCTM().inverse()));
              return Array.from({ length: 400 }, (_, step) => step / 400).every((part) => !onWall(part));
            }
            """);
        await tab.AssertSoundAsync("live-hall");
    }

    [Fact]
    public async Task Names_stay_text_and_can_be_searched_for()
    {
        string[] names = [.. Sites.HostileNames, .. Enumerable.Range(1, 8).Select(number => $"<i>nest</i> {number}")];
        await using var live = await LiveRig.StartAsync(Sites.Named(names));
        live.Do(rig => rig.Health = [new(DiagnosticLevel.Error, "", names[1], "", [])]);
        await using var tab = await chromium.OpenAsync(live.Page.Address, Screen.Phone);

        await Expect(tab["#stations bdi"]).ToHaveTextAsync(names);
        await Expect(tab["h1"]).ToHaveTextAsync($"Going to {live.Rig.Patrol.Visit!.Station.Name}");
        await Expect(tab["#warnings span"]).ToHaveTextAsync(names[1]);
        await Expect(tab["main :is(img, script, [onload])"]).ToHaveCountAsync(0);
        await tab.AssertSoundAsync("live-hostile");

        await tab["#filter"].FillAsync("<IMG");
        await Expect(tab["#stations bdi:visible"]).ToHaveTextAsync([names[0]]);
    }

    [Fact]
    public async Task It_says_when_the_node_is_gone_and_finds_the_next_one()
    {
        var first = await LiveRig.StartAsync(Sites.Three);
        await using var tab = await chromium.OpenAsync(first.Page.Address);
        await Expect(tab["#link"]).ToHaveTextAsync("Live");
        var port = first.Page.Address.Port;

        await first.DisposeAsync();
        await Expect(tab["#lost"]).ToBeVisibleAsync();
        await Expect(tab["#lost"]).ToContainTextAsync("No contact with the node");

        await using var second = await LiveRig.StartAsync(Sites.Named(["barn", "well"]), port);
        await Expect(tab["#stations bdi"]).ToHaveTextAsync(["barn", "well"]);
        await Expect(tab["#lost"]).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_node_that_only_goes_quiet_is_lost_too()
    {
        await using var live = await LiveRig.StartAsync(Sites.Three);
        await using var tab = await chromium.OpenAsync(live.Page.Address);
        await Expect(tab["#link"]).ToHaveTextAsync("Live");

        live.Hangs = true;
        await Expect(tab["#link"]).ToHaveTextAsync("Offline");

        // The server still answers, but what it has is old, and must not pass for news.
        await tab.Page.WaitForResponseAsync("**/updates");
        await tab.AssertSoundAsync("live-lost");
        Assert.Equal("Offline", await tab["#link"].TextContentAsync());

        live.Hangs = false;
        await Expect(tab["#link"]).ToHaveTextAsync("Live");
    }

    [Theory]
    [InlineData("stations: []\ntravel: {speed: 1}", "There is no station to visit")]
    [InlineData("stations: [{name: den, x: 0, y: 0}]\ntravel: {speed: 1}", "Staying at den, the only stop")]
    public async Task A_patrol_with_no_round_is_shown_too(string mission, string headline)
    {
        await using var live = await LiveRig.StartAsync(mission);
        live.Do(rig => rig.Run(20_000));

        await using var tab = await chromium.OpenAsync(live.Page.Address);

        await Expect(tab["h1"]).ToHaveTextAsync(headline);
        await tab.AssertSoundAsync($"live-{live.Rig.Patrol.Planner.Stations.Count}");
    }

    private static async Task AssertCentredOnAsync(Tab tab, string selector, string onSelector)
    {
        await Expect(tab[selector]).ToHaveCountAsync(1);
        await tab.Page.WaitForFunctionAsync(
            """
            (pair) => {
              const [a, b] = pair.map((element) => element.getBoundingClientRect());
              return Math.hypot(a.left + a.right - b.left - b.right, a.top + a.bottom - b.top - b.bottom) < 3;
            }
            """,
            new[] { await tab[selector].ElementHandleAsync(), await tab[$"#site {onSelector}"].ElementHandleAsync() });
    }
}
