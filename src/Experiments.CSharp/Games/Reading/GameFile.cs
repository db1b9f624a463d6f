using System.Security.Cryptography;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>What a game's file does not say for itself. Everything is optional.</summary>
public sealed record GameFileOptions
{
    /// <summary>The order of a bare list of values, which such a file needs and no other takes.</summary>
    public VectorOrder? Vector { get; init; }

    /// <summary>The players' names, for a file that has none.</summary>
    public IReadOnlyList<string>? Players { get; init; }

    /// <summary>The code page of a file that is not Unicode.</summary>
    public string? Encoding { get; init; }

    /// <summary>The column that holds the score, where a table has several.</summary>
    public string? Value { get; init; }

    /// <summary>The weight that wins a vote: a count such as "51", or a share such as "2/3" or "60%".</summary>
    public string? Quota { get; init; }
}

/// <summary>Reads a cooperative game in any layout that <c>gtfep game</c> takes.</summary>
public static class GameFile
{
    /// <summary>Tells the layout from the content, and reads the game.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the file does not say for itself.</param>
    /// <param name="progress">Hears of what was assumed, which the game's <c>Warnings</c> keep too.</param>
    /// <exception cref="InputException">The file is no whole game; the message names line and cause.</exception>
    public static GameSource Read(string path, GameFileOptions? options = null, IProgress<Notice>? progress = null)
    {
        options ??= new GameFileOptions();
        var players = options.Players is { } names ? Roster.Distinct(names, cause => new InputException(cause)) : null;
        var notices = new WarningLog(progress);
        var reader = new GameReader(path, options with { Players = players }, notices);
        using var array = NpyTable.TryOpen(path);
        var version = VersionOf(array);
        var bytes = array is null ? TextFile.ReadBytes(path) : null;
        var source = array is null ? reader.Read(bytes!) : reader.ReadNpy(array);
        // Only a saved analysis needs the hash, which takes a while on a large table.
        var input = new Lazy<object>(() =>
            Identity(bytes is null ? HashOf(path, version) : SHA256.HashData(bytes), options)
        );
        return source with
        {
            Warnings = notices.Warnings,
            Origin = new GameOrigin(Path.GetFileName(path), () => input.Value),
        };
    }

    /// <summary>Without --value and --quota it has no fields for them, so that folders saved earlier match.</summary>
    private static object Identity(byte[] sha256, GameFileOptions options)
    {
        var hash = Convert.ToHexStringLower(sha256);
        return options is { Value: null, Quota: null }
            ? new { Sha256 = hash, options.Vector }
            : new
            {
                Sha256 = hash,
                options.Vector,
                options.Value,
                options.Quota,
            };
    }

    private static FileVersion? VersionOf(FileStream? file) =>
        file is null ? null : new FileVersion(file.Length, File.GetLastWriteTimeUtc(file.SafeFileHandle));

    /// <summary>Reads the file again, which must still be the one that the game came from.</summary>
    private static byte[] HashOf(string path, FileVersion? read)
    {
        using var stream = File.OpenRead(path);
        var hash = SHA256.HashData(stream);
        return VersionOf(stream) == read
            ? hash
            : throw InputException.In(path, "the file changed after it was read. Run again once it is complete.");
    }

    private sealed record FileVersion(long Length, DateTime Written);
}
