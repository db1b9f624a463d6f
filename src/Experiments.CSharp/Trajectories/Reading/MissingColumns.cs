using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Says which column a file lacks, and which flag would supply it.</summary>
internal static class MissingColumns
{
    private const int LinesSearched = 200;
    private const int NamesShown = 15;

    /// <summary>For the line that looks most like a header.</summary>
    public static InputException Describe(string file, ReadOnlySpan<byte> text, TrackOptions options)
    {
        var headers = TableHeader.FirstLines(text, LinesSearched).Select(line => line.AsHeader());
        var likeliest = headers.MaxBy(header => header.Names.Count(name => name is [not (>= '0' and <= '9'), ..]));
        return likeliest is { Names.Length: > 0 }
            ? Describe(file, likeliest, options)
            : InputException.In(file, "the file is empty. It needs a time and a position in each row.");
    }

    public static InputException Describe(string file, TableHeader header, TrackOptions options)
    {
        var names = header.Names.Where(name => name.Length > 0).ToArray();
        var more = names.Length > NamesShown ? $" and {names.Length - NamesShown} more" : "";
        var shown = string.Join(", ", names.Take(NamesShown).Select(Words.Quote)) + more;
        if (names.Length < 3)
        {
            var need = "Tracks need a table with a time and two coordinates in each row.";
            return InputException.At(
                file,
                header.Line,
                $"no header row is recognised; this line has only {shown}. {need}"
            );
        }

        var faults = Faults(TrackColumns.Draft(header.Names, options, TrackLayout.Of(header.Names)), options);
        var cause = string.Join("; ", faults.DefaultIfEmpty("no header row is recognised"));
        return InputException.At(file, header.Line, $"{cause}. The columns are {shown}.");
    }

    private static IEnumerable<string> Faults(TrackColumns draft, TrackOptions options)
    {
        var recording = options.Recording == TrackColumns.NoRecording ? null : options.Recording;
        Dictionary<string, string?> asked = new()
        {
            ["--id"] = options.Id,
            ["--time"] = options.Time,
            ["--x"] = options.X,
            ["--y"] = options.Y,
            ["--lon"] = options.Lon,
            ["--lat"] = options.Lat,
            ["--recording"] = recording,
        };
        var absent = asked.Where(flag => flag.Value is not null && draft.Names.Find(flag.Value) < 0).ToArray();
        foreach (var (flag, name) in absent)
        {
            yield return $"there is no column {Words.Quote(name!)}, which {flag} names";
        }

        if (draft.Time < 0 && options.Time is null)
        {
            yield return "the column of times is missing: name it with --time";
        }

        if (draft.Places.Length == 0 && absent.Length == 0)
        {
            yield return options.Part is { } part
                ? $"there is no body part {Words.Quote(part)}"
                : PositionFault(draft.Names, options);
        }
    }

    private static string PositionFault(ColumnNames names, TrackOptions options)
    {
        Dictionary<string, bool> hasPartner = new()
        {
            ["lat"] = names.Find(options.Lon, ColumnNames.Lons) >= 0,
            ["lon"] = names.Find(options.Lat, ColumnNames.Lats) >= 0,
            ["y"] = names.Find(options.X, ColumnNames.Xs) >= 0,
            ["x"] = names.Find(options.Y, ColumnNames.Ys) >= 0,
        };
        return hasPartner.FirstOrDefault(axis => axis.Value).Key is { } missing
            ? $"the column of {missing} is missing: name it with --{missing}"
            : "the columns of positions are missing: name them with --x and --y, or with --lon and --lat";
    }
}
