using Microsoft.Playwright;
using RosPatrol.Testing;
using RosPatrol.Views.Tests;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace RosPatrol.Views.Tests;

public enum Screen
{
    Phone,
    Laptop,
}

/// <summary>The one headless browser of a test run: the <c>chromium</c> on PATH, started when the first test wants it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> _started = new(StartAsync);

    public async Task<Tab> OpenAsync(Uri address, Screen screen = Screen.Laptop, ColorScheme theme = ColorScheme.Light)
    {
        var page = await (await _started.Value).Browser.NewPageAsync(new()
        {
            ViewportSize = screen == Screen.Phone ? new() { Width = 360, Height = 740 } : new() { Width = 1280, Height = 800 },
            IsMobile = screen == Screen.Phone,
            ColorScheme = theme,
        });
        page.SetDefaultTimeout((float)Wait.Patience.TotalMilliseconds);
        var tab = new Tab(page, address);
        await page.GotoAsync(address.AbsoluteUri);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        if (_started.IsValueCreated && _started.Value.IsCompletedSuccessfully)
        {
            var (driver, browser) = await _started.Value;
            await browser.CloseAsync();
            driver.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        var program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => new[] { "chromium", "chromium-browser", "google-chrome" }.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(program is null, "There is no chromium on PATH.");
        SetDefaultExpectTimeout((float)Wait.Patience.TotalMilliseconds);
        var driver = await Playwright.CreateAsync();

        // No name resolves, so the browser's own services reach nobody.
        string[] flags = ["--disable-gpu", "--disable-quic", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = flags }));
    }
}
