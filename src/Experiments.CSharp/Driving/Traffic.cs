using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Driving;

/// <summary>Vehicles that share the road for one episode.</summary>
/// <param name="RecordedSeconds">How much recording the episode's 20 s are made from; less is played slowly.</param>
/// <param name="CollisionDistance">3 m, or three quarters of the closest recorded approach, so that collisions can be avoided.</param>
internal sealed record Traffic(RecordedPath[] Paths, double RecordedSeconds, double CollisionDistance)
{
    public const int Steps = 100;
    public const double StepSeconds = 0.2;
    public const double AssumedFps = 25;
    private const double ShortestSeconds = 2;

    /// <summary>The earliest of the longest stretches in which enough tracks are present throughout.</summary>
    public static Traffic From(TrackSet tracks, int vehicles)
    {
        var seconds = tracks.Summary.StepSeconds ?? (1 / AssumedFps);
        var wanted = (int)Math.Min(int.MaxValue / 2, Math.Ceiling((Steps * StepSeconds / seconds) - 1e-6));
        var byStart = tracks.Segments.OrderBy(segment => segment.FirstStep).ToArray();
        for (var count = vehicles; count >= 2; count--)
        {
            // The latest ends among the tracks begun so far; the earliest of those limits the stretch.
            var ends = new PriorityQueue<int, int>();
            var (start, span) = (0, 0);
            foreach (var segment in byStart)
            {
                ends.Enqueue(segment.EndStep, segment.EndStep);
                if (ends.Count > count)
                {
                    ends.Dequeue();
                }

                if (
                    ends.Count == count
                    && Math.Min(wanted, ends.Peek() - 1 - segment.FirstStep) is var length
                    && length > span
                )
                {
                    (start, span) = (segment.FirstStep, length);
                }
            }

            if (span * seconds >= ShortestSeconds)
            {
                var present = byStart.Where(segment => segment.FirstStep <= start && segment.EndStep > start + span);
                var paths = Neighbours(
                    [.. present.Select(segment => new RecordedPath(Resample(segment, start, span)))],
                    count
                );
                var closest = paths.SelectMany((path, i) => paths.Take(i).Select(other => Approach(path, other))).Min();
                return new Traffic(paths, span * seconds, Math.Min(3, 0.75 * closest));
            }
        }

        throw new UnsuitableDataException(
            $"The control task needs two tracks that are both present, without gaps, for {ShortestSeconds} s."
        );
    }

    private static Point[] Resample(Segment segment, int start, int span) =>
        [
            .. Enumerable
                .Range(0, Steps + 1)
                .Select(step =>
                {
                    var place = (double)step * span / Steps;
                    var before = Math.Min((int)place, span - 1);
                    return segment.At(start + before)
                        + ((place - before) * (segment.At(start + before + 1) - segment.At(start + before)));
                }),
        ];

    /// <summary>The vehicle of median travel among those that move, and those that come closest to it.</summary>
    private static RecordedPath[] Neighbours(RecordedPath[] present, int count)
    {
        var travelled = present.OrderByDescending(path => path.Reference[^1]).ToArray();
        var moving = travelled.Count(path => path.Reference[^1] >= 0.1 * travelled[0].Reference[^1]);
        return
        [
            .. travelled
                .Take(Math.Max(count, moving))
                .OrderBy(path => Approach(path, travelled[moving / 2]))
                .Take(count),
        ];
    }

    private static double Approach(RecordedPath a, RecordedPath b) =>
        a.Targets.Zip(b.Targets, (p, q) => (p - q).Length).Min();
}
