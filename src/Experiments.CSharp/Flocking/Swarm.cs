using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using MathNet.Numerics.Statistics;
using Statistics = GtFep.Theory.Statistics;

namespace GtFep.Experiments.Flocking;

/// <summary>One individual's turn: its heading, the sum of its neighbours' headings, and its next heading.</summary>
internal readonly record struct Turn(
    int Individual,
    int Frame,
    Point Heading,
    Point Neighbours,
    int Company,
    Point Next
);

/// <summary>A group's turns and polarisation, from positions alone.</summary>
/// <param name="Individuals">The size of the group.</param>
/// <param name="Turns">Of every individual that moves and has a neighbour, frame by frame.</param>
/// <param name="Polarisation">By frame; NaN where fewer than two individuals move.</param>
/// <param name="Radius">Individuals closer than this are neighbours.</param>
internal sealed record Swarm(int Individuals, Turn[] Turns, double[] Polarisation, double Radius)
{
    /// <summary>Headings are displacements over about this long, which evens out tracking jitter.</summary>
    private const double HeadingSeconds = 0.2;

    private const int StrideWithoutClock = 3;
    private const double LongestStride = 1e6;

    /// <summary>Up to this share of the median speed, an individual has no heading to speak of.</summary>
    private const double StillShare = 0.2;

    /// <summary>The default radius, in median distances to the nearest neighbour.</summary>
    private const double RadiusInSpacings = 3;

    /// <summary>That median is taken over at most this many frames.</summary>
    private const int SpacingFrames = 200;

    /// <summary>The steps of the recording from one frame to the next.</summary>
    public static int Stride(TrackSummary data)
    {
        if (data.StepSeconds is not { } stepSeconds)
        {
            return StrideWithoutClock;
        }

        return (int)Math.Clamp(Math.Round(HeadingSeconds / stepSeconds), 1, LongestStride);
    }

    /// <summary>From a recording, with a frame at every <see cref="Stride"/> steps.</summary>
    public static Swarm From(TrackSet tracks, double? radius)
    {
        var stride = Stride(tracks.Summary);
        var frames = tracks
            .Segments.SelectMany(segment => Sightings(segment, stride))
            .GroupBy(sighting => sighting.Step)
            .OrderBy(frame => frame.Key)
            .Select(frame => frame.ToArray())
            .ToArray();
        return From(tracks.Names.Count, frames, radius, shortest: apart => apart);
    }

    /// <summary>From each agent's place at each step of a flock in a periodic box.</summary>
    public static Swarm From(IReadOnlyList<Point[]> places, double box, double? radius)
    {
        Point Shortest(Point apart) => new(CellList.Shortest(apart.X, box), CellList.Shortest(apart.Y, box));

        Sighting Sight(int agent, int step)
        {
            var place = places[step][agent];
            var arrived = Shortest(place - places[step - 1][agent]);
            var leaves = Shortest(places[step + 1][agent] - place);
            return new Sighting(agent, step, place, arrived, leaves);
        }

        Sighting[] Frame(int step) => [.. places[step].Select((_, agent) => Sight(agent, step))];

        var frames = Enumerable.Range(1, places.Count - 2).Select(Frame).ToArray();
        return From(places[0].Length, frames, radius, Shortest);
    }

    /// <summary>
    /// How far individuals turn to the side that their neighbours head for, as the mean product of the two angles'
    /// sines. It is zero where nobody follows. The interval is over individuals.
    /// </summary>
    public Estimate Following()
    {
        static double Sine(Point heading, Point other) => (heading.X * other.Y) - (heading.Y * other.X);
        static double Towards(Turn turn) =>
            Sine(turn.Heading, turn.Next) * Sine(turn.Heading, turn.Neighbours) / turn.Company;

        var means = Turns.GroupBy(turn => turn.Individual, Towards).Select(turns => turns.Average());
        return Statistics.Mean([.. means.DefaultIfEmpty()]);
    }

