using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace RosPatrol.Views.Tests;

/// <summary>An open page, with the checks that every page must pass.</summary>
public sealed class Tab : IAsyncDisposable
{
    private const string FindFaults = """
        () => {
          const faults = [];
          const seen = (element) => element.getClientRects().length > 0 && element.getBoundingClientRect().width > 0;
          if (document.documentElement.scrollWidth > screen.width) faults.push("the page scrolls sideways");
          if (/NaN|Infinity|∞|undefined/.test(document.body.innerHTML)) faults.push("a number is missing");
          for (const box of document.querySelectorAll(".scroll")) {
            if (box.scrollWidth > box.clientWidth) faults.push("a table scrolls sideways");
          }
          for (const [holder, labels] of [[".chart", "text:not(.note)"], [".map", "#site .name, .layer:not([id]) .name"]]) {
            for (const figure of document.querySelectorAll(holder)) {
              const card = figure.closest(".card").getBoundingClientRect();
              const texts = [...figure.querySelectorAll(labels)].filter((text) => text.textContent && seen(text));
              const boxes = texts.map((text) => text.getBoundingClientRect());
              boxes.forEach((a, index) => {
                const covers = (b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 4 && b.top < a.bottom - 4;
                if (boxes.slice(0, index).some(covers)) faults.push(`"${texts[index].textContent}" covers another label`);
                if (a.left < card.left || a.right > card.right) faults.push(`"${texts[index].textContent}" leaves its card`);
              });
            }
          }
          return faults;
        }
        """;

    private const string Brightness = """
        () => ["backgroundColor", "color"].map((part) => getComputedStyle(document.body)[part].match(/\d+/g).reduce((sum, value) => sum + +value, 0) / 765)
        """;

    private readonly ConcurrentQueue<string> _faults = new();

    public Tab(IPage page, Uri address)
    {
        Page = page;
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Dialog += (_, dialog) => _faults.Enqueue($"a script has run: {dialog.Message}");
        page.Console += (_, message) => Note(message.Type == "error", message.Text);
        page.Request += (_, request) => Note(!request.Url.StartsWith(address.AbsoluteUri, StringComparison.Ordinal), $"it loads {request.Url}");

        void Note(bool isFault, string fault)
        {
            if (isFault)
            {
                _faults.Enqueue(fault);
            }
        }
    }

    public IPage Page { get; }

    public ILocator this[string selector] => Page.Locator(selector);

    /// <summary>The figure of the tile with this label.</summary>
    public ILocator Tile(string label) => this[$".tile:has(span:text-is('{label}')) b"];

    /// <summary>Checks that nothing has failed, overlaps, overflows or came from elsewhere. ROSPATROL_SCREENSHOTS names a folder for a picture.</summary>
    public async Task AssertSoundAsync(string picture)
    {
        if (Environment.GetEnvironmentVariable("ROSPATROL_SCREENSHOTS") is { } folder)
        {
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{picture.ToLowerInvariant()}.png"), FullPage = true });
        }

        Assert.Empty(_faults.Concat(await Page.EvaluateAsync<string[]>(FindFaults)));
    }

    public async Task AssertThemeAsync(ColorScheme theme)
    {
        var brightness = await Page.EvaluateAsync<double[]>(Brightness);
        Assert.InRange((brightness[0] - brightness[1]) * (theme == ColorScheme.Dark ? -1 : 1), 0.7, 1);
    }

    public async ValueTask DisposeAsync() => await Page.CloseAsync();
}
