namespace GtFep.Experiments.Trajectories;

/// <summary>
/// A way through a single-lane roundabout with four arms, anticlockwise, in metres: straight in, a bend onto the
/// ring, <paramref name="Quarters"/> arms further round, a bend off it, and straight out.
/// </summary>
internal readonly record struct RoundaboutRoute(int Arm, int Quarters)
{
    public const int Arms = 4;
    public const double YieldLine = 75;
    public const double RingRadius = 16;
    public const double RingLength = 2 * Math.PI * RingRadius;
    private const double BendRadius = 10;
    private const double LaneOffset = 2.5;
    private const double QuarterTurn = Math.PI / 2;

    /// <summary>How far round from its arm's axis a bend touches the ring.</summary>
    private static readonly double Touch = Math.Asin((LaneOffset + BendRadius) / (RingRadius + BendRadius));

    private static readonly Point BendCentre = Turned(new Point(RingRadius + BendRadius, 0), Touch);

    /// <summary>The distance travelled on joining the ring.</summary>
    public static double Merge { get; } = YieldLine + (BendRadius * (QuarterTurn - Touch));

    public int ExitArm { get; } = (Arm + Quarters) % Arms;

    /// <summary>The distance travelled on leaving the ring.</summary>
    public double Diverge { get; } = Merge + (RingRadius * ((Quarters * QuarterTurn) - (2 * Touch)));

    public double Length => Diverge + Merge;

    /// <summary>Where on the ring a vehicle is; on the bends, where it would be had it kept to the ring.</summary>
    public double OnRing(double travelled)
    {
        var mergeAngle = (Arm * QuarterTurn) + Touch;
        return (RingRadius * mergeAngle) + travelled - Merge;
    }

    public Point At(double travelled)
    {
        if (travelled <= Merge)
        {
            return Turned(Approach(travelled), Arm * QuarterTurn);
        }

        if (travelled <= Diverge)
        {
            return Turned(new Point(RingRadius, 0), OnRing(travelled) / RingRadius);
        }

        // The way out is the way in, mirrored and driven backwards.
        var mirrored = Approach(Length - travelled);
        return Turned(mirrored with { Y = -mirrored.Y }, ExitArm * QuarterTurn);
    }

    private static Point Approach(double travelled)
    {
        if (travelled <= YieldLine)
        {
            return new Point(BendCentre.X + YieldLine - travelled, LaneOffset);
        }

        var bendAngle = (YieldLine - travelled) / BendRadius;
        return BendCentre + Turned(new Point(0, -BendRadius), bendAngle);
    }

    private static Point Turned(Point point, double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new Point((cos * point.X) - (sin * point.Y), (sin * point.X) + (cos * point.Y));
    }
}
