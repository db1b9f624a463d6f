using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Reads the rows of one file into a recording's <see cref="TrackRows"/>.</summary>
internal sealed partial class TrackFile
{
    private const int LongestId = 256;
    private const string OnlyId = "1";

    private static readonly CoordinateLimit Longitude = new(
        360,
        "is no longitude. For projected coordinates use --x and --y."
    );
    private static readonly CoordinateLimit Latitude = new(
        90,
        "is no latitude. Check the columns' order; for projected coordinates use --x and --y."
    );
    private static readonly CoordinateLimit Planar = new(
        1e12,
        "is beyond the limit of 1e12. Correct it, or leave it blank."
    );

    private readonly TableReader table;
    private readonly TrackRows rows;
    private readonly TrackColumns columns;
    private readonly int source;
    private readonly char[] idBuffer = new char[LongestId];
    private readonly Dictionary<string, List<TrackRow>> tracks = new(StringComparer.Ordinal);
    private readonly Dictionary<string, List<TrackRow>>.AlternateLookup<ReadOnlySpan<char>> tracksById;

    private TrackFile(TableReader table, TrackRows rows)
    {
        this.table = table;
        this.rows = rows;
        columns = TrackColumns.Match(table.Columns, rows.Options)!;
        source = rows.BeginFile(table, columns, StatedFrameRate(table.Preamble));
        tracksById = tracks.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary><paramref name="individual"/> names the tracks of a file in a folder, and is otherwise null.</summary>
    public static void Read(
        string file,
        byte[] bytes,
        TrackRows rows,
        string? individual,
        CancellationToken cancellation
    )
    {
        var options = rows.Options;
        using var table = new TableReader(
            file,
            TextFile.ToUtf8(file, bytes, options.Encoding, rows.Notices),
            isHeader: names => TrackColumns.Match(names, options) is not null,
            ExpectedHeader(options, inFolder: individual is not null),
            onBadRow: rows.Reject,
            oneLineRows: options.SkipBadRows
        );
        var reader = new TrackFile(table, rows);
        reader.ReadRows(cancellation);
        reader.AddTracks(individual);
    }

    private static string ExpectedHeader(TrackOptions options, bool inFolder)
    {
        string?[] own = [options.Id, options.Time, options.X, options.Y, options.Lon, options.Lat];
        var named = string.Join(", ", own.OfType<string>().Select(Words.Quote));
        var opening = named.Length == 0 ? "" : $"each of the columns that you named ({named}), with ";
        var closing = inFolder ? ". If it holds no tracks, move it out of the folder" : "";
        return opening + TrackColumns.Expected + closing;
    }

    private static double? StatedFrameRate(IEnumerable<string> preamble)
    {
        foreach (var match in preamble.Select(line => FrameRate().Match(line)).Where(match => match.Success))
        {
            var rate = double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
            if (rate > 0)
            {
                return rate;
            }
        }

        return null;
    }

    private void ReadRows(CancellationToken cancellation)
    {
        while (table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                ReadRow();
            }
            catch (InputException error)
            {
                rows.Reject(error);
            }
        }
    }

    private void ReadRow()
    {
        var time = rows.Times.Parse(table, columns.Time);
        var position = ReadPosition();
        var id = ReadId();
        if (!tracksById.TryGetValue(id, out var track))
        {
            track = [];
            tracksById[id] = track;
        }

        track.Add(new TrackRow(time, position, source, (int)table.Line));
    }

    /// <summary>Valid until the next call, so that a row costs no string.</summary>
    private ReadOnlySpan<char> ReadId()
    {
        if (columns.Id < 0)
        {
            return OnlyId;
        }

        // Spreadsheets turn 12 into 12.0.
        var written = table.Span(columns.Id);
        var id = written.EndsWith(".0"u8) ? written[..^2] : written;
        if (id.IsEmpty || !Encoding.UTF8.TryGetChars(id, idBuffer, out var length))
        {
            throw table.FieldError(columns.Id, $"is no id. Give every row one, of at most {LongestId} characters.");
        }

        return idBuffer.AsSpan(0, length);
    }

    private Point ReadPosition()
    {
        var x = ReadCoordinate(columns.X, columns.Geographic ? Longitude : Planar);
        var y = ReadCoordinate(columns.Y, columns.Geographic ? Latitude : Planar);
        return double.IsNaN(y) ? new Point(double.NaN, double.NaN) : new Point(x, y);
    }

    private double ReadCoordinate(int column, CoordinateLimit limit)
    {
        if (table.IsMissing(column))
        {
            return double.NaN;
        }

        var value = table.Number(column);
        if (Math.Abs(value) > limit.Largest)
        {
            throw table.FieldError(column, limit.Complaint);
        }

        return value;
    }

    private void AddTracks(string? individual)
    {
        foreach (var (id, track) in tracks)
        {
            var name = TrackName(id, individual);
            if (!rows.Tracks.TryAdd(name, track))
            {
                throw InputException.In(
                    table.File,
                    $"another file in the folder also names the individual {Words.Quote(name)}. Rename or remove one."
                );
            }
        }
    }

    private string TrackName(string id, string? individual)
    {
        if (individual is null)
        {
            return id;
        }

        return tracks.Count == 1 ? individual : $"{individual}/{id}";
    }

    [GeneratedRegex(
        @"(?:frame ?rate|fps)\s*[:=]\s*([0-9]{1,6}(?:[.,][0-9]{1,9})?)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FrameRate();

    private sealed record CoordinateLimit(double Largest, string Complaint);
}
