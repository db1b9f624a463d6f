using PuppeteerSharp;

namespace GtFep.Tests.Reports;

/// <summary>The Chrome or Chromium of this machine. None is ever downloaded.</summary>
internal static class Browser
{
    private const string Setting = "GTFEP_BROWSER";

    /// <summary>Chrome comes first, because Ubuntu lets only an installed Chrome set up its sandbox.</summary>
    private static readonly string[] Names = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser"];

    private static readonly string[] Offline =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    public static string? Location { get; } = Environment.GetEnvironmentVariable(Setting) ?? OnPath();

    public static string? SkipReason =>
        Location is null ? $"No Chrome or Chromium is on the path or in {Setting}." : null;

    public static Task<IBrowser> Start()
    {
        // Chromium refuses to start as root with its sandbox on.
        string[] flags = Environment.IsPrivilegedProcess ? [.. Offline, "--no-sandbox"] : Offline;
        return Puppeteer.LaunchAsync(new LaunchOptions { ExecutablePath = Location, Args = flags });
    }

    private static string? OnPath()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return Names
            .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
    }
}

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser.SkipReason;
}
