using System.CommandLine;
using Microsoft.Playwright;
using RosPatrol.Commands;
using RosPatrol.Executive;
using RosPatrol.Formats.Units;
using RosPatrol.Storage;
using RosPatrol.Testing;

namespace RosPatrol.Views.Tests;

public sealed class ReportTests(Chromium chromium) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string Log => _folder.PathOf("patrol.db");

    private string Relief => _folder.PathOf("relief.db");

    private string Output => _folder.PathOf("report.html");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(3, Screen.Laptop, ColorScheme.Dark)]
    [InlineData(3, Screen.Phone, ColorScheme.Light)]
    [InlineData(300, Screen.Laptop, ColorScheme.Light)]
    [InlineData(300, Screen.Phone, ColorScheme.Dark)]
    public async Task Both_reports_fit_the_screen_and_follow_the_theme(int stations, Screen screen, ColorScheme theme)
    {
        var mission = Sites.Of(stations, searched: screen == Screen.Laptop);
        using var rig = new Rig(mission, logPath: Log).Run(stations == 3 ? 6 * 3600 : 4 * 86_400);

        foreach (var (kind, input) in new[] { ("plan", _folder.Write("site.yaml", mission)), ("log", Log) })
        {
            await using var tab = await OpenAsync(input, screen, theme);
            await Expect(tab[".scroll tbody tr"]).ToHaveCountAsync(stations);
            await Expect(tab[".map .station"]).ToHaveCountAsync(stations);
            await tab.AssertSoundAsync($"{kind}-{stations}-{screen}-{theme}");
            await tab.AssertThemeAsync(theme);
        }
    }

    [Fact]
    public async Task The_papers_example_gets_the_papers_optimum()
    {
        await using var tab = await OpenAsync(Repository.PathOf("config/paper.yaml"));

        await Expect(tab[".note"]).ToHaveTextAsync(new System.Text.RegularExpressions.Regex(@"^Optimum: 4\.5[89]\d? h$"));
        await Expect(tab.Tile("Against equal holds")).ToContainTextAsync("less");
        await Expect(tab[".legend"].First).ToContainTextAsync("not to scale");
        await tab.AssertSoundAsync("plan-paper");
    }

    [Theory]
    [InlineData(Screen.Laptop)]
    [InlineData(Screen.Phone)]
    public async Task A_battery_and_hours_show_the_sorties_and_where_the_time_goes(Screen screen)
    {
        var mission = File.ReadAllText(Repository.PathOf("config/drone.yaml")) + "hours: {from: 6:00, to: 18:00}";
        await using var tab = await OpenAsync(_folder.Write("drone.yaml", mission), screen);

        await Expect(tab["tr:has-text('Off hours')"]).ToContainTextAsync("50.");
        await Expect(tab["tr:has-text('A swap of 3 min')"]).ToContainTextAsync("shorter");
        await Expect(tab[".card:has-text('The first sorties') tbody tr"]).ToHaveCountAsync(6);
        await tab.AssertSoundAsync($"plan-sorties-{screen}");
    }

    [Fact]
    public async Task A_plan_that_limits_keep_from_the_optimum_is_not_called_one()
    {
        await using var tab = await OpenAsync(_folder.Write("site.yaml", Sites.Three + "hold: {min: 1h}"));

        await Expect(tab[".note"]).ToContainTextAsync("This plan");
    }

    [Theory]
    [InlineData(Sites.Three)]
    [InlineData("stations: [{name: den, x: 0, y: 0, rate: 3/h}]\ntravel: {speed: 1}")]
    public async Task A_log_that_is_being_written_gives_the_figures_that_the_simulator_measures(string mission)
    {
        using var rig = new Rig(mission, logPath: Log).Run(10 * 86_400);

        await using var tab = await OpenAsync(Log);

        foreach (var station in rig.Summary.Stations)
        {
            var row = tab[$".stations tr:has(bdi:text-is('{station.Name}'))"];
            await Expect(row.Locator("th small")).ToHaveTextAsync($"{station.Events:N0} events");
            await Expect(row.Locator("td").First).ToContainTextAsync(Readable.Rate(station.EstimatedRatePerHour / 3600));
            Assert.StartsWith(Readable.Duration(station.MeanDelayS), await row.Locator("td").Last.TextContentAsync());
            Assert.StartsWith(Readable.Duration(station.MeanAgeS), await row.Locator("td").Nth(2).TextContentAsync());
        }

        await tab.AssertSoundAsync($"log-long-{rig.Summary.Stations.Count}");
    }

    [Fact]
    public async Task A_station_that_was_never_seen_sets_the_worst_age_and_is_named_beside_the_delay()
    {
        const string Mission = """
            stations: [{name: den, x: 0, y: 0, rate: 30/h}, {name: <void>, x: 50, y: 0, rate: 0.01/year}]
            travel: {speed: 1}
            hold: {min: 10min, max: 10min}
            """;
        new Rig(Mission, logPath: Log).Run(4 * 3600).Dispose();
        new Rig(Mission, logPath: Log, startUnixS: Rig.StartUnixS + (6 * 3600)).Run(4 * 3600).Dispose();

        await using var tab = await OpenAsync(Log);

        // Half of the ten hours from the first start to the last end.
        await Expect(tab.Tile("Worst age")).ToHaveTextAsync("5 h");
        await Expect(tab[".tile:has-text('Worst mean delay')"]).ToContainTextAsync("leaves out 1");
        await Expect(tab[".hint:has-text('leaves out')"]).ToContainTextAsync("'<void>'");
        await tab.AssertSoundAsync("log-never-seen");
    }

    [Fact]
    public async Task Lost_time_is_told_by_its_cause()
    {
        using (var rig = new Rig(Sites.Three, logPath: Log).Run(10))
        {
            // The executive gives the pose 5 s more to arrive, and then counts the try as lost.
            rig.Patrol.GoalEnded(10, rig.GoalId, "no path");
            rig.Run(3590).Patrol.Pause(3600);
            rig.Run(600).Patrol.Resume(4200);
            rig.Run(3000).Battery = 0.1;
            rig.Run(1500).Battery = 1;
            rig.Run(2100);
        }

        new Rig(Sites.Three, logPath: Log, startUnixS: Rig.StartUnixS + (5 * 3600)).Run(3600).Dispose();

        await using var tab = await OpenAsync(Log);

        foreach (var (cause, time) in new[] { ("Paused", "10 min"), ("Charging", "25 min"), ("Blocked legs", "15 s"), ("Node not running", "2 h") })
        {
            await Expect(tab[$"tr:has(th:text-is('{cause}')) td"].First).ToHaveTextAsync(time);
        }

        await Expect(tab["td.words"]).ToHaveTextAsync("no path");
        await tab.AssertSoundAsync("log-lost-time");
    }

    [Fact]
    public async Task Runs_on_a_simulated_clock_are_laid_end_to_end()
    {
        new Rig(Sites.Three, logPath: Log, startUnixS: null).Run(2 * 3600).Dispose();
        new Rig(Sites.Three, logPath: Log, startUnixS: null).Run(3 * 3600).Dispose();

        var html = await WriteAsync(Log);

        Assert.Contains("of 5 h running", html);
        Assert.Contains("Time since the start (h)", html);
        Assert.DoesNotContain("Node not running", html);
    }

    [Fact]
    public async Task A_clock_that_is_set_during_a_run_adds_no_decades()
    {
        const string Hours = "hours: {from: '01:00', to: '00:59', zone: Asia/Tokyo}";
        new Rig(Sites.Three + Hours, logPath: Log, startUnixS: 30).Run(10).SetClock(Rig.StartUnixS).Run(10 + (2 * 3600)).Dispose();

        var html = await WriteAsync(Log);

        Assert.Contains("2 Mar 2026, 17:00 to 2 Mar 2026, 19:00 (Asia/Tokyo)", html);
        Assert.Contains("of 2 h running", html);

        new Rig(Sites.Three + Hours, logPath: Relief, startUnixS: Rig.StartUnixS + (2 * 3600)).Run(3600).Dispose();
        Assert.Contains("2 Mar 2026, 17:00 to 2 Mar 2026, 20:00 (Asia/Tokyo)", await WriteAsync(Log, Relief));
    }

    [Fact]
    public async Task A_log_is_reported_on_a_machine_that_lacks_its_map()
    {
        new Rig(Sites.Hall(_folder), logPath: Log).Run(3600).Dispose();
        Assert.Contains("class=\"wall\"", await WriteAsync(Log));

        File.Delete(_folder.PathOf("hall.pgm"));

        Assert.Contains("The map hall.yaml cannot be read", await WriteAsync(Log));
    }

    [Fact]
    public async Task Names_stay_text()
    {
        var mission = Sites.Named(Sites.HostileNames);
        using var rig = new Rig(mission, logPath: Log).Run(3600).RunUntil(Activity.Travelling);
        rig.Patrol.GoalEnded(rig.Patrol.Now, rig.GoalId, Sites.HostileNames[1]);
        rig.Run(3600);

        foreach (var input in new[] { _folder.Write("<img src=x>.yaml", mission), Log })
        {
            await using var tab = await OpenAsync(input, Screen.Phone);
            Assert.Equivalent(Sites.HostileNames, await tab[".scroll bdi"].AllTextContentsAsync(), strict: true);
            await Expect(tab["img, script, [onload]"]).ToHaveCountAsync(0);
            await tab.AssertSoundAsync($"report-hostile{Path.GetExtension(input)}");
        }
    }

    [Theory]
    [InlineData("stations: []\ntravel: {speed: 1}")]
    [InlineData("stations: [{name: den, x: 0, y: 0}]\ntravel: {speed: 1}")]
    [InlineData(Sites.Three + "policy: periodic")]
    [InlineData(Sites.Three + "policy: feedback")]
    [InlineData(Sites.Three + "sensor: {radius: 55}")]
    public async Task Every_kind_of_mission_and_its_first_second_have_a_report(string mission)
    {
        new Rig(mission, logPath: Log).Run(1).Dispose();

        Assert.DoesNotMatch("NaN|Infinity|∞", await WriteAsync(_folder.Write("site.yaml", mission)) + await WriteAsync(Log));
    }

    [Fact]
    public async Task Bad_input_is_refused_and_nothing_is_lost()
    {
        new Rig(Sites.Three, logPath: Log).Run(3600).Dispose();
        var whole = await File.ReadAllBytesAsync(Log, TestContext.Current.CancellationToken);
        await File.WriteAllBytesAsync(_folder.PathOf("cut.log"), whole[..5000], TestContext.Current.CancellationToken);
        (string Input, string Output, string Cause)[] cases =
        [
            (_folder.PathOf("missing.db"), Output, "no such file"),
            (_folder.PathOf("cut.log"), Output, "cut.log is damaged"),
            (_folder.Write("typo.yaml", Sites.Three + "polcy: cyclic"), Output, "policy"),
            (Log, Log, "would be lost"),
        ];

        foreach (var (input, output, cause) in cases)
        {
            var (status, error) = await RunAsync([input], output);
            Assert.Equal(CommandRunner.BadInput, status);
            Assert.Contains(cause, error);
        }

        Assert.False(File.Exists(Output));
        Assert.Equal(whole, await File.ReadAllBytesAsync(Log, TestContext.Current.CancellationToken));
    }

    [Theory]
    [InlineData(Screen.Laptop)]
    [InlineData(Screen.Phone)]
    public async Task A_report_on_several_logs_follows_each_station_from_one_robot_to_the_next(Screen screen)
    {
        // The second robot takes the same stations over a day later, so each station has one delay of most of a day.
        var logs = new[] { Log, Relief };
        var summaries = logs.Select((log, day) =>
        {
            using var rig = new Rig(Sites.Three, logPath: log, startUnixS: Rig.StartUnixS + (day * 86_400)).Run(6 * 3600);
            return rig.Summary;
        }).ToArray();

        await WriteAsync(logs);

        await using var tab = await chromium.OpenAsync(new Uri(Output), screen);
        await Expect(tab.Tile("Events seen")).ToHaveTextAsync($"{summaries.Sum(summary => summary.Stations.Sum(station => station.Events)):N0}");
        await Expect(tab[".figures tbody th"]).ToHaveTextAsync(["patrol.db", "relief.db"]);
        await Expect(tab[".map .station.orange"]).ToHaveCountAsync(3);

        // The age is the sum of the squared gaps over twice the 30 h, with the start and the end as events.
        var events = logs.SelectMany(log => LogDatabase.Read(log, open => open.Rows("SELECT station, time FROM events")
            .Select(row => (Station: row.GetString(0), Hour: (row.GetDouble(1) - Rig.StartUnixS) / 3600))
            .ToArray()));
        var worstH = events.GroupBy(seen => seen.Station, seen => seen.Hour)
            .Max(hours => hours.Prepend(0).Zip(hours.Append(30), (before, after) => Math.Pow(after - before, 2)).Sum() / 60);
        var age = (await tab.Tile("Worst age").InnerTextAsync()).Split(' ', '\u00A0');
        Assert.Equal(worstH, double.Parse(age[0]) / (age[1] == "min" ? 60 : 1), 0.02);
        await tab.AssertSoundAsync($"logs-{screen}");
    }

    [Fact]
    public async Task A_log_and_its_copy_are_not_two_robots()
    {
        new Rig(Sites.Three, logPath: Log).Run(3600).Dispose();
        LogBackup.Write(Log, Relief);
        new Rig(Sites.Three, logPath: Log, startUnixS: Rig.StartUnixS + 86_400).Run(3600).Dispose();

        var (status, error) = await RunAsync([Log, Relief], Output);

        Assert.Equal(CommandRunner.BadInput, status);
        Assert.Contains("would count twice", error);
    }

    [Fact]
    public async Task The_routes_of_several_robots_go_around_a_keepout_zone()
    {
        // The zone is one cell of 4 m, between the two stations.
        _folder.Write("zone.pgm", "P2 1 1 255 0");
        var zone = _folder.Write("zone.yaml", "{image: zone.pgm, resolution: 4, origin: [2, 4, 0], negate: 0, occupied_thresh: 0.65, free_thresh: 0.19}");
        var travel = Sites.Hall(_folder).Split('\n')[^1].Replace("}", $", keepout: {zone}}}");
        var mission = $"stations: [{{name: south, x: 4, y: 2, rate: 60/h}}, {{name: north, x: 4, y: 10, rate: 60/h}}]\n{travel}";
        new Rig(mission, logPath: Log).Run(3600).Dispose();
        new Rig(mission, logPath: Relief, startUnixS: Rig.StartUnixS + 86_400).Run(3600).Dispose();

        // Each way has two bends and its end.
        Assert.Matches(@"route owned orange"" points=""([\d.,]+ ){5}", await WriteAsync(Log, Relief));
    }

    private static async Task<(int Status, string Error)> RunAsync(string[] inputs, string output)
    {
        using var error = new StringWriter();
        return (await CommandRunner.RunAsync(
            new RootCommand { ReportCommand.Create() }, ["report", .. inputs, "-o", output, "--iterations", "300"], TextWriter.Null, error), error.ToString());
    }

    private async Task<string> WriteAsync(params string[] inputs)
    {
        var (status, error) = await RunAsync(inputs, Output);
        Assert.True(status == CommandRunner.Done, error);
        return await File.ReadAllTextAsync(Output);
    }

    private async Task<Tab> OpenAsync(string input, Screen screen = Screen.Laptop, ColorScheme theme = ColorScheme.Light)
    {
        await WriteAsync(input);
        return await chromium.OpenAsync(new Uri(Output), screen, theme);
    }
}
