using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Driving;

/// <summary>
/// A vehicle's recorded path, which goes on straight beyond its ends, and how far along it the recording is at each
/// step.
/// </summary>
internal sealed class RecordedPath
{
    /// <summary>Corners are this far apart, so that the jitter of a parked vehicle adds no length.</summary>
    private const double Spacing = 0.5;

    private readonly Point[] corners;

    /// <summary>The distance along the path to each corner.</summary>
    private readonly double[] lengths;

    /// <summary>The unit vector along each piece, from one corner to the next.</summary>
    private readonly Point[] directions;

    public RecordedPath(Point[] recorded)
    {
        List<Point> keptCorners = [recorded[0]];
        List<double> keptLengths = [0];
        Reference = new double[recorded.Length];
        for (var step = 0; step < recorded.Length; step++)
        {
            var fromLastCorner = (recorded[step] - keptCorners[^1]).Length;
            Reference[step] = keptLengths[^1] + fromLastCorner;
            if (fromLastCorner >= Spacing)
            {
                keptCorners.Add(recorded[step]);
                keptLengths.Add(Reference[step]);
            }
        }

        // A parked vehicle still needs one piece to drive along.
        if (keptCorners.Count == 1)
        {
            keptCorners.Add(recorded[0] + DriftDirection(recorded));
            keptLengths.Add(1);
        }

        corners = [.. keptCorners];
        lengths = [.. keptLengths];
        directions = [.. Enumerable.Range(0, corners.Length - 1).Select(DirectionOf)];
        var piece = 0;
        Targets = Array.ConvertAll(Reference, distance => At(distance, ref piece));
    }

    /// <summary>The distance along the path at each step.</summary>
    public double[] Reference { get; }

    /// <summary>The place on the path at each step.</summary>
    public Point[] Targets { get; }

    /// <summary>
    /// The place at this distance along the path. <paramref name="piece"/> is where the last look-up ended, which is
    /// nearly always right again.
    /// </summary>
    public Point At(double distance, ref int piece)
    {
        while (piece < directions.Length - 1 && distance > lengths[piece + 1])
        {
            piece++;
        }

        while (piece > 0 && distance < lengths[piece])
        {
            piece--;
        }

        return corners[piece] + ((distance - lengths[piece]) * directions[piece]);
    }

    public double Heading(int piece) => Math.Atan2(directions[piece].Y, directions[piece].X);

    private static Point DriftDirection(Point[] recorded)
    {
        var drift = recorded[^1] - recorded[0];
        return drift.Length > 0 ? 1 / drift.Length * drift : new Point(1, 0);
    }

    private Point DirectionOf(int piece)
    {
        var length = lengths[piece + 1] - lengths[piece];
        return 1 / length * (corners[piece + 1] - corners[piece]);
    }
}
