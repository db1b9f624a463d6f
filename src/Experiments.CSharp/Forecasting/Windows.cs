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

    private static readonly ConditionalWeakTable<TrackSet, Windows> Known = [];

    public static Windows Of(TrackSet tracks)
    {
        var windows = Known.GetValue(tracks, Split);
        return windows is { Train.Length: >= FewestForTraining, Validation.Length: > 0, Test.Length: > 0 }
            ? windows
            : throw new UnsuitableDataException(
                $"The recording is too short for forecasting. Split 70/15/15 in time, it gives {windows.Train.Length}, {windows.Validation.Length} and {windows.Test.Length} "
                    + $"windows of {Window.Length} steps, where {FewestForTraining}, 1 and 1 are needed. Use a recording of at least 100 steps."
            );
    }

    private static Windows Split(TrackSet tracks)
    {
        var segments = TrackSet.OfLongTracks(tracks.Segments).ToArray();
        var steps = segments
            .SelectMany(segment => Enumerable.Range(segment.FirstStep, segment.Positions.Length))
            .Select(step => (double)step)
            .ToArray();
        int Cut(double share) =>
            steps.Length == 0 ? 0 : (int)ArrayStatistics.OrderStatisticInplace(steps, 1 + (int)(share * steps.Length));
        Window[] Between(int from, int to) =>
            [
                .. segments
                    .SelectMany(segment =>
                    {
                        var first = Math.Max(from, segment.FirstStep);
                        return Enumerable
                            .Range(first, Math.Max(0, Math.Min(to, segment.EndStep) - Window.Length + 1 - first))
                            .Select(step => new Window(segment, step));
                    })
                    .OrderBy(window => window.Step),
            ];
        var (validation, test) = (Cut(0.7), Cut(0.85));
        return new Windows(Between(0, validation), Between(validation, test), Between(test, int.MaxValue));
    }
}
