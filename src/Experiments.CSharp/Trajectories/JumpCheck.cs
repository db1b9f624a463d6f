using GtFep.Experiments.Formats;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Trajectories;

/// <summary>Rejects the rows that an individual could only reach at an impossible speed.</summary>
internal sealed class JumpCheck
{
    private const int MovesSampled = 50_000;
    private const double TimesUsualSpeed = 20;
    private const double LowestLimitInMetresPerSecond = 30;
    private const double HighestLimitInMetresPerSecond = 400;

    private readonly TrackRows rows;
    private readonly TimeScale time;
    private readonly LengthScale length;

    /// <summary>Per unit of the file's times.</summary>
    private readonly double limit;

    public JumpCheck(TrackRows rows, LocatedTrack[] tracks, TimeScale time, LengthScale length)
    {
        this.rows = rows;
        this.time = time;
        this.length = length;
        limit = rows.Options.MaxSpeed is { } stated ? stated * (time.Seconds ?? 1) : DefaultLimit(tracks);
    }

    /// <summary>
    /// The rows to leave out. Each leaves a gap, so a track that stays where it jumped to loses only one.
    /// </summary>
    public HashSet<int> RejectJumps(LocatedTrack track)
    {
        var jumps = new HashSet<int>();
        for (var row = 1; row < track.Count; row++)
        {
            var isJump = track.SpeedTo(row) > limit && !jumps.Contains(row - 1);
            if (!isJump)
            {
                continue;
            }

            // If the track goes on smoothly from its second row, the first is the stray one.
            var firstIsStray = row == 1 && track.Count > 2 && track.SpeedTo(2) <= limit;
            var stray = firstIsStray ? 0 : row;
            var neighbour = firstIsStray ? 1 : row - 1;
            rows.Reject(track[stray], Describe(track.Name, track.DistanceTo(row), track[neighbour]));
            jumps.Add(stray);
        }

        return jumps;
    }

    /// <summary>The speed that nine in ten moves stay under; null if nothing moves.</summary>
    private static double? UsualTopSpeed(LocatedTrack[] tracks)
    {
        var speeds = new List<double>();
        var stride = 1 + (tracks.Sum(track => track.Count) / MovesSampled);
        foreach (var track in tracks)
        {
            for (var row = 1; row < track.Count; row += stride)
            {
                speeds.Add(track.SpeedTo(row));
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

    private string Describe(string name, double distance, TrackRow neighbour)
    {
        var jump = $"{Words.Number(distance)} {length.Unit}";
        var period = time.Seconds is null ? "frame" : "second";
        var speed = $"{Words.Number(limit / (time.Seconds ?? 1))} {length.Unit} per {period}";
        return $"track {Words.Quote(name)} jumps {jump} from its position on line {neighbour.Line}, "
            + $"faster than {speed}. Correct the row, or raise --max-speed.";
    }
}
