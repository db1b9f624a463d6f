using GtFep.Experiments.Formats;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Trajectories;

/// <summary>Numbers a recording's times in steps. An interval of less than one and a half is not a gap.</summary>
internal sealed class StepClock
{
    public const int MaxSteps = 1_000_000_000;
    private const double StepsInGap = 1.5;

    // A track has a slower rate of its own if it has this many intervals, most of them alike, of at most so many steps.
    private const int FewestIntervals = 5;
    private const double AlikeShare = 0.7;
    private const double SlowestRate = 20;

    // Steps within this share of each other are one rate, if a track has this many rows to show it.
    private const double SameRate = 0.05;
    private const int FewestForRate = 20;

    /// <summary>Rounding alone gives no more different intervals than this.</summary>
    private const int MostRounded = 4;
    private const int IntervalsSampled = 100;

    private readonly IReadOnlyList<List<TrackRow>> tracks;

    /// <summary>Each track's usual interval; NaN if it has too few.</summary>
    private readonly double[] ownIntervals;
    private readonly double usual;
    private readonly double start;
    private readonly Dictionary<double, int>? sharedSteps;

    /// <summary>Each track must be in strictly rising time; <paramref name="name"/> is for messages.</summary>
    public StepClock(string name, IReadOnlyList<List<TrackRow>> tracks, double? askedStep)
    {
        this.tracks = tracks;
        ownIntervals = [.. tracks.Select(OwnInterval)];
        usual = CommonStep();
        Step = askedStep ?? usual;
        var times = DistinctTimes(tracks);
        start = times[0];
        var steps = (times[^1] - start) / Step;
        if (double.IsNaN(steps) || steps >= MaxSteps)
        {
            throw TooLong(name, tracks);
        }

        // Counting shared time stamps keeps simultaneous rows on one step, however long the recording.
        sharedSteps = AreShared(times) ? CountSteps(times) : null;
    }

    /// <summary>The length of a step, in the unit of the times.</summary>
    public double Step { get; }

    public double StepsTo(double time) => (time - start) / Step;

    public double TimeOf(int step) => start + (step * Step);

    /// <summary>The step of a row, for a recording whose tracks are all even.</summary>
    public int CountedStep(double time) => sharedSteps?[time] ?? (int)Math.Round(StepsTo(time));

    /// <summary>
    /// The shortest interval that is a gap in this track, which may be sampled more slowly than most.
    /// </summary>
    public double ShortestGap(int track)
    {
        var longest = Math.Max(Step, usual);
        var own = ownIntervals[track];
        bool IsSteady()
        {
            var intervals = Intervals([tracks[track]]);
            return intervals.Count(interval => Math.Abs(interval - own) < own / 2) >= AlikeShare * intervals.Length;
        }

        var isSlower = own > longest && own <= SlowestRate * longest;
        return StepsInGap * (isSlower && IsSteady() ? own : longest);
    }

    private int StepsIn(double interval) => Math.Max(1, (int)Math.Round(interval / Step));

    private static double OwnInterval(List<TrackRow> track) =>
        track.Count > FewestIntervals ? UsualInterval(Intervals([track])) : double.NaN;

    /// <summary>Where tracks have different rates, it is the median over the time that they cover.</summary>
    private double CommonStep()
    {
        var intervals = Intervals(tracks);
        if (intervals.Length == 0)
        {
            return 1;
        }

        var pooled = UsualInterval(intervals);
        var rates = tracks
            .Select((track, index) => (Step: ownIntervals[index], Rows: track.Count))
            .Where(rate => rate.Rows > FewestForRate)
            .OrderByDescending(rate => rate.Step)
            .ToArray();
        var timeLeft = rates.Sum(rate => rate.Rows * rate.Step) / 2;
        foreach (var (step, rows) in rates)
        {
            timeLeft -= rows * step;
            if (timeLeft <= 0)
            {
                return Math.Abs(step - pooled) < SameRate * pooled ? pooled : step;
            }
        }

        return pooled;
    }

    private static double[] Intervals(IReadOnlyList<List<TrackRow>> tracks)
    {
        var intervals = new double[tracks.Sum(track => Math.Max(0, track.Count - 1))];
        var count = 0;
        foreach (var track in tracks)
        {
            for (var i = 1; i < track.Count; i++)
            {
                intervals[count] = track[i].Time - track[i - 1].Time;
                count++;
            }
        }

        return intervals;
    }

    private static double[] DistinctTimes(IReadOnlyList<List<TrackRow>> tracks)
    {
        var distinct = new HashSet<double>();
        foreach (var track in tracks)
        {
            foreach (var row in track)
            {
                distinct.Add(row.Time);
            }
        }

        double[] times = [.. distinct];
        Array.Sort(times);
        return times;
    }

    /// <summary>
    /// The mean of the intervals near the median, in which the rounding of time stamps cancels. Where they scatter
    /// lopsidedly, it is the median itself.
    /// </summary>
    private static double UsualInterval(double[] intervals)
    {
        var median = ArrayStatistics.OrderStatisticInplace(intervals, (intervals.Length + 1) / 2);
        var sum = 0.0;
        var count = 0;
        foreach (var interval in intervals)
        {
            if (Math.Abs(interval - median) < median / 2)
            {
                sum += interval;
                count++;
            }
        }

        var mean = count > 0 ? sum / count : median;
        var sampled = Math.Min(intervals.Length, IntervalsSampled);
        var sample = Enumerable.Range(0, sampled).Select(index => intervals[(long)index * intervals.Length / sampled]);
        var kinds = sample
            .Select(interval => Math.Round(interval / median, 2))
            .Where(ratio => Math.Abs(ratio - 1) < 0.5);
        var isLopsided = Math.Abs(mean - median) > SameRate * median && kinds.Distinct().Skip(MostRounded).Any();
        return isLopsided ? median : mean;
    }

    private static InputException TooLong(string name, IReadOnlyList<List<TrackRow>> tracks)
    {
        var rows = tracks.SelectMany(track => track);
        var first = rows.MinBy(row => row.Time);
        var last = rows.MaxBy(row => row.Time);
        return InputException.In(
            name,
            $"the times on lines {first.Line} and {last.Line} are more than a billion steps apart. "
                + "Correct the wrong one, split the recording, or choose a longer --step."
        );
    }

    /// <summary>Tracks with time stamps of their own would put several within half a step.</summary>
    private bool AreShared(double[] times)
    {
        var intervals = times.Zip(times.Skip(1), (earlier, later) => later - earlier);
        return intervals.All(interval => interval > Step / 2);
    }

    private Dictionary<double, int> CountSteps(double[] times)
    {
        var steps = new Dictionary<double, int>(times.Length) { [start] = 0 };
        for (var i = 1; i < times.Length; i++)
        {
            steps[times[i]] = steps[times[i - 1]] + StepsIn(times[i] - times[i - 1]);
        }

        return steps;
    }
}
