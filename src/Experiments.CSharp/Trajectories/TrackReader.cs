using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Reads tracks from a file of delimited text, or from a folder with one such file per individual.</summary>
public static partial class TrackReader
{
    private static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".dat"];

    /// <exception cref="InputException">The input cannot be read as tracks; the message names file, line and cause.</exception>
    public static TrackSet Read(string path, TrackOptions? options = null) => Read(path, options, progress: null);

    /// <summary>Reads tracks, and tells <paramref name="progress"/> of each warning and skipped row.</summary>
    /// <exception cref="InputException">The input cannot be read as tracks; the message names file, line and cause.</exception>
    public static TrackSet Read(
        string path,
        TrackOptions? options,
        IProgress<Notice>? progress,
        CancellationToken cancellation = default
    )
    {
        var tracks = ReadFileOrFolder(path, options, new WarningLog(progress), cancellation);
        foreach (var message in tracks.Skipped)
        {
            progress.Warn($"skipped {message}");
        }

        return tracks;
    }

    private static TrackSet ReadFileOrFolder(
        string path,
        TrackOptions? options,
        WarningLog notices,
        CancellationToken cancellation
    )
    {
        if (!Directory.Exists(path))
        {
            return Parse(path, TextFile.ReadBytes(path), options, notices, cancellation);
        }

        var entries = Directory
            .EnumerateFileSystemEntries(path)
            .Where(file => !Path.GetFileName(file).StartsWith('.'))
            .Order(StringComparer.Ordinal)
            .ToLookup(HoldsTracks);
        var wanted = $"{string.Join(", ", Extensions)} files other than a README or a licence";
        foreach (var file in entries[false])
        {
            notices.Warn($"{file} is not read: only the folder's {wanted} are.");
        }

        return !entries[true].Any()
            ? throw InputException.In(path, $"the folder holds no {wanted}. Name the folder that has the tracks.")
            : Assemble(path, options, notices, rows =>
            {
                using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
                foreach (var file in entries[true])
                {
                    var bytes = TextFile.ReadBytes(file);
                    hash.AppendData([.. Encoding.UTF8.GetBytes(Path.GetFileName(file)), .. SHA256.HashData(bytes)]);
                    ReadRows(file, bytes, rows, Path.GetFileNameWithoutExtension(file), cancellation);
                }

                return hash.GetHashAndReset();
            });
    }

    /// <summary>Reads a file's bytes; <paramref name="name"/> is for messages.</summary>
    internal static TrackSet Parse(
        string name,
        byte[] bytes,
        TrackOptions? options = null,
        WarningLog? notices = null,
        CancellationToken cancellation = default
    ) => Assemble(name, options, notices ?? new WarningLog(null), rows =>
        {
            ReadRows(name, bytes, rows, individual: null, cancellation);
            return SHA256.HashData(bytes);
        });

    private static bool HoldsTracks(string file) =>
        Extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase)
        && Path.GetFileNameWithoutExtension(file).ToUpperInvariant() is not ("README" or "LICENSE" or "LICENCE");

    /// <param name="read">Fills in the rows, and returns the input's hash.</param>
    private static TrackSet Assemble(
        string name,
        TrackOptions? options,
        WarningLog notices,
        Func<TrackRows, byte[]> read
    )
    {
        var rows = new TrackRows(name, Checked(options), monthFirst: false, notices);
        var hash = read(rows);
        if (rows.Times.MustReadMonthFirst())
        {
            read(rows = new TrackRows(name, rows.Options, monthFirst: true, notices));
        }

        return TrackAssembler.Assemble(rows, Convert.ToHexStringLower(hash));
    }

    private static TrackOptions Checked(TrackOptions? options)
    {
        options ??= new TrackOptions();
        foreach (
            var (flag, value) in new[]
            {
                ("--fps", options.Fps),
                ("--scale", options.Scale),
                ("--max-speed", options.MaxSpeed),
            }
        )
        {
            if (value is not (null or (> 1e-12 and < 1e12)))
            {
                throw new InputException(
                    FormattableString.Invariant($"{flag} must be a number above 0, but is {value}.")
                );
            }
        }

        return options.TimeUnit is null || TrackUnits.TimeNames.Contains(options.TimeUnit)
            ? options
            : throw new InputException(
                $"--time-unit must be one of {string.Join(", ", TrackUnits.TimeNames)}, but is {Words.Quote(options.TimeUnit)}."
            );
    }

    private static void ReadRows(
        string file,
        byte[] bytes,
        TrackRows rows,
        string? individual,
        CancellationToken cancellation
    )
    {
        var options = rows.Options;
        var named = string.Join(
            ", ",
            new[] { options.Id, options.Time, options.X, options.Y, options.Lon, options.Lat }
                .OfType<string>()
                .Select(Words.Quote)
        );
        var expected =
            named.Length == 0
                ? TrackColumns.Expected
                : $"each of the columns that you named ({named}), with {TrackColumns.Expected}";
        expected += individual is null ? "" : ". If it holds no tracks, move it out of the folder";
        using var table = new TableReader(
            file,
            TextFile.ToUtf8(file, bytes, options.Encoding, rows.Notices),
            names => TrackColumns.Match(names, options) is not null,
            expected,
            rows.Reject,
            options.SkipBadRows
        );
        var columns = TrackColumns.Match(table.Columns, options)!;
        var source = rows.BeginFile(table, columns, StatedFrameRate(table.Preamble));
        var tracks = new Dictionary<string, List<TrackRow>>(StringComparer.Ordinal);
        var byText = tracks.GetAlternateLookup<ReadOnlySpan<char>>();
        Span<char> id = stackalloc char[256];
        while (table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                var row = new TrackRow(
                    rows.Times.Parse(table, columns.Time),
                    Position(table, columns),
                    source,
                    (int)table.Line
                );
                var key = columns.Id < 0 ? "1".AsSpan() : id[..IdOf(table, columns.Id, id)];
                if (!byText.TryGetValue(key, out var track))
                {
                    byText[key] = track = [];
                }

                track.Add(row);
            }
            catch (InputException error)
            {
                rows.Reject(error);
            }
        }

        foreach (var (key, track) in tracks)
        {
            var name =
                individual is null ? key
                : tracks.Count == 1 ? individual
                : $"{individual}/{key}";
            if (!rows.Tracks.TryAdd(name, track))
            {
                throw InputException.In(
                    file,
                    $"another file in the folder also names the individual {Words.Quote(name)}. Rename or remove one."
                );
            }
        }
    }

    private static int IdOf(TableReader table, int column, Span<char> buffer)
    {
        var text = table.Span(column);
        // Spreadsheets turn 12 into 12.0.
        text = text.EndsWith(".0"u8) ? text[..^2] : text;
        return !text.IsEmpty && Encoding.UTF8.TryGetChars(text, buffer, out var length)
            ? length
            : throw table.FieldError(column, $"is no id. Give every row one, of at most {buffer.Length} characters.");
    }

    private static Point Position(TableReader table, TrackColumns columns)
    {
        double Coordinate(int column, double limit, string complaint)
        {
            var value = table.IsMissing(column) ? double.NaN : table.Number(column);
            return Math.Abs(value) > limit ? throw table.FieldError(column, complaint) : value;
        }

        const string TooLarge = "is beyond the limit of 1e12. Correct it, or leave it blank.";
        var (x, y) = columns.Geographic
            ? (
                Coordinate(columns.X, 360, "is no longitude. For projected coordinates use --x and --y."),
                Coordinate(
                    columns.Y,
                    90,
                    "is no latitude. Check the columns' order; for projected coordinates use --x and --y."
                )
            )
            : (Coordinate(columns.X, 1e12, TooLarge), Coordinate(columns.Y, 1e12, TooLarge));
        return double.IsNaN(y) ? new Point(y, y) : new Point(x, y);
    }

    private static double? StatedFrameRate(IEnumerable<string> preamble) =>
        preamble
            .Select(line => FrameRate().Match(line))
            .Where(match => match.Success)
            .Select(match =>
                (double?)double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            )
            .FirstOrDefault(rate => rate > 0);

    [GeneratedRegex(
        @"(?:frame ?rate|fps)\s*[:=]\s*([0-9]{1,6}(?:[.,][0-9]{1,9})?)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FrameRate();
}
