using System.Runtime.CompilerServices;
using GtFep.Experiments.Trajectories;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Forecasting;

/// <summary>Ten past and five future positions of one track, from <paramref name="Step"/> on.</summary>
internal readonly record struct Window(Segment Segment, int Step)
{
    public const int Length = TrackSet.Past + TrackSet.Future;

    public ReadOnlySpan<Point> Positions => Segment.Positions.Span.Slice(Step - Segment.FirstStep, Length);

    public ReadOnlySpan<Point> AsWritten => Segment.AsWritten.Span.Slice(Step - Segment.FirstStep, Length);

    /// <summary>The last position seen.</summary>
    public Point Now => Segment.At(Step + TrackSet.Past - 1);
}

/// <summary>
/// A recording's windows, split in time so that 70% of the rows train, 15% validate and 15% test. No window spans a
/// split or a gap. Each part is in order of step.
/// </summary>
internal sealed record Windows(Window[] Train, Window[] Validation, Window[] Test)
{
    /// <summary>The predictor has 30 columns to summarise and 20 more of noise.</summary>
    private const int FewestForTraining = 50;

    /// <summary>The last 15% must hold a window.</summary>
    private const int FewestSteps = 100;

    // The shares of the rows that come before each later part.
    private const double ShareBeforeValidation = 0.7;
    private const double ShareBeforeTest = 0.85;

    private static readonly ConditionalWeakTable<TrackSet, Windows> Known = [];

    /// <summary>The recording is split once, however many callers ask.</summary>
    /// <exception cref="UnsuitableDataException">A part has too few windows.</exception>
    public static Windows Of(TrackSet tracks)
    {
        var windows = Known.GetValue(tracks, Split);
        var (train, validation, test) = windows;
        if (train.Length < FewestForTraining || validation.Length == 0 || test.Length == 0)
        {
            var fault = tracks.Summary.Steps < FewestSteps ? "is too short" : "cannot serve";
            throw new UnsuitableDataException(
                $"The recording {fault} for forecasting. Split 70/15/15 in time, it gives {train.Length}, "
                    + $"{validation.Length} and {test.Length} windows of {Window.Length} steps, "
                    + $"where {FewestForTraining}, 1 and 1 are needed. {Cause(tracks, windows)}"
            );
        }

        return windows;
    }

    private static string Cause(TrackSet tracks, Windows windows)
    {
        var summary = tracks.Summary;
        if (summary.Steps < FewestSteps)
        {
            return $"It has {summary.Steps} steps, and needs at least {FewestSteps}.";
        }

        if (2 * summary.ShortTracks > summary.Tracks)
        {
            return $"The cause is that {summary.ShortTracks} of its {summary.Tracks} tracks "
                + $"have under {TrackSet.ShortestTrack} positions.";
        }

        var part =
            windows.Train.Length < FewestForTraining ? "first"
            : windows.Test.Length == 0 ? "last"
            : "middle";
        return summary.Gaps > 0
            ? $"The cause is gaps in the {part} part, as no window spans one. "
                + "If that part is sampled more slowly, choose a longer --step."
            : $"The cause is that no track stays long enough in the {part} part. Use a longer recording.";
    }

    private static Windows Split(TrackSet tracks)
    {
        var segments = TrackSet.OfLongTracks(tracks.Segments).ToArray();
        var rowSteps = StepOfEachRow(segments);
        var validationStart = StepAfterShare(rowSteps, ShareBeforeValidation);
        var testStart = StepAfterShare(rowSteps, ShareBeforeTest);
        return new Windows(
            Train: Between(segments, 0, validationStart),
            Validation: Between(segments, validationStart, testStart),
            Test: Between(segments, testStart, int.MaxValue)
        );
    }

    /// <summary>The step of the first row after this share of them, in time. Reorders the array.</summary>
    private static int StepAfterShare(double[] rowSteps, double share)
    {
        if (rowSteps.Length == 0)
        {
            return 0;
        }

        var rank = 1 + (int)(share * rowSteps.Length);
        return (int)ArrayStatistics.OrderStatisticInplace(rowSteps, rank);
    }

    private static double[] StepOfEachRow(Segment[] segments)
    {
        var steps = new double[segments.Sum(segment => segment.Positions.Length)];
        var row = 0;
        foreach (var segment in segments)
        {
            for (var step = segment.FirstStep; step < segment.EndStep; step++)
            {
                steps[row++] = step;
            }
        }

        return steps;
    }

    /// <summary>In order of step, and within a step in the order of the segments. It sweeps through time.</summary>
    private static Window[] Between(Segment[] segments, int from, int to)
    {
        WindowRun RunOf(Segment segment, int rank) =>
            new(segment, rank, Math.Max(from, segment.FirstStep), Math.Min(to, segment.EndStep) - Window.Length);

        var waiting = new Queue<WindowRun>(
            segments.Select(RunOf).Where(run => run.First <= run.Last).OrderBy(run => run.First)
        );
        var windows = new Window[waiting.Sum(run => run.Last + 1 - run.First)];
        var present = new List<WindowRun>();
        var filled = 0;
        var step = 0;
        while (filled < windows.Length)
        {
            step = present.Count > 0 ? step + 1 : waiting.Peek().First;
            if (waiting.TryPeek(out var next) && next.First == step)
            {
                while (waiting.TryPeek(out next) && next.First == step)
                {
                    present.Add(waiting.Dequeue());
                }

                present.Sort((a, b) => a.Rank.CompareTo(b.Rank));
            }

            foreach (var run in present)
            {
                windows[filled++] = new Window(run.Segment, step);
            }

            present.RemoveAll(run => run.Last == step);
        }

        return windows;
    }

    /// <summary>The steps at which a segment's windows start, and the segment's place among the others.</summary>
    private sealed record WindowRun(Segment Segment, int Rank, int First, int Last);
}
