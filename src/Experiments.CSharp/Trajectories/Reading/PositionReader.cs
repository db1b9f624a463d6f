using System.Text;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Reads positions from a table's current row. What stands for "no position" becomes a blank.</summary>
internal sealed class PositionReader(TableReader table, TrackColumns columns, RowDoubts doubts)
{
    private const double AisNoLongitude = 181;
    private const double AisNoLatitude = 91;

    private static readonly Point Blank = new(double.NaN, double.NaN);
    private static readonly double[] NoFixCodes = [-999, -9999, -99999, -999.9, -999.99, 9999, 99999, 999999];

    private static readonly Limit Longitude = new(360, "is no longitude. For projected coordinates use --x and --y.");
    private static readonly Limit Latitude = new(
        90,
        "is no latitude. Check the columns' order; for projected coordinates use --x and --y."
    );
    private static readonly Limit Planar = new(1e12, "is beyond the limit of 1e12. Correct it, or leave it blank.");

    private readonly RowFlag[] flags = columns.Flags;
    private readonly int height = columns.Height;

    public Point Read(Place place)
    {
        foreach (var flag in flags)
        {
            if (TruthOf(table.Span(flag.Column)) == flag.BadWhen)
            {
                doubts.SeeBlanked($"flagged in column {Words.Quote(table.Columns[flag.Column])}", table);
                return Blank;
            }
        }

        var position = new Point(Coordinate(place.X), Coordinate(place.Y));
        if (double.IsNaN(position.X + position.Y))
        {
            return Blank;
        }

        if (IsNoFixCode(position))
        {
            doubts.SeeBlanked("with a code for no position", table);
            return Blank;
        }

        Require(place.X, position.X, columns.Geographic ? Longitude : Planar);
        Require(place.Y, position.Y, columns.Geographic ? Latitude : Planar);
        if (height >= 0 && NumberText.TryParse(table.Span(height), out var z))
        {
            doubts.SeeHeight(table.Columns[height], z);
        }

        return columns.BoxSize is { } size ? Centre(position, size) : position;
    }

    private static bool? TruthOf(ReadOnlySpan<byte> field)
    {
        if (field is [(byte)'1'] || Ascii.EqualsIgnoreCase(field, "true"u8))
        {
            return true;
        }

        return field is [(byte)'0'] || Ascii.EqualsIgnoreCase(field, "false"u8) ? false : null;
    }

    /// <summary>Trackers write an infinite position, or a dash, for an individual that they lost.</summary>
    private static bool IsLost(ReadOnlySpan<byte> field)
    {
        var word = field.TrimStart("+-"u8);
        return word.IsEmpty || Ascii.EqualsIgnoreCase(word, "inf"u8) || Ascii.EqualsIgnoreCase(word, "infinity"u8);
    }

    private double Coordinate(int column)
    {
        var field = table.Span(column);
        var endsInDigit = field is [.., >= (byte)'0' and <= (byte)'9'];
        return !endsInDigit && (NumberText.IsMissing(field) || IsLost(field)) ? double.NaN : table.Number(column);
    }

    private bool IsNoFixCode(Point position) =>
        (columns.Geographic && position is { X: AisNoLongitude or 0, Y: AisNoLatitude })
        || (position.X == position.Y && NoFixCodes.Contains(position.X));

    private void Require(int column, double value, Limit limit)
    {
        if (Math.Abs(value) > limit.Largest)
        {
            throw table.FieldError(column, limit.Complaint);
        }
    }

    private Point Centre(Point corner, Place size)
    {
        var other = new Point(table.Number(size.X), table.Number(size.Y));
        Require(size.X, other.X, Planar);
        Require(size.Y, other.Y, Planar);
        return columns.Layout.Box!.IsCorner ? 0.5 * (corner + other) : corner + (0.5 * other);
    }

    private sealed record Limit(double Largest, string Complaint);
}
