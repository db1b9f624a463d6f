using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Simulated tracks in which it is known whether anyone follows anyone, to try the placebos on.</summary>
internal static class SimulatedMovers
{
    private const int Movers = 60;
    private const int Steps = 600;
    private const int GroupSize = 3;
    private const double Side = 100;
    private const double Speed = 0.3;

    /// <summary>The share of its velocity that a wanderer keeps from one step to the next.</summary>
    private const double Memory = 0.97;

    /// <summary>All set out together, from anywhere.</summary>
    public static TrackSet Straight(RandomStream random) =>
        Each(track => Path(track, 0, Line(Anywhere(random), Velocity(random), Steps)));

    /// <summary>Each is there for a third of the time.</summary>
    public static TrackSet ComingAndGoing(RandomStream random) =>
        Each(track => Path(track, random.NextInt(2 * Steps / 3), Line(Anywhere(random), Velocity(random), Steps / 3)));

    /// <summary>All set out together from one spot, so neighbours move alike though none heeds another.</summary>
    public static TrackSet Dispersing(RandomStream random) =>
        Each(track => Path(track, 0, Line(0.05 * Anywhere(random), Velocity(random), Steps)));

    public static TrackSet Wandering(RandomStream random) =>
        Each(track => Path(track, 0, Wander(Anywhere(random), random)));

    /// <summary>Each goes round its own circle.</summary>
    public static TrackSet Circling(RandomStream random) => Each(track => Path(track, 0, AnyCircle(random)));

    /// <summary>Two rings, one for each direction, on which movers pass through each other.</summary>
    public static TrackSet RingRoad(RandomStream random) =>
        Each(track =>
            Path(track, 0, track % 2 == 0 ? Circle(default, 40, 1, random) : Circle(default, 46, -1, random))
        );

    /// <summary>A straight road with a lane each way, on which movers pass through each other.</summary>
    public static TrackSet SharedLanes(RandomStream random)
    {
        Segment Drive(int track)
        {
            var direction = Either(random);
            var velocity = new Point(direction * Speed * (1 + random.NextDouble()), 0);
            var entry = new Point(-direction * Side / 4, 2 * direction);
            return Path(track, random.NextInt(Steps), Line(entry, velocity, (int)(Side / 2 / velocity.Length)));
        }

        return Each(Drive);
    }

    /// <summary>All are carried round by one steady whirl, and each wanders on top of that.</summary>
    public static TrackSet Whirl(RandomStream random)
    {
        const double TurnPerStep = 0.01;
        static Point Turned(Point place, int step)
        {
            var (sin, cos) = Math.SinCos(TurnPerStep * step);
            return new Point((cos * place.X) - (sin * place.Y), (sin * place.X) + (cos * place.Y));
        }

        Point Start() => Anywhere(random) - new Point(Side / 2, Side / 2);
        return Each(track => Path(track, 0, [.. Wander(Start(), random).Select(Turned)]));
    }

    /// <summary>Groups of three, in which two repeat a wandering leader's path beside it, a few steps late.</summary>
    public static TrackSet Following(RandomStream random) => InGroups(() => Wander(Anywhere(random), random), random);

    /// <summary>The same behind leaders that go straight, which a shift in time leaves on the same line.</summary>
    public static TrackSet Convoys(RandomStream random) =>
        InGroups(() => Line(Anywhere(random), Velocity(random), Steps), random);

    /// <summary>The same behind leaders that go round circles.</summary>
    public static TrackSet CirclingConvoys(RandomStream random) => InGroups(() => AnyCircle(random), random);

    private static TrackSet InGroups(Func<Point[]> lead, RandomStream random)
    {
        const int Lag = 2;
        Point[][] leaders = [.. Enumerable.Range(0, Movers / GroupSize).Select(_ => lead())];
        Segment Follow(int track)
        {
            var beside = 2 * Gaussian(random);
            var path = Array.ConvertAll(leaders[track / GroupSize], place =>
                place + beside + (0.05 * Gaussian(random))
            );
            return Path(track, Lag * (track % GroupSize), path);
        }

        return Each(Follow);
    }

    private static Point[] Line(Point start, Point velocity, int steps) =>
        [.. Enumerable.Range(0, steps).Select(step => start + (step * velocity))];

    private static Point[] AnyCircle(RandomStream random) =>
        Circle(Anywhere(random), 5 + (20 * random.NextDouble()), Either(random), random);

    private static Point[] Circle(Point centre, double radius, int direction, RandomStream random)
    {
        var phase = Math.Tau * random.NextDouble();
        var turn = direction * Speed * (1 + random.NextDouble()) / radius;
        Point At(double angle) => centre + (radius * new Point(Math.Cos(angle), Math.Sin(angle)));
        return [.. Enumerable.Range(0, Steps).Select(step => At(phase + (turn * step)))];
    }

    private static Point[] Wander(Point place, RandomStream random)
    {
        var velocity = Velocity(random);
        var path = new Point[Steps];
        for (var step = 0; step < Steps; step++)
        {
            velocity = (Memory * velocity) + (Math.Sqrt(1 - (Memory * Memory)) * Velocity(random));
            place += velocity;
            path[step] = place;
        }

        return path;
    }

    private static int Either(RandomStream random) => (2 * random.NextInt(2)) - 1;

    private static Point Gaussian(RandomStream random) => new(random.NextGaussian(), random.NextGaussian());

    private static Point Velocity(RandomStream random) => Speed * Gaussian(random);

    private static Point Anywhere(RandomStream random) => Side * new Point(random.NextDouble(), random.NextDouble());

    private static Segment Path(int track, int firstStep, Point[] places) => new(track, firstStep, places, places);

    private static TrackSet Each(Func<int, Segment> path)
    {
        Segment[] segments = [.. Enumerable.Range(0, Movers).Select(path)];
        var rows = segments.Sum(segment => segment.Positions.Length);
        var steps = segments.Max(segment => segment.EndStep);
        var summary = new TrackSummary(
            rows,
            Movers,
            Windows: rows - (Movers * (TrackSet.Past + TrackSet.Future - 1)),
            Unit: "m",
            new Extent(Side, Side),
            Coordinates: "x/y",
            Times: "s",
            StepSeconds: 0.2,
            steps,
            MeanPresent: (double)rows / steps,
            Gaps: 0,
            BlankPositions: 0,
            SkippedRows: 0,
            ShortTracks: 0,
            Simulated: true,
            Columns: new Dictionary<string, string>()
        );
        return new TrackSet([.. segments.Select(segment => $"{segment.Track}")], segments, summary, "", []);
    }
}