    private static IEnumerable<Sighting> Sightings(Segment segment, int stride)
    {
        for (var step = segment.FirstStep; step < segment.EndStep; step++)
        {
            if (step % stride != 0 || step - stride < segment.FirstStep)
            {
                continue;
            }

            var place = segment.At(step);
            var arrived = place - segment.At(step - stride);
            var leaves = step + stride < segment.EndStep ? segment.At(step + stride) - place : default;
            yield return new Sighting(segment.Track, step, place, arrived, leaves);
        }
    }

    private static Swarm From(int individuals, Sighting[][] frames, double? givenRadius, Func<Point, Point> shortest)
    {
        var speeds = frames.SelectMany(frame => frame).Select(sighting => sighting.Arrived.Length);
        var stillSpeed = StillShare * speeds.DefaultIfEmpty().Median();
        bool Moves(Sighting sighting) => sighting.Arrived.Length > stillSpeed;

        var moving = Array.ConvertAll(frames, frame => Array.FindAll(frame, Moves));
        var spacings = Spacings(moving, shortest);
        if (spacings.Length == 0)
        {
            throw new UnsuitableDataException(
                "Estimating precisions needs several individuals that move at the same time."
            );
        }

        var radius = givenRadius ?? (RadiusInSpacings * spacings.Median());
        var finder = new TurnFinder(radius, stillSpeed, shortest);
        var turns = new List<Turn>();
        var polarisation = new double[moving.Length];
        for (var frame = 0; frame < moving.Length; frame++)
        {
            var headings = Array.ConvertAll(moving[frame], sighting => Unit(sighting.Arrived));
            polarisation[frame] = PolarisationOf(headings);
            finder.AddTurns(frame, moving[frame], headings, turns);
        }

        return new Swarm(individuals, [.. turns], polarisation, radius);
    }

    /// <summary>Each individual's distance to its nearest neighbour, in frames at even intervals.</summary>
    private static double[] Spacings(Sighting[][] frames, Func<Point, Point> shortest)
    {
        double ToNearest(Sighting one, Sighting[] frame)
        {
            var others = frame.Where(other => other.Individual != one.Individual);
            return others.Min(other => shortest(other.Place - one.Place).Length);
        }

        var interval = 1 + (frames.Length / SpacingFrames);
        var sampled = frames.Where((frame, index) => frame.Length > 1 && index % interval == 0);
        return [.. sampled.SelectMany(frame => frame.Select(one => ToNearest(one, frame)))];
    }

    private static double PolarisationOf(Point[] headings)
    {
        if (headings.Length < 2)
        {
            return double.NaN;
        }

        return headings.Aggregate((sum, heading) => sum + heading).Length / headings.Length;
    }

    private static Point Unit(Point vector) => 1 / vector.Length * vector;

    /// <summary>An individual in one frame, with its displacements from the frame before and to the next.</summary>
    private readonly record struct Sighting(int Individual, int Step, Point Place, Point Arrived, Point Leaves);

    /// <summary>The sum of an individual's neighbours' headings, and their number.</summary>
    private readonly record struct Company(Point HeadingSum, int Size);

    private sealed class TurnFinder(double radius, double stillSpeed, Func<Point, Point> shortest)
    {
        /// <summary>Adds the turn of each individual that has company and goes on moving.</summary>
        public void AddTurns(int frame, Sighting[] sightings, Point[] headings, List<Turn> turns)
        {
            for (var i = 0; i < sightings.Length; i++)
            {
                var sighting = sightings[i];
                var company = CompanyOf(i, sightings, headings);
                if (company.Size > 0 && sighting.Leaves.Length > stillSpeed)
                {
                    var next = Unit(sighting.Leaves);
                    turns.Add(new(sighting.Individual, frame, headings[i], company.HeadingSum, company.Size, next));
                }
            }
        }

        private Company CompanyOf(int own, Sighting[] sightings, Point[] headings)
        {
            Point sum = default;
            var size = 0;
            for (var other = 0; other < sightings.Length; other++)
            {
                var apart = shortest(sightings[other].Place - sightings[own].Place);
                if (other != own && apart.Dot(apart) < radius * radius)
                {
                    sum += headings[other];
                    size++;
                }
            }

            return new Company(sum, size);
        }
    }
}
