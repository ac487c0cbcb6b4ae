using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using Timetabling.Tests.EndToEnd.Rig;

namespace Timetabling.Tests.Support;

/// <summary>A headless Chromium for the tests of one class, as its fixture. It starts when the first page is asked for.</summary>
public sealed class Browser : IAsyncDisposable
{
    private const string Absence = "Chromium is not on PATH. Install it, or set TIMETABLE_BROWSER to its executable.";

    private static readonly string? Executable = Find();

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Chromium)>> running = new(Launch);

    /// <summary>Fails on any serious or critical violation that axe finds in the page as it stands.</summary>
    public static async Task AssertAccessible(IPage page)
    {
        var violations =
            from violation in (await page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations] })).Violations
            where violation.Impact is "serious" or "critical"
            select $"{violation.Id}: {violation.Help}: {string.Join(' ', violation.Nodes.Take(3).Select(node => node.Html))}";

        Assert.True(!violations.Any(), string.Join('\n', violations));
    }

    /// <summary>A blank page with cookies of its own. Skips the test if there is no browser.</summary>
    public async Task<IPage> NewPage(int width = 1280)
    {
        Given.That(Executable is not null, Absence);
        var (_, chromium) = await running.Value;
        return await chromium.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 900 },
            }
        );
    }

    public async ValueTask DisposeAsync()
    {
        if (running.IsValueCreated && running.Value.IsCompletedSuccessfully)
        {
            var (driver, chromium) = await running.Value;
            await chromium.DisposeAsync();
            driver.Dispose();
        }
    }

    private static string? Find() =>
        Environment.GetEnvironmentVariable("TIMETABLE_BROWSER") is { Length: > 0 } chosen
            ? chosen
            : Child.OnPath("chromium") ?? Child.OnPath("chromium-browser") ?? Child.OnPath("google-chrome");

    private static async Task<(IPlaywright, IBrowser)> Launch()
    {
        var driver = await Playwright.CreateAsync();
        try
        {
            // Playwright's own flags already turn off updates, sync and the rest of the background networking.
            string[] flags = ["--disable-gpu", "--disable-quic"];
            return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = Executable, Args = flags }));
        }
        catch (PlaywrightException)
        {
            driver.Dispose();
            throw;
        }
    }
}
