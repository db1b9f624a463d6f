namespace GtFep.Experiments.Formats;

/// <summary>
/// The folder that a command writes, locked while it is open. What another run saved is never replaced.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string ResultsName = "results.json";
    public const string ReportName = "report.html";
    public const string LockName = "gtfep.lock";

    private readonly FileStream held;

    private OutputFolder(string path)
    {
        Location = path;
        held = FileLock.Take(PathOf(LockName), guarded: path, FileOptions.DeleteOnClose);
    }

    public string Location { get; }

    /// <summary>The names of what the folder holds, other than its lock.</summary>
    public IEnumerable<string> Contents =>
        Directory.EnumerateFileSystemEntries(Location).Select(entry => Path.GetFileName(entry)).Except([LockName]);

    /// <summary>Creates the folder if need be, and locks it.</summary>
    public static OutputFolder Open(string path)
    {
        if (path.Length == 0 || File.Exists(path))
        {
            throw new InputException($"--out {Words.Quote(path)} is not a folder. Name a new or empty one.");
        }

        return new OutputFolder(path);
    }

    public string PathOf(string name) => Path.Combine(Location, name);

    public bool Holds(string name) => Path.Exists(PathOf(name));

    /// <summary>For a folder that no run has claimed: refuses if any of these would be overwritten.</summary>
    public void RequireAbsent(IEnumerable<string> names)
    {
        var inTheWay = names.FirstOrDefault(Holds);
        if (inTheWay is not null)
        {
            throw Refusal($"it holds a {inTheWay} from elsewhere");
        }
    }

    public InputException Refusal(string cause) =>
        InputException.In(
            Location,
            $"the folder is left as it is, because {cause}. Choose another --out, or remove the folder."
        );

    public void Dispose() => held.Dispose();
}
