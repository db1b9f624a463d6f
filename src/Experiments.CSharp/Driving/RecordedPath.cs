using System.Runtime.CompilerServices;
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

    /// <summary>The path is cut into so many equal parts, each of which knows the piece that it starts in.</summary>
    private const int Parts = 512;

    private readonly Piece[] pieces;
    private readonly int[] firstPieceOfPart = new int[Parts];
    private readonly double partsPerLength;

    /// <param name="recorded">The place at each step of an episode.</param>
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

        pieces = PiecesBetween(keptCorners, keptLengths);
        partsPerLength = Parts / keptLengths[^1];
        for (var part = 1; part < Parts; part++)
        {
            // From a little before the part, so that rounding cannot overshoot.
            firstPieceOfPart[part] = PieceAt((part - 0.01) / partsPerLength, from: firstPieceOfPart[part - 1]);
        }

        Targets = Array.ConvertAll(Reference, At);
        SpeedChanges = [.. Enumerable.Range(0, recorded.Length - 1).Select(SpeedChangeAt)];
    }

    /// <summary>The distance along the path at each step.</summary>
    public double[] Reference { get; }

    /// <summary>The place on the path at each step.</summary>
    public Point[] Targets { get; }

    /// <summary>By how much the recorded speed changes at each step.</summary>
    public double[] SpeedChanges { get; }

    /// <summary>The place at this distance along the path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point At(double distance)
    {
        ref readonly var piece = ref pieces[PieceAt(distance)];
        return piece.Corner + ((distance - piece.Start) * piece.Direction);
    }

    public double HeadingAt(double distance)
    {
        var direction = pieces[PieceAt(distance)].Direction;
        return Math.Atan2(direction.Y, direction.X);
    }

    private static Piece[] PiecesBetween(List<Point> corners, List<double> lengths)
    {
        Piece From(int corner)
        {
            var direction = 1 / (lengths[corner + 1] - lengths[corner]) * (corners[corner + 1] - corners[corner]);
            var end = corner + 2 == corners.Count ? double.PositiveInfinity : lengths[corner + 1];
            return new Piece(corners[corner], direction, lengths[corner], end);
        }

        return [.. Enumerable.Range(0, corners.Count - 1).Select(From)];
    }

    private static Point DriftDirection(Point[] recorded)
    {
        var drift = recorded[^1] - recorded[0];
        return drift.Length > 0 ? 1 / drift.Length * drift : new Point(1, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PieceAt(double distance)
    {
        var part = double.MinNative(double.MaxNative(distance * partsPerLength, 0), Parts - 1);
        return PieceAt(distance, from: firstPieceOfPart[double.ConvertToIntegerNative<int>(part)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PieceAt(double distance, int from)
    {
        // The first step is often needed, and so is taken without a branch.
        var piece = from + (distance > pieces[from].End ? 1 : 0);
        while (distance > pieces[piece].End)
        {
            piece++;
        }

        return piece;
    }

    private double SpeedChangeAt(int step) =>
        step == 0 ? 0 : (Reference[step + 1] - (2 * Reference[step]) + Reference[step - 1]) / Traffic.StepSeconds;

    /// <summary>A straight piece, with the distances along the path at which it starts and ends.</summary>
    private readonly record struct Piece(Point Corner, Point Direction, double Start, double End);
}
