using System.Security.Cryptography;
using System.Text;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Reads tracks from a file, or from a folder or an archive of files.</summary>
public static class TrackReader
{
    private const double SmallestOption = 1e-12;
    private const double LargestOption = 1e12;

    private static readonly string[] Extensions =
        ".csv .tsv .txt .dat .gz .zip .gpx .xml .parquet .xlsx .xls .npy .npz".Split(' ');

    /// <summary>Reads the tracks in a file or a folder.</summary>
    /// <exception cref="InputException">The input holds no sound tracks. It names file, line and cause.</exception>
    public static TrackSet Read(string path, TrackOptions? options = null) => Read(path, options, progress: null);

    /// <summary>Reads tracks, and tells <paramref name="progress"/> of each warning.</summary>
    /// <exception cref="InputException">The input holds no sound tracks. It names file, line and cause.</exception>
    public static TrackSet Read(
        string path,
        TrackOptions? options,
        IProgress<Notice>? progress,
        CancellationToken cancellation = default
    )
    {
        var notices = new WarningLog(progress);
        return Directory.Exists(path)
            ? ReadFolder(path, options, notices, cancellation)
            : Parse(path, TextFile.ReadBytes(path), options, notices, cancellation);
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
        var source = new Source(name, [name], _ => bytes, IsFolder: false);
        var rows = source.Read(options, notices ?? new WarningLog(null), cancellation);
        return TrackAssembler.Assemble(rows, Convert.ToHexStringLower(SHA256.HashData(bytes)));
    }

    private static TrackSet ReadFolder(
        string folder,
        TrackOptions? options,
        WarningLog notices,
        CancellationToken cancellation
    )
    {
        var entries = Directory
            .EnumerateFileSystemEntries(folder)
            .Where(entry => !Path.GetFileName(entry).StartsWith('.'));
        var hashes = new OrderedDictionary<string, byte[]>();
        byte[] Load(string file)
        {
            var bytes = TextFile.ReadBytes(file);
            hashes[Path.GetFileName(file)] = SHA256.HashData(bytes);
            return bytes;
        }

        var source = new Source(folder, [.. entries.Order(StringComparer.Ordinal)], Load, IsFolder: true);
        var rows = source.Read(options, notices, cancellation);
        byte[] listing = [.. hashes.SelectMany(file => Encoding.UTF8.GetBytes(file.Key).Concat(file.Value))];
        return TrackAssembler.Assemble(rows, Convert.ToHexStringLower(SHA256.HashData(listing)));
    }

    /// <summary>
    /// The drone recordings of highD and its kin come with files of facts, whose names end in "Meta".
    /// </summary>
    private static bool HoldsTracks(string file) =>
        Extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase)
        && !Containers.IsDocumentation(file)
        && !Path.GetFileNameWithoutExtension(file).EndsWith("Meta", StringComparison.Ordinal);

    private static void Check(TrackOptions options)
    {
        RequirePositive("--fps", options.Fps);
        RequirePositive("--scale", options.Scale);
        RequirePositive("--max-speed", options.MaxSpeed);
        RequirePositive("--step", options.Step);
        if (options.TimeUnit is { } unit && !TrackUnits.TimeNames.Contains(unit))
        {
            var known = string.Join(", ", TrackUnits.TimeNames);
            throw new InputException($"--time-unit must be one of {known}, but is {Words.Quote(unit)}.");
        }
    }

    private static void RequirePositive(string flag, double? value)
    {
        if (value is not (null or (> SmallestOption and < LargestOption)))
        {
            throw new InputException(
                FormattableString.Invariant($"{flag} must be a number above 0, between 1e-12 and 1e12, but is {value}.")
            );
        }
    }

    /// <summary>A file, or the entries of a folder, which are loaded one at a time.</summary>
    private sealed record Source(string Name, string[] Files, Func<string, byte[]> Load, bool IsFolder)
    {
        public TrackRows Read(TrackOptions? options, WarningLog notices, CancellationToken cancellation)
        {
            options ??= new TrackOptions();
            Check(options);
            var rows = Fill(new TrackRows(Name, options, monthFirst: false, notices), cancellation);
            return rows.Times.Dates.MustReadMonthFirst()
                ? Fill(new TrackRows(Name, options, monthFirst: true, notices), cancellation)
                : rows;
        }

        private TrackRows Fill(TrackRows rows, CancellationToken cancellation)
        {
            var passedOver = new List<string>();
            bool IsWanted(string file)
            {
                if (!HoldsTracks(file))
                {
                    passedOver.Add(file);
                }

                return HoldsTracks(file);
            }

            var read = new List<FileTracks>();
            InputException? ofSheet = null;
            var parts = Files
                .Where(file => !IsFolder || IsWanted(file))
                .SelectMany(file => Containers.Open(file, Load(file), IsWanted));
            foreach (var part in parts)
            {
                TrackTable table;
                try
                {
                    table = TrackFile.TableOf(part, rows);
                }
                catch (InputException error) when (part.IsSheet)
                {
                    ofSheet ??= error;
                    passedOver.Add(part.Name);
                    continue;
                }
                catch (InputException error) when (IsFolder)
                {
                    throw new InputException($"{error.Message} If it holds no tracks, move it out of the folder.");
                }

                read.Add(
                    new FileTracks(part.Name, table.Columns.Layout, new TrackFile(table, rows, cancellation).Read())
                );
            }

            WarnOf(passedOver, rows.Notices);
            if (read.Count == 0)
            {
                var kinds = string.Join(", ", Extensions);
                throw ofSheet
                    ?? InputException.In(
                        Name,
                        $"it holds no file of tracks ({kinds}). Name the folder that has the tracks."
                    );
            }

            TrackNaming.AddTo(rows, read, isFolder: IsFolder || read.Count > 1);
            return rows;
        }

        private static void WarnOf(List<string> passedOver, WarningLog notices)
        {
            if (passedOver.Count > 0)
            {
                var more = passedOver.Count - RowDoubts.LinesShown;
                var names =
                    string.Join(", ", passedOver.Take(RowDoubts.LinesShown)) + (more > 0 ? $" and {more} more" : "");
                notices.Warn(
                    $"{names} {(passedOver.Count == 1 ? "is" : "are")} not read, as only tables of tracks are."
                );
            }
        }
    }
}
