using System.Globalization;
using System.Text;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Reads the times, positions and labels of one file. A line of a wide table gives several rows.</summary>
internal sealed class RowReader
{
    private readonly TableReader table;
    private readonly TrackColumns columns;
    private readonly TrackRows recording;
    private readonly PositionReader positions;
    private readonly int source;
    private readonly LongPoses? poses;
    private readonly int epoch;
    private readonly int frame;
    private readonly bool timeIsDate;
    private readonly (int Column, int Twin)[] twins;

    /// <summary>How many columns a row repeats for each time; 0 where it has only one time.</summary>
    private readonly int stride;

    private readonly List<TrackRow> ofLine = [];
    private DateColumns? date;
    private int linesRead;

    public RowReader(TrackTable file, TableReader table, TrackRows recording, int source)
    {
        this.table = table;
        this.recording = recording;
        this.source = source;
        columns = file.Columns;
        positions = new PositionReader(table, columns, recording.Doubts);
        var names = columns.Names;
        date =
            columns.Date < 0
                ? null
                : new DateColumns(columns.Date, names.Find(null, "month"), names.Find(null, "year"));
        poses = LongPoses.Of(columns, recording);
        var timesAreOwn = recording.Options is { Time: null, Recording: null };
        epoch = timesAreOwn && columns.Layout.Epoch is { } since1970 ? names.Find(since1970) : -1;
        frame = columns.Frame;
        timeIsDate = columns.Names.All(ColumnNames.Dates).Contains(columns.Time);
        stride = columns.Layout.RepeatsFrom is { } first ? table.Columns.Count - columns.Names.Find(first) : 0;
        int[] used = [.. columns.Ids, columns.Time, columns.Places[0].X, columns.Places[0].Y];
        twins =
        [
            .. used.Where(column => column >= 0).SelectMany(columns.Names.TwinsOf, (column, twin) => (column, twin)),
        ];
        Ids = columns.IsWide ? [new Labels(column: -1)] : [.. columns.Ids.Select(column => new Labels(column))];
        Recordings = columns.Recording < 0 && epoch < 0 ? null : new Labels(epoch < 0 ? columns.Recording : epoch);
    }

    public List<TrackRow> Rows { get; } = [];

    /// <summary>For each column that may be the individual; in a wide table, the names of its pairs.</summary>
    public Labels[] Ids { get; }

    public Labels? Recordings { get; }

    public void ReadAll(CancellationToken cancellation)
    {
        var owners = Array.ConvertAll(columns.Places, place => Encoding.UTF8.GetBytes(place.Owner ?? ""));
        while (table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            RequireEqualTwins();
            if (poses?.Keeps(table) == false || !TryReadLine())
            {
                continue;
            }

            for (var i = 0; i < ofLine.Count; i++)
            {
                Rows.Add(ofLine[i]);
                Recordings?.Add(RecordingOf(ofLine[i]));
                foreach (var labels in Ids)
                {
                    labels.Add(labels.Column < 0 ? owners[i] : table.Span(labels.Column));
                }
            }
        }

        if (poses is { HasKeptAny: false } && recording.Options.Part is { } part)
        {
            throw InputException.In(table.File, $"there is no body part {Words.Quote(part)}. Check --part.");
        }
    }

    /// <summary>Where frames start afresh in each period, the moment of frame 0 tells the periods apart.</summary>
    private ReadOnlySpan<byte> RecordingOf(TrackRow row)
    {
        if (epoch >= 0 && long.TryParse(table.Span(epoch), CultureInfo.InvariantCulture, out var milliseconds))
        {
            var start = Math.Round((milliseconds / 1000.0) - (row.Time / columns.Layout.FrameRate!.Value));
            return Encoding.UTF8.GetBytes(start.ToString(CultureInfo.InvariantCulture));
        }

        return columns.Recording < 0 ? [] : table.Span(columns.Recording);
    }

    private bool TryReadLine()
    {
        // A column "day" may hold weekdays, which date nothing.
        if (linesRead == 0 && date is not null && !table.Span(date.Day).ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            date = table.Span(date.Day).IsEmpty ? date : null;
        }

        ofLine.Clear();
        linesRead++;
        try
        {
            if (stride > 0)
            {
                ReadRepeats();
                return true;
            }

            var time = ReadTime();
            foreach (var place in columns.Places)
            {
                ofLine.Add(new TrackRow(time, positions.Read(place), source, (int)table.Line));
            }

            return true;
        }
        catch (InputException error)
        {
            recording.Reject(RowFault.Malformed, error);
            return false;
        }
    }

    private void ReadRepeats()
    {
        var extra = table.FilledWidth() - table.Columns.Count;
        if (extra % stride != 0)
        {
            throw table.Error($"the row ends inside a group of {stride} fields, so it is cut short. Export it again.");
        }

        var place = columns.Places[0];
        for (var shift = 0; shift <= extra; shift += stride)
        {
            var time = recording.Times.Parse(table, columns.Time + shift);
            ofLine.Add(
                new TrackRow(time, positions.Read(new Place(place.X + shift, place.Y + shift)), source, (int)table.Line)
            );
        }
    }

    private double ReadTime()
    {
        if (columns.Time < 0)
        {
            return recording.Times.Counted(linesRead - 1);
        }

        if (columns.Layout.NamesImages)
        {
            return recording.Times.ParseImageNumber(table, columns.Time);
        }

        var time = timeIsDate
            ? recording.Times.ParseDate(table, columns.Time)
            : recording.Times.Parse(table, columns.Time, date);
        if (frame >= 0 && NumberText.TryParse(table.Span(frame), out var count))
        {
            recording.Doubts.SeeFrame(count, time);
        }

        return time;
    }

    /// <summary>Two columns of one name are harmless while they agree, as where pandas writes its index too.</summary>
    private void RequireEqualTwins()
    {
        foreach (var (column, twin) in twins)
        {
            if (table.Text(column) != table.Text(twin))
            {
                throw table.Error(
                    $"two columns are named {Words.Quote(table.Columns[column])}, and differ here. "
                        + "Rename or remove one."
                );
            }
        }
    }
}
