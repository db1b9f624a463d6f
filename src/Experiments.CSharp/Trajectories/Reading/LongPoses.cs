using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Keeps the rows of one body part, in a table that has a row for each.</summary>
/// <param name="column">The column that names the part.</param>
/// <param name="rows">Has the part that the user asked for, and hears of the choice otherwise.</param>
internal sealed class LongPoses(int column, TrackRows rows)
{
    private string? chosen = rows.Options.Part;

    /// <summary>Null for other tables. Without a column of ids, a "node" may be the individual.</summary>
    public static LongPoses? Of(TrackColumns columns, TrackRows rows)
    {
        string[] keys =
        [
            "bodypart",
            "bodyparts",
            "keypoint",
            .. columns.Ids.Length > 0 ? ["node"] : Array.Empty<string>(),
        ];
        var column = columns.Names.All(keys).Except(columns.Ids).FirstOrDefault(-1);
        return column < 0 || !columns.Names.All(ColumnNames.Frames).Any() ? null : new LongPoses(column, rows);
    }

    public bool HasKeptAny { get; private set; }

    public bool Keeps(TableReader table)
    {
        var part = table.Text(column);
        if (chosen is null)
        {
            chosen = part;
            rows.Warn(
                $"the body part {Words.Quote(part)} is used. "
                    + $"Choose another of column {Words.Quote(table.Columns[column])} with --part."
            );
        }

        var keeps = part.Equals(chosen, StringComparison.OrdinalIgnoreCase);
        HasKeptAny |= keeps;
        return keeps;
    }
}
