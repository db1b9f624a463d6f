using GtFep.Experiments.Formats;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Trajectories;

/// <summary>Rejects the rows that an individual could only reach at an impossible speed.</summary>
internal sealed class JumpCheck
{
    private const int MovesSampled = 50_000;
    private const int LongestExcursion = 200;
    private const int LongestStrayEnd = 5;
    private const double TimesUsualSpeed = 20;
    private const double LowestLimitInMetresPerSecond = 30;
    private const double HighestLimitInMetresPerSecond = 400;

    private readonly TrackRows rows;
    private readonly TimeScale time;
    private readonly LengthScale length;

    /// <summary>Per unit of the file's times.</summary>
    private readonly double commonLimit;

    public JumpCheck(TrackRows rows, LocatedTrack[] tracks, TimeScale time, LengthScale length)
    {
        this.rows = rows;
        this.time = time;
        this.length = length;
        commonLimit = rows.Options.MaxSpeed is { } stated ? stated * (time.Seconds ?? 1) : DefaultLimit(tracks);
    }

    /// <summary>
    /// The rows to leave out. Jumps cut a track into pieces, and the longest is trusted. Short pieces from which the
    /// track comes back are stray. A track that stays where it jumped to loses one row, which leaves a gap.
    /// </summary>
    public HashSet<int> RejectJumps(LocatedTrack track)
    {
        // A ball among players has a speed of its own. Elsewhere a fast track may be several individuals mixed up.
        var hasOwnLimit = rows.IsWide && rows.Options.MaxSpeed is null;
        var limit = hasOwnLimit ? Math.Max(commonLimit, DefaultLimit([track])) : commonLimit;
        var pieces = track.Stretches(row => track.Speed(row - 1, row) > limit, dropped: []);
        if (pieces.Count <= 1)
        {
            return [];
        }

        var longest = pieces.IndexOf(pieces.MaxBy(piece => piece.Count));
        var before = pieces[..(longest + 1)].AsEnumerable().Reverse();
        var strays = Strays([.. before], limit)
            .Concat(Strays(pieces[longest..], limit))
            .DistinctBy(stray => stray.Row)
            .ToArray();
        foreach (var (row, from) in strays.OrderBy(stray => stray.Row))
        {
            rows.Reject(RowFault.Jump, track[row], Describe(track.Name, track.Distance(from, row), track[from], limit));
        }

        return [.. strays.Select(stray => stray.Row)];
    }

    /// <summary>The row of a piece that is nearest in time to another piece.</summary>
    private static int Facing(Stretch piece, Stretch other) => piece.First < other.First ? piece.Last : piece.First;

    /// <summary>The speed that nine in ten moves stay under; null if nothing moves.</summary>
    private static double? UsualTopSpeed(LocatedTrack[] tracks)
    {
        var speeds = new List<double>();
        var stride = 1 + (tracks.Sum(track => track.Count) / MovesSampled);
        foreach (var track in tracks)
        {
            for (var row = 1; row < track.Count; row += stride)
            {
                speeds.Add(track.Speed(row - 1, row));
            }
        }

        speeds.RemoveAll(speed => speed == 0);
        if (speeds.Count == 0)
        {
            return null;
        }

        var rank = Math.Max(1, speeds.Count * 9 / 10);
        return ArrayStatistics.OrderStatisticInplace([.. speeds], rank);
    }

    /// <summary>Walks away from the first piece, which is trusted, forwards or backwards in time.</summary>
    private static IEnumerable<Stray> Strays(List<Stretch> pieces, double limit)
    {
        var good = 0;
        while (good + 1 < pieces.Count)
        {
            var trusted = pieces[good];
            var next = NextGood(pieces, good, limit);
            var from = Facing(trusted, pieces[good + 1]);
            var later = Math.Max(trusted.First, pieces[good + 1].First);
            IEnumerable<Stray> strays = next is { } end
                ? pieces[(good + 1)..end].SelectMany(piece => piece.Rows).Select(row => new Stray(row, from))
                : [new Stray(later, later - 1)];
            foreach (var stray in strays)
            {
                yield return stray;
            }

            good = next ?? good + 1;
        }
    }

    /// <summary>The next piece within reach, or the count where a few stray rows end the track; or else null.</summary>
    private static int? NextGood(List<Stretch> pieces, int good, double limit)
    {
        var trusted = pieces[good];
        var skipped = 0;
        for (var next = good + 1; next < pieces.Count; next++)
        {
            if (trusted.Track.Speed(Facing(trusted, pieces[next]), Facing(pieces[next], trusted)) <= limit)
            {
                return next;
            }

            skipped += pieces[next].Count;
            if (skipped > Math.Min(LongestExcursion, pieces[0].Count))
            {
                return null;
            }
        }

        return skipped <= LongestStrayEnd ? pieces.Count : null;
    }

    /// <summary>A multiple of the usual speed, kept within physical bounds where the units are real.</summary>
    private double DefaultLimit(LocatedTrack[] tracks)
    {
        var relative = (TimesUsualSpeed * UsualTopSpeed(tracks)) ?? double.MaxValue;
        if (length.Unit != TrackUnits.Metres || time.Seconds is not { } seconds)
        {
            return relative;
        }

        return Math.Clamp(relative, LowestLimitInMetresPerSecond * seconds, HighestLimitInMetresPerSecond * seconds);
    }

    private string Describe(string name, double distance, TrackRow neighbour, double limit)
    {
        var jump = $"{Words.Number(distance)} {length.Unit}";
        var period = time.Seconds is null ? "frame" : "second";
        var speed = $"{Words.Number(limit / (time.Seconds ?? 1))} {length.Unit} per {period}";
        return $"track {Words.Quote(name)} jumps {jump} from its position on line {neighbour.Line}, "
            + $"faster than {speed}. Correct the row, or raise --max-speed.";
    }

    /// <summary>A row to leave out, and the good row that it jumps from.</summary>
    private readonly record struct Stray(int Row, int From);
}
