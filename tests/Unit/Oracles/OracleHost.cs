namespace GtFep.Tests.Oracles;

/// <summary>The oracles of these tests are shell and Python programs, watched through /proc.</summary>
internal static class OracleHost
{
    public static string? SkipReason { get; } =
        OperatingSystem.IsLinux() && IsOnPath("python3") ? null : "These oracles need Linux and python3.";

    public static string Example(string name) => $"python3 '{Path.Combine(SharedData.Repository, "scripts", name)}'";

    /// <summary>Waits for something that another process does; the limit only keeps a failure from hanging.</summary>
    public static bool Eventually(Func<bool> condition) => SpinWait.SpinUntil(condition, TimeSpan.FromSeconds(60));

    /// <summary>Whether the process has ended, even if nobody has collected it yet.</summary>
    public static bool HasEnded(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Contains(") Z");
        }
        catch (IOException)
        {
            return true;
        }
    }

    private static bool IsOnPath(string program)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(':');
        return folders.Any(folder => File.Exists(Path.Combine(folder, program)));
    }
}

internal sealed class OracleFactAttribute : FactAttribute
{
    public OracleFactAttribute() => Skip = OracleHost.SkipReason;
}

internal sealed class OracleTheoryAttribute : TheoryAttribute
{
    public OracleTheoryAttribute() => Skip = OracleHost.SkipReason;
}
