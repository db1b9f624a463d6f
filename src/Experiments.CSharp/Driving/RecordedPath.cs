using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Driving;

/// <summary>A vehicle's recorded path, which goes on straight beyond its ends, and how far along it the recording is at each step.</summary>
internal sealed class RecordedPath
{
    /// <summary>Corners are this far apart, so that the jitter of a parked vehicle adds no length.</summary>
    private const double Spacing = 0.5;

    private readonly Point[] corners,
        directions;
    private readonly double[] lengths;

    public RecordedPath(Point[] recorded)
    {
        var (kept, along) = (new List<Point> { recorded[0] }, new List<double> { 0 });
        Reference = new double[recorded.Length];
        for (var step = 0; step < recorded.Length; step++)
        {
            var distance = (recorded[step] - kept[^1]).Length;
            Reference[step] = along[^1] + distance;
            if (distance >= Spacing)
            {
                kept.Add(recorded[step]);
                along.Add(Reference[step]);
            }
        }

        if (kept.Count == 1)
        {
            var drift = recorded[^1] - recorded[0];
            kept.Add(recorded[0] + (drift.Length > 0 ? 1 / drift.Length * drift : new Point(1, 0)));
            along.Add(1);
        }

        (corners, lengths) = ([.. kept], [.. along]);
        directions = [.. kept.Skip(1).Select((corner, i) => 1 / (along[i + 1] - along[i]) * (corner - kept[i]))];
        var piece = 0;
        Targets = Array.ConvertAll(Reference, distance => At(distance, ref piece));
    }

    /// <summary>The distance along the path at each step.</summary>
    public double[] Reference { get; }

    /// <summary>The place on the path at each step.</summary>
    public Point[] Targets { get; }

    /// <param name="piece">Where the last look-up ended, which is nearly always right again.</param>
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
}
