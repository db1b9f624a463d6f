namespace GtFep.Experiments.Trajectories;

/// <summary>WGS84 degrees to metres east and north, on the plane that touches the ellipsoid at an origin.</summary>
internal readonly struct LocalProjection
{
    private const double EquatorRadius = 6378137;
    private const double EccentricitySquared = 6.69437999014e-3;
    private const double Radians = Math.PI / 180;
    private readonly Point origin;
    private readonly double sin,
        cos,
        fromAxis,
        aboveEquator;

    public LocalProjection(Point origin)
    {
        this.origin = origin;
        (sin, cos) = Math.SinCos(origin.Y * Radians);
        (fromAxis, aboveEquator) = OnMeridian(origin.Y);
    }

    public Point ToMetres(Point degrees)
    {
        var (radius, height) = OnMeridian(degrees.Y);
        var (east, outward) = Math.SinCos((degrees.X - origin.X) * Radians);
        return new Point(radius * east, (cos * (height - aboveEquator)) - (sin * ((radius * outward) - fromAxis)));
    }

    /// <summary>The inverse to first order, which is good to a millimetre within 100 m of the origin.</summary>
    public Point ToDegrees(Point metres)
    {
        var meridianRadius =
            EquatorRadius * (1 - EccentricitySquared) / Math.Pow(1 - (EccentricitySquared * sin * sin), 1.5);
        return origin + new Point(metres.X / fromAxis / Radians, metres.Y / meridianRadius / Radians);
    }

    private static (double FromAxis, double AboveEquator) OnMeridian(double latitude)
    {
        var (sin, cos) = Math.SinCos(latitude * Radians);
        var normal = EquatorRadius / Math.Sqrt(1 - (EccentricitySquared * sin * sin));
        return (normal * cos, normal * (1 - EccentricitySquared) * sin);
    }
}
