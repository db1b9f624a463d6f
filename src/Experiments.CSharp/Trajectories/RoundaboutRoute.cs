namespace GtFep.Experiments.Trajectories;

/// <summary>
/// A way through a single-lane roundabout with four arms, anticlockwise, in metres: straight in, a bend onto the
/// ring, <paramref name="Quarters"/> arms further round, a bend off it, and straight out.
/// </summary>
internal readonly record struct RoundaboutRoute(int Arm, int Quarters)
{
    public const double YieldLine = 75;
    public const double RingRadius = 16;
    public const double RingLength = 2 * Math.PI * RingRadius;
    private const double BendRadius = 10;
    private const double LaneOffset = 2.5;

    /// <summary>How far round from its arm's axis a bend touches the ring.</summary>
    private static readonly double Touch = Math.Asin((LaneOffset + BendRadius) / (RingRadius + BendRadius));

    public static double Merge { get; } = YieldLine + (BendRadius * ((Math.PI / 2) - Touch));

    public int ExitArm => (Arm + Quarters) % 4;

    public double Diverge => Merge + (RingRadius * ((Quarters * Math.PI / 2) - (2 * Touch)));

    public double Length => Diverge + Merge;

    /// <summary>Where on the ring a vehicle is; on the bends, where it would be had it kept to the ring.</summary>
    public double OnRing(double travelled) => (RingRadius * ((Arm * Math.PI / 2) + Touch)) + travelled - Merge;

    public Point At(double travelled)
    {
        if (travelled <= Merge)
        {
            return Turned(Approach(travelled), Arm * Math.PI / 2);
        }

        if (travelled <= Diverge)
        {
            return Turned(new Point(RingRadius, 0), OnRing(travelled) / RingRadius);
        }

        var mirrored = Approach(Length - travelled);
        return Turned(mirrored with { Y = -mirrored.Y }, ExitArm * Math.PI / 2);
    }

    private static Point Approach(double travelled)
    {
        var centre = Turned(new Point(RingRadius + BendRadius, 0), Touch);
        return travelled <= YieldLine
            ? new Point(centre.X + YieldLine - travelled, LaneOffset)
            : centre + Turned(new Point(0, -BendRadius), (YieldLine - travelled) / BendRadius);
    }

    private static Point Turned(Point point, double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new Point((cos * point.X) - (sin * point.Y), (sin * point.X) + (cos * point.Y));
    }
}
