namespace GtFep.Tests;

/// <summary>Other people's data, which lives beside the checkout and may be absent.</summary>
internal static class SharedData
{
    public static string Repository { get; } = FindRepository();

    public static string Root { get; } = Path.GetFullPath(Path.Combine(Repository, "..", "shared", "data"));

    public static string? SkipReason => Directory.Exists(Root) ? null : "The outside data (../shared/data) is absent.";

    public static string File(string relative) => Path.Combine(Root, relative);

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "GtFep.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}

internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = SharedData.SkipReason;
}

internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = SharedData.SkipReason;
}
