using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Driving;

/// <summary>Vehicles that share the road for one episode.</summary>
/// <param name="Paths">One for each vehicle.</param>
/// <param name="RecordedSeconds">How much recording the episode's 20 s are made from; less is played slowly.</param>
/// <param name="CollisionDistance">
/// 3 m, or three quarters of the closest recorded approach, so that collisions can be avoided.
/// </param>
internal sealed record Traffic(RecordedPath[] Paths, double RecordedSeconds, double CollisionDistance)
{
    public const int Steps = 100;
    public const double StepSeconds = 0.2;
    public const double AssumedFps = 25;

    private const double ShortestSeconds = 2;
    private const int FewestVehicles = 2;
    private const double LargestCollisionDistance = 3;
    private const double ShareOfClosestApproach = 0.75;

    /// <summary>A vehicle counts as moving if it travels this share of the longest way.</summary>
    private const double MovingShare = 0.1;

    /// <summary>Keeps rounding error from adding a frame to the episode.</summary>
    private const double FrameTolerance = 1e-6;

    /// <summary>The paths again, by step and block of eight vehicles.</summary>
    public RecordedLanes[][] InLanes { get; } = RecordedLanes.Of(Paths);

    public int Blocks => InLanes[0].Length;

    /// <summary>The earliest of the longest stretches in which enough tracks are present throughout.</summary>
    public static Traffic From(TrackSet tracks, int vehicles)
    {
        var frameSeconds = tracks.Summary.StepSeconds ?? (1 / AssumedFps);
        var episodeFrames = Math.Ceiling((Steps * StepSeconds / frameSeconds) - FrameTolerance);
        var wantedFrames = (int)Math.Min(int.MaxValue / 2, episodeFrames);
        var byStart = tracks.Segments.OrderBy(segment => segment.FirstStep).ToArray();
        for (var count = vehicles; count >= FewestVehicles; count--)
        {
            var stretch = LongestStretch(byStart, count, wantedFrames);
            var recordedSeconds = stretch.Frames * frameSeconds;
            if (recordedSeconds >= ShortestSeconds)
            {
                var paths = Neighbours(PathsThroughout(byStart, stretch), count);
                return new Traffic(paths, recordedSeconds, CollisionDistanceOf(paths));
            }
        }

        var rate = tracks.Summary.StepSeconds is null
            ? $" It takes {AssumedFps} steps as a second; give the true rate with --fps."
            : "";
        throw new UnsuitableDataException(
            $"The control task needs two tracks that are both present, without gaps, for {ShortestSeconds} s.{rate}"
        );
    }

    private static Stretch LongestStretch(Segment[] byStart, int count, int wantedFrames)
    {
        // The latest ends among the tracks begun so far; the earliest of those limits the stretch.
        var ends = new PriorityQueue<int, int>();
        var longest = new Stretch(Start: 0, Frames: 0);
        foreach (var segment in byStart)
        {
            ends.Enqueue(segment.EndStep, segment.EndStep);
            if (ends.Count > count)
            {
                ends.Dequeue();
            }

            if (ends.Count < count)
            {
                continue;
            }

            var frames = Math.Min(wantedFrames, ends.Peek() - 1 - segment.FirstStep);
            if (frames > longest.Frames)
            {
                longest = new Stretch(segment.FirstStep, frames);
            }
        }

        return longest;
    }

    private static RecordedPath[] PathsThroughout(Segment[] segments, Stretch stretch) =>
        segments.Where(stretch.IsWithin).Select(segment => new RecordedPath(Resample(segment, stretch))).ToArray();

    /// <summary>The segment's place at each step of the episode, interpolated between frames.</summary>
    private static Point[] Resample(Segment segment, Stretch stretch)
    {
        var places = new Point[Steps + 1];
        for (var step = 0; step <= Steps; step++)
        {
            var frame = (double)step * stretch.Frames / Steps;
            var frameBefore = Math.Min((int)frame, stretch.Frames - 1);
            var from = segment.At(stretch.Start + frameBefore);
            var to = segment.At(stretch.Start + frameBefore + 1);
            places[step] = from + ((frame - frameBefore) * (to - from));
        }

        return places;
    }

    /// <summary>The vehicle of median travel among those that move, and those that come closest to it.</summary>
    private static RecordedPath[] Neighbours(RecordedPath[] present, int count)
    {
        var byTravel = present.OrderByDescending(Travel).ToArray();
        var longestTravel = Travel(byTravel[0]);
        var moving = byTravel.Count(path => Travel(path) >= MovingShare * longestTravel);
        var median = byTravel[moving / 2];
        var candidates = byTravel.Take(Math.Max(count, moving));
        return [.. candidates.OrderBy(path => ClosestApproach(path, median)).Take(count)];
    }

    private static double CollisionDistanceOf(RecordedPath[] paths)
    {
        var approaches = paths.SelectMany((path, i) => paths.Take(i).Select(other => ClosestApproach(path, other)));
        return Math.Min(LargestCollisionDistance, ShareOfClosestApproach * approaches.Min());
    }

    private static double Travel(RecordedPath path) => path.Reference[^1];

    private static double ClosestApproach(RecordedPath a, RecordedPath b) =>
        a.Targets.Zip(b.Targets, (p, q) => (p - q).Length).Min();

    /// <summary>The recording from frame Start to frame Start + Frames, both included.</summary>
    private readonly record struct Stretch(int Start, int Frames)
    {
        public bool IsWithin(Segment segment) => segment.FirstStep <= Start && segment.EndStep > Start + Frames;
    }
}
