namespace GtFep.Experiments.Formats;

/// <summary>The one lock: a file that only this process has open, until it closes the file or ends.</summary>
internal static class FileLock
{
    /// <summary>Opens or creates the file, unbuffered.</summary>
    /// <param name="path">The file.</param>
    /// <param name="guarded">What to name in the message if another process has it.</param>
    /// <param name="options">Such as to delete the file when it is closed.</param>
    public static FileStream Take(string path, string guarded, FileOptions options = FileOptions.None)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, options);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw InputException.In(
                guarded,
                "another run is writing here. Wait for it to end, or choose another --out."
            );
        }
    }
}
