using System.Text.Json;

namespace GtFep.Experiments.Formats;

/// <summary>What every results.json has in common: a format version, and clear errors where it is damaged.</summary>
internal static class ResultsFile
{
    /// <summary>Reads a document of any version from 1 to <paramref name="newestVersion"/>.</summary>
    public static T Parse<T>(string path, ReadOnlyMemory<byte> json, int newestVersion)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            RequireKnownVersion(path, document.RootElement, newestVersion);
            return document.Deserialize<T>(JsonOutput.Compact)!;
        }
        catch (JsonException error)
        {
            var place = error.Path is null ? "" : $" at {error.Path}";
            throw InputException.At(path, (error.LineNumber ?? 0) + 1, Damage(place));
        }
    }

    /// <summary>The command that wrote a file of <c>game</c> or <c>tune</c>; null for any other file.</summary>
    public static string? KindOf(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(TextFile.ReadUtf8(path));
            return document.RootElement.TryGetProperty("kind", out var kind) ? kind.GetString() : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // Whoever reads the file in full says what is wrong with it.
            return null;
        }
    }

    public static InputException Damaged(string path) => InputException.In(path, Damage(place: ""));

    /// <summary>
    /// Whether an error is what comes of using saved data that lacks a part, or has one of the wrong size.
    /// </summary>
    public static bool SuggestsDamage(Exception error) =>
        error
            is JsonException
                or InputException
                or ArgumentException
                or FormatException
                or InvalidOperationException
                or KeyNotFoundException
                or IndexOutOfRangeException
                or NullReferenceException;

    private static string Damage(string place) =>
        $"the saved results are damaged{place}. Restore the file, or run the command again into a new folder.";

    private static void RequireKnownVersion(string path, JsonElement root, int newestVersion)
    {
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("formatVersion", out var version))
        {
            throw InputException.In(path, "these are not results of gtfep. Name another folder.");
        }

        var written = version.GetRawText();
        if (!Enumerable.Range(1, newestVersion).Any(known => written == $"{known}"))
        {
            throw InputException.In(
                path,
                $"formatVersion {Words.Quote(written)} is not known; this gtfep reads up to version {newestVersion}. "
                    + "Use the gtfep that wrote the file, or a newer one."
            );
        }
    }
}
