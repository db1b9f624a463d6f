using GtFep.Experiments.Trajectories;
using MathNet.Numerics.Statistics;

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
/// <param name="Polarisation">By frame; NaN where fewer than two individuals move.</param>
internal sealed record Swarm(int Individuals, Turn[] Turns, double[] Polarisation, double Radius)
{
    /// <summary>Headings are displacements over about this long, which evens out tracking jitter.</summary>
    private const double HeadingSeconds = 0.2;

    public static int Stride(TrackSummary data) =>
        data.StepSeconds is { } step ? (int)Math.Clamp(Math.Round(HeadingSeconds / step), 1, 1e6) : 3;

    public static Swarm From(TrackSet tracks, double? radius)
    {
        var stride = Stride(tracks.Summary);
        var frames = tracks
            .Segments.SelectMany(segment =>
                Enumerable
                    .Range(segment.FirstStep, segment.Positions.Length)
                    .Where(step => step % stride == 0 && step - stride >= segment.FirstStep)
                    .Select(step =>
                        (
                            Frame: step / stride,
                            Sighting: new Sighting(
                                segment.Track,
                                segment.At(step),
                                segment.At(step) - segment.At(step - stride),
                                step + stride < segment.EndStep ? segment.At(step + stride) - segment.At(step) : default
                            )
                        )
                    )
            )
            .GroupBy(entry => entry.Frame, entry => entry.Sighting)
            .OrderBy(frame => frame.Key)
            .Select(frame => frame.ToArray())
            .ToArray();
        return From(tracks.Names.Count, frames, radius, apart => apart);
    }

    /// <summary>From each agent's place at each step of a flock in a periodic box.</summary>
    public static Swarm From(IReadOnlyList<Point[]> places, double box, double? radius)
    {
        Point Shortest(Point apart) => new(CellList.Shortest(apart.X, box), CellList.Shortest(apart.Y, box));
        var frames = Enumerable
            .Range(1, places.Count - 2)
            .Select(t =>
                places[t]
                    .Select(
                        (place, i) =>
                            new Sighting(
                                i,
                                place,
                                Shortest(place - places[t - 1][i]),
                                Shortest(places[t + 1][i] - place)
                            )
                    )
                    .ToArray()
            )
            .ToArray();
        return From(places[0].Length, frames, radius, Shortest);
    }

    private static Swarm From(int individuals, Sighting[][] frames, double? given, Func<Point, Point> shortest)
    {
        // A nearly still individual has no heading to speak of.
        var slow =
            0.2
            * frames.SelectMany(frame => frame).Select(sighting => sighting.Arrived.Length).DefaultIfEmpty().Median();
        var moving = Array.ConvertAll(frames, frame =>
            Array.FindAll(frame, sighting => sighting.Arrived.Length > slow)
        );
        var nearest = moving
            .Where((frame, t) => frame.Length > 1 && t % (1 + (moving.Length / 200)) == 0)
            .SelectMany(frame =>
                frame.Select(one =>
                    frame
                        .Where(other => other.Individual != one.Individual)
                        .Min(other => shortest(other.Place - one.Place).Length)
                )
            )
            .ToArray();
        if (nearest.Length == 0)
        {
            throw new UnsuitableDataException(
                "Estimating precisions needs several individuals that move at the same time."
            );
        }

        var radius = given ?? (3 * nearest.Median());
        var (turns, polarisation) = (new List<Turn>(), new double[frames.Length]);
        for (var t = 0; t < moving.Length; t++)
        {
            var frame = moving[t];
            var headings = Array.ConvertAll(frame, sighting => 1 / sighting.Arrived.Length * sighting.Arrived);
            polarisation[t] = frame.Length < 2 ? double.NaN : headings.Aggregate((a, b) => a + b).Length / frame.Length;
            for (var i = 0; i < frame.Length; i++)
            {
                var (sum, company) = (default(Point), 0);
                for (var j = 0; j < frame.Length; j++)
                {
                    if (
                        j != i
                        && shortest(frame[j].Place - frame[i].Place) is var apart
                        && apart.Dot(apart) < radius * radius
                    )
                    {
                        (sum, company) = (sum + headings[j], company + 1);
                    }
                }

                if (company > 0 && frame[i].Leaves.Length > slow)
                {
                    turns.Add(
                        new Turn(
                            frame[i].Individual,
                            t,
                            headings[i],
                            sum,
                            company,
                            1 / frame[i].Leaves.Length * frame[i].Leaves
                        )
                    );
                }
            }
        }

        return new Swarm(individuals, [.. turns], polarisation, radius);
    }

    private readonly record struct Sighting(int Individual, Point Place, Point Arrived, Point Leaves);
}
