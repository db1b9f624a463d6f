using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>One track of a file, before it has its name in the whole recording.</summary>
/// <param name="Id">Its id in the file; null where the file has none.</param>
/// <param name="Recording">The recording that the file assigns it to, if any.</param>
/// <param name="Rows">Its rows.</param>
internal sealed record FileTrack(string? Id, string? Recording, List<TrackRow> Rows);

/// <summary>Reads one file, and groups its rows into tracks.</summary>
internal sealed class TrackFile(TrackTable table, TrackRows rows, CancellationToken cancellation)
{
    private const int MostOtherColumns = 40;
    private const int NamesShown = 6;

    /// <summary>Numbers this large count from 1970, so they are on one clock already.</summary>
    private const double LeastAbsoluteTime = 1e8;

    private TrackColumns Columns => table.Columns;

    public static TrackTable TableOf(Part part, TrackRows rows)
    {
        var text = TextFile.ToUtf8(part.Name, part.Bytes, rows.Options.Encoding, rows.Notices);
        TextLimits.CheckFields(part.Name, text.Span);
        ReadOnlyMemory<byte> delimited = XmlTracks.Resembles(text.Span) ? XmlTracks.ToText(part.Name, text) : text;
        TextLimits.CheckLines(part.Name, delimited.Span);
        return TrackTable.Find(part.Name, delimited, rows.Options);
    }

    public FileTrack[] Read()
    {
        using var reader = table.Open(error => rows.Reject(RowFault.Malformed, error), rows.Options.SkipBadRows);
        var read = new RowReader(table, reader, rows, rows.BeginFile(table));
        SayHowItIsRead();
        read.ReadAll(cancellation);
        if (read.Rows.Count == 0)
        {
            return [];
        }

        var recordings = read.Recordings is { } labels && AreSeparate(labels, read.Rows) ? labels : null;
        var grouping = Columns.IsWide
            ? new Grouping(read.Rows, read.Ids[0], recordings)
            : new Identity(table, read.Rows, recordings, rows.Warn).Decide(read.Ids, () => OtherLabels(read.Rows));
        rows.NoteColumn("id", grouping.Individuals is { Column: >= 0 } ids ? table.NameOf(ids.Column) : null);
        rows.NoteColumn("date", Columns.Date >= 0 && rows.Times.UsedDateColumn ? table.NameOf(Columns.Date) : null);
        rows.NoteColumn("recording", recordings is { Names.Count: > 1 } ? table.NameOf(recordings.Column) : null);
        LeaveOut(grouping);

        FileTrack TrackOf(KeyValuePair<TrackKey, List<TrackRow>> track) =>
            new(
                grouping.Individuals?.Names[track.Key.Individual],
                recordings?.Names.ElementAtOrDefault(track.Key.Recording),
                track.Value
            );
        return [.. grouping.Tracks.Select(TrackOf)];
    }

    private void SayHowItIsRead()
    {
        var layout = Columns.Layout;
        var remark = layout.Remark is null ? "" : $": {layout.Remark}";
        if (layout.Columns.Length > 0)
        {
            var names = string.Join(", ", layout.Columns);
            rows.Warn($"there is no header, so it is read as {layout.Name} ({names}){remark}.");
        }
        else if (remark.Length > 0)
        {
            rows.Warn($"it is read as {layout.Name}{remark}.");
        }

        if (Columns.Parts is [var part, _, ..] && rows.Options.Part is null)
        {
            var others = string.Join(", ", Columns.Parts.Skip(1).Take(NamesShown).Select(Words.Quote));
            rows.Warn($"the body part {Words.Quote(part)} is used. Choose another, such as {others}, with --part.");
        }

        string[] owners = [.. Columns.Places.Select(place => place.Owner).OfType<string>()];
        if (owners.Any(owner => !owner.Any(char.IsAsciiDigit)))
        {
            var some = string.Join(", ", owners.Take(NamesShown).Select(Words.Quote));
            rows.Warn(
                $"each pair of columns is read as an individual, such as {some}. Name a single pair with --x and --y."
            );
        }

        if (Columns.Time < 0)
        {
            rows.Warn("there is no column of times, so each row is taken as one frame.");
        }
    }

    /// <summary>
    /// Whether a column divides the file into recordings that have clocks of their own. Where they follow each other in
    /// time, the same individuals may go on from one to the next, and the column is passed over.
    /// </summary>
    private bool AreSeparate(Labels recordings, List<TrackRow> read)
    {
        if (rows.Options.Recording is not null || (Columns.Layout.Epoch is not null && rows.Options.Time is null))
        {
            return true;
        }

        var isOnOneClock = rows.TimeForm == TimeForm.DateAndClock || read[0].Time > LeastAbsoluteTime;
        if (isOnOneClock || Columns.Ids.Contains(recordings.Column))
        {
            return false;
        }

        var spans = read.Select((row, index) => (row.Time, Code: recordings.Codes[index]))
            .GroupBy(row => row.Code, row => row.Time)
            .Select(times => (Start: times.Min(), End: times.Max()))
            .OrderBy(span => span.Start)
            .ToArray();
        return spans.Length == 1 || spans.Zip(spans.Skip(1)).Any(pair => pair.Second.Start <= pair.First.End);
    }

    /// <summary>A second pass, for the columns that hold words or whole numbers, and repeat them.</summary>
    private List<Labels> OtherLabels(List<TrackRow> read)
    {
        int[] used =
        [
            .. Columns.Ids,
            Columns.Time,
            Columns.Date,
            Columns.Frame,
            Columns.Height,
            Columns.Recording,
            Columns.Places[0].X,
            Columns.Places[0].Y,
        ];
        var others = Enumerable.Range(0, table.Header.Names.Length).Except(used).Take(MostOtherColumns);
        List<Labels> candidates = [.. others.Select(column => new Labels(column))];
        using var reader = table.Open(onBadRow: _ => { }, rows.Options.SkipBadRows);
        var next = 0;
        while (candidates.Count > 0 && next < read.Count && reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            for (; next < read.Count && read[next].Line == reader.Line; next++)
            {
                candidates.ForEach(labels => labels.Add(reader.Span(labels.Column)));
            }

            candidates.RemoveAll(labels =>
                2 * labels.Names.Count > read.Count || HoldsFraction(reader.Span(labels.Column))
            );
        }

        return candidates.FindAll(labels => labels.Names.Count > 1 && labels.Codes.Count == read.Count);
    }

    private static bool HoldsFraction(ReadOnlySpan<byte> field) =>
        NumberText.TryParse(field, out var number) && !double.IsInteger(number);

    private void LeaveOut(Grouping grouping)
    {
        var unnamed = grouping.Unnamed;
        if (unnamed.Count > 0 && Columns.Layout.HasUntracked)
        {
            var lines = RowDoubts.Lines(unnamed.Select(row => (long)row.Line), unnamed.Count);
            rows.Notices.Warn(
                $"{table.File}: left out {Words.Count(unnamed.Count, "row")} that no track claims ({lines})."
            );
            return;
        }

        foreach (var row in unnamed)
        {
            var column = Words.Quote(table.NameOf(grouping.Individuals!.Column));
            rows.Reject(
                RowFault.Malformed,
                row,
                $"column {column} holds no id. Give every row one, of at most {Labels.LongestName} characters."
            );
        }
    }
}
