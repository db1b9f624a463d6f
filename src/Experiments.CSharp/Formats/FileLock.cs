namespace GtFep.Experiments.Formats;

/// <summary>The one lock: a file that only this process has open, until it closes the file or ends.</summary>
internal static class FileLock
{
    // What the system reports for a file that is held: EWOULDBLOCK, or a sharing or lock violation.
    private const int HeldOnLinux = 11;
    private const int HeldOnBsd = 35;
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);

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
        catch (IOException error) when (MeansHeld(error))
        {
            throw InputException.In(guarded, "another run is writing here. Wait for it to end, or write elsewhere.");
        }
        catch (IOException error)
        {
            throw new IOException($"{path}: the file cannot be opened for writing. {error.Message}", error);
        }
    }

    /// <summary>
    /// Warns if a file that was just taken can be taken again. Where a file system has no locks, .NET opens the file
    /// without one, and does not say so.
    /// </summary>
    public static void WarnUnlessHeld(string path, IProgress<Notice> notices)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        }
        catch (IOException)
        {
            return;
        }

        notices.Warn(
            $"files in {Path.GetDirectoryName(Path.GetFullPath(path))} cannot be locked, "
                + "so nothing stops a second run from writing there too. Run only one at a time."
        );
    }

    private static bool MeansHeld(IOException error) =>
        OperatingSystem.IsWindows()
            ? error.HResult is SharingViolation or LockViolation
            : error.HResult == (OperatingSystem.IsLinux() ? HeldOnLinux : HeldOnBsd);
}
