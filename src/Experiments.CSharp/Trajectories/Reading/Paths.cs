using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Trajectories;

/// <summary>How well rows make paths when they are grouped in some way.</summary>
internal sealed class Paths
{
    /// <summary>Real files repeat a few times, but a wrong grouping repeats many.</summary>
    private const double MostRepeats = 0.1;

    private readonly int rows;
    private readonly int repeats;
    private readonly int moves;
    private readonly double distance;
    private readonly double speed;

    /// <summary>Sorts each track by time, in place.</summary>
    public Paths(IReadOnlyList<List<TrackRow>> tracks)
    {
        Tracks = tracks;
        foreach (var track in tracks)
        {
            TrackTimes.Sort(track);
            rows += track.Count;
            for (var row = 1; row < track.Count; row++)
            {
                var move = Move.Between(track[row - 1], track[row]);
                if (move.IsTimed)
                {
                    moves++;
                    distance += move.Distance;
                    speed += move.Speed;
                }
                else if (move.Distance > 0)
                {
                    repeats++;
                }
            }
        }
    }

    public IReadOnlyList<List<TrackRow>> Tracks { get; }

    /// <summary>The share of rows that put their individual in a second place at one time.</summary>
    public double RepeatShare => (double)repeats / Math.Max(1, rows);

    /// <summary>Whether times are unique but for a few, and tracks are more than single rows.</summary>
    public bool IsSound => RepeatShare <= MostRepeats && (3 * Tracks.Count <= 2 * rows || rows <= 2);

    public double MeanMove => distance / Math.Max(1, moves);

    public double MeanSpeed => speed / Math.Max(1, moves);

    /// <summary>The speed that 95 moves in 100 stay under.</summary>
    public double TopSpeed =>
        Tracks
            .SelectMany(MovesOf)
            .Where(move => move.IsTimed)
            .Select(move => move.Speed)
            .DefaultIfEmpty()
            .Quantile(0.95);

    /// <summary>
    /// Both measures are needed, as cutting true tracks into pieces can shorten moves or lower speeds, but not both.
    /// </summary>
    public bool IsRougherThan(Paths other, double factor) =>
        MeanMove > factor * other.MeanMove && MeanSpeed > factor * other.MeanSpeed;

    private static IEnumerable<Move> MovesOf(List<TrackRow> track) => track.Zip(track.Skip(1), Move.Between);
}

/// <summary>From one row to a later one, in the file's own units. The distance is NaN beside a blank.</summary>
internal readonly record struct Move(double Distance, double Time)
{
    /// <summary>Whether it has two positions, at two times.</summary>
    public bool IsTimed => Time > 0 && Distance >= 0;

    public double Speed => Distance / Time;

    public static Move Between(TrackRow from, TrackRow to) =>
        new((to.Position - from.Position).Length, to.Time - from.Time);
}
