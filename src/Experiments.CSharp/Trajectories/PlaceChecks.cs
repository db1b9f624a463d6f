using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Finds positions that are not what their columns say, or that a plane cannot hold.</summary>
internal static class PlaceChecks
{
    /// <summary>Across this many metres, a flat map is wrong by a tenth of a percent at its edge.</summary>
    private const double WidestPlane = 1e6;

    /// <summary>A third coordinate matters where it spans this share of the plane's shorter side.</summary>
    private const double HeightShare = 0.25;

    /// <summary>Degrees lie this many times farther from zero than they spread, as few local coordinates do.</summary>
    private const double Remoteness = 10;

    /// <summary>A receiver without a fix writes 0, 0. Only a track within a degree of there may mean it.</summary>
    public static void RejectNullIsland(List<TrackRow> track, TrackRows rows)
    {
        static bool IsNull(TrackRow row) => row.Position == default;
        if (!rows.Meaning.Geographic || !track.Exists(IsNull))
        {
            return;
        }

        var others = track.Where(row => !row.IsBlank && !IsNull(row));
        if (others.Any(row => row.Position.Length < 1))
        {
            return;
        }

        foreach (var row in track.Where(IsNull))
        {
            rows.Reject(RowFault.NoFix, row, "the position 0, 0 stands for no fix. Leave it blank.");
        }

        track.RemoveAll(IsNull);
    }

    public static void Warn(TrackRows rows, List<Segment> segments, Extent extent, string unit)
    {
        if (rows.Meaning.Geographic && Math.Max(extent.Width, extent.Height) > WidestPlane)
        {
            rows.Warn(
                $"the tracks span {Words.Number(Math.Max(extent.Width, extent.Height) / 1000, 3)} km, which "
                    + "is too large for a plane. Distances from the first positions are kept, and others are stretched."
            );
        }

        if (extent == new Extent(0, 0) && segments.Sum(segment => segment.Positions.Length) > 1)
        {
            rows.Warn("all positions are the same. If the columns are placeholders, name others with --x and --y.");
        }

        var written = rows.Meaning.Geographic ? extent : Extent.Of(segments.Select(segment => segment.AsWritten));
        WarnOfHeight(rows, written);
        if (
            !rows.Meaning.Geographic
            && rows.Options.Scale is null
            && unit != "px"
            && ResembleDegrees(segments, written, rows)
        )
        {
            var (x, y) = (Shell.Word(rows.Columns["x"]), Shell.Word(rows.Columns["y"]));
            rows.Warn(
                $"the positions look like degrees, but are read as a plane. If they are, add --lon {x} --lat {y}."
            );
        }
    }

    private static void WarnOfHeight(TrackRows rows, Extent plane)
    {
        var span = rows.Doubts.HeightSpan;
        if (rows.Doubts.HeightColumn is not { } height || span <= HeightShare * Math.Min(plane.Width, plane.Height))
        {
            return;
        }

        var ignored =
            $"{rows.Name}: column {Words.Quote(height)} spans {Words.Number(span)}, and is not used, "
            + "as tracks are read in a plane.";
        if (rows.Meaning.Geographic)
        {
            rows.Notices.Warn(ignored);
            return;
        }

        var wider = rows.Columns[plane.Width >= plane.Height ? "x" : "y"];
        rows.Notices.Warn(
            $"{ignored} Choose another plane with, for example, --x {Shell.Word(wider)} --y {Shell.Word(height)}."
        );
    }

    private static bool ResembleDegrees(List<Segment> segments, Extent extent, TrackRows rows)
    {
        var place = segments[0].AsWritten.Span[0];
        var spread = Math.Max(extent.Width, extent.Height);
        var isInRange = Math.Abs(place.X) <= 180 && Math.Abs(place.Y) <= 90 && spread > 0;
        var isRemote =
            spread < 1 && Math.Min(Math.Abs(place.X), Math.Abs(place.Y)) > 0 && place.Length > Remoteness * spread;
        // Dated fixes of animals and ships range widely, and are seldom in local coordinates this small.
        var isDated = rows.TimeForm == TimeForm.DateAndClock && rows.Meaning.XUnit.Length == 0 && place.Length > spread;
        return isInRange && (isRemote || isDated);
    }
}
