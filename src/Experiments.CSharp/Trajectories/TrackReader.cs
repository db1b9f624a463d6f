using System.Security.Cryptography;
using System.Text;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Reads tracks from a file of delimited text, or from a folder with one such file per individual.</summary>
public static class TrackReader
{
    private const double SmallestOption = 1e-12;
    private const double LargestOption = 1e12;
    private static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".dat"];

    /// <summary>Fills in the rows, and returns the input's hash.</summary>
    private delegate byte[] RowSource(TrackRows rows);

    /// <summary>Reads the tracks in a file or a folder.</summary>
    /// <exception cref="InputException">The input holds no sound tracks. It names file, line and cause.</exception>
    public static TrackSet Read(string path, TrackOptions? options = null) => Read(path, options, progress: null);

    /// <summary>Reads tracks, and tells <paramref name="progress"/> of each warning and skipped row.</summary>
    /// <exception cref="InputException">The input holds no sound tracks. It names file, line and cause.</exception>
    public static TrackSet Read(
        string path,
        TrackOptions? options,
        IProgress<Notice>? progress,
        CancellationToken cancellation = default
    )
    {
        var notices = new WarningLog(progress);
        var tracks = Directory.Exists(path)
            ? ReadFolder(path, options, notices, cancellation)
            : Parse(path, TextFile.ReadBytes(path), options, notices, cancellation);
        foreach (var message in tracks.Skipped)
        {
            progress.Warn($"skipped {message}");
        }

        return tracks;
    }

    /// <summary>Reads a file's bytes; <paramref name="name"/> is for messages.</summary>
    internal static TrackSet Parse(
        string name,
        byte[] bytes,
        TrackOptions? options = null,
        WarningLog? notices = null,
        CancellationToken cancellation = default
    )
    {
        byte[] ReadFile(TrackRows rows)
        {
            TrackFile.Read(name, bytes, rows, individual: null, cancellation);
            return SHA256.HashData(bytes);
        }

        return Assemble(name, options, notices ?? new WarningLog(null), ReadFile);
    }

    private static TrackSet ReadFolder(
        string folder,
        TrackOptions? options,
        WarningLog notices,
        CancellationToken cancellation
    )
    {
        var files = TrackFilesIn(folder, notices);
        return Assemble(folder, options, notices, rows => ReadFiles(files, rows, cancellation));
    }

    private static string[] TrackFilesIn(string folder, WarningLog notices)
    {
        var entries = Directory
            .EnumerateFileSystemEntries(folder)
            .Where(entry => !Path.GetFileName(entry).StartsWith('.'))
            .Order(StringComparer.Ordinal)
            .ToArray();
        var wanted = $"{string.Join(", ", Extensions)} files other than a README or a licence";
        foreach (var entry in entries.Where(entry => !HoldsTracks(entry)))
        {
            notices.Warn($"{entry} is not read: only the folder's {wanted} are.");
        }

        var files = Array.FindAll(entries, HoldsTracks);
        if (files.Length == 0)
        {
            throw InputException.In(folder, $"the folder holds no {wanted}. Name the folder that has the tracks.");
        }

        return files;
    }

    private static bool HoldsTracks(string file)
    {
        var isText = Extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);
        var stem = Path.GetFileNameWithoutExtension(file).ToUpperInvariant();
        return isText && stem is not ("README" or "LICENSE" or "LICENCE");
    }

    private static byte[] ReadFiles(string[] files, TrackRows rows, CancellationToken cancellation)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var file in files)
        {
            var bytes = TextFile.ReadBytes(file);
            hash.AppendData(Encoding.UTF8.GetBytes(Path.GetFileName(file)));
            hash.AppendData(SHA256.HashData(bytes));
            TrackFile.Read(file, bytes, rows, individual: Path.GetFileNameWithoutExtension(file), cancellation);
        }

        return hash.GetHashAndReset();
    }

    private static TrackSet Assemble(string name, TrackOptions? options, WarningLog notices, RowSource read)
    {
        options ??= new TrackOptions();
        Check(options);
        var rows = new TrackRows(name, options, monthFirst: false, notices);
        var hash = read(rows);
        if (rows.Times.MustReadMonthFirst())
        {
            rows = new TrackRows(name, options, monthFirst: true, notices);
            read(rows);
        }

        return TrackAssembler.Assemble(rows, Convert.ToHexStringLower(hash));
    }

    private static void Check(TrackOptions options)
    {
        RequirePositive("--fps", options.Fps);
        RequirePositive("--scale", options.Scale);
        RequirePositive("--max-speed", options.MaxSpeed);
        if (options.TimeUnit is { } unit && !TrackUnits.TimeNames.Contains(unit))
        {
            var known = string.Join(", ", TrackUnits.TimeNames);
            throw new InputException($"--time-unit must be one of {known}, but is {Words.Quote(unit)}.");
        }
    }

    private static void RequirePositive(string flag, double? value)
    {
        if (value is null or (> SmallestOption and < LargestOption))
        {
            return;
        }

        throw new InputException(FormattableString.Invariant($"{flag} must be a number above 0, but is {value}."));
    }
}
