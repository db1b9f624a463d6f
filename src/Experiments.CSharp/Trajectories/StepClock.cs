using GtFep.Experiments.Formats;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Trajectories;

/// <summary>Numbers a recording's times in steps. Jitter of less than half a step is not a gap.</summary>
internal sealed class StepClock
{
    private const int MaxSteps = 1_000_000_000;
    private readonly double start;
    private readonly Dictionary<double, int>? shared;

    /// <param name="tracks">Each in strictly rising time.</param>
    public StepClock(string name, IReadOnlyList<List<TrackRow>> tracks)
    {
        var intervals = new double[tracks.Sum(track => track.Count - 1)];
        var distinct = new HashSet<double>();
        var count = 0;
        foreach (var track in tracks)
        {
            distinct.Add(track[0].Time);
            for (var i = 1; i < track.Count; i++)
            {
                intervals[count++] = track[i].Time - track[i - 1].Time;
                distinct.Add(track[i].Time);
            }
        }

        Step = count == 0 ? 1 : UsualInterval(intervals);
        double[] times = [.. distinct];
        Array.Sort(times);
        start = times[0];
        if (!((times[^1] - start) / Step < MaxSteps))
        {
            var rows = tracks.SelectMany(track => track);
            throw InputException.In(
                name,
                $"the times on lines {rows.MinBy(row => row.Time).Line} and {rows.MaxBy(row => row.Time).Line} are more than a billion steps apart. Correct the wrong one, or split the recording."
            );
        }

        // Where tracks share their time stamps, counting those keeps simultaneous rows on one step however long the recording.
        if (times.Zip(times.Skip(1), (a, b) => b - a).All(interval => interval > Step / 2))
        {
            shared = new Dictionary<double, int>(times.Length) { [start] = 0 };
            for (var i = 1; i < times.Length; i++)
            {
                shared[times[i]] = shared[times[i - 1]] + StepsIn(times[i] - times[i - 1]);
            }
        }
    }

    /// <summary>The length of a step, in the unit of the times.</summary>
    public double Step { get; }

    public int FirstStep(double time) => shared?[time] ?? (int)Math.Round((time - start) / Step);

    public int StepsIn(double interval) => Math.Max(1, (int)Math.Round(interval / Step));

    private static double UsualInterval(double[] intervals)
    {
        var median = ArrayStatistics.OrderStatisticInplace(intervals, (intervals.Length + 1) / 2);
        var (sum, count) = (0.0, 0);
        foreach (var interval in intervals)
        {
            if (Math.Abs(interval - median) < median / 2)
            {
                (sum, count) = (sum + interval, count + 1);
            }
        }

        return count > 0 ? sum / count : median;
    }
}
