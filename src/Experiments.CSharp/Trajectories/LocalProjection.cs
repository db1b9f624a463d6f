namespace GtFep.Experiments.Trajectories;

/// <summary>WGS84 degrees to metres east and north, on the plane that touches the ellipsoid at an origin.</summary>
internal readonly struct LocalProjection
{
    private const double EquatorRadius = 6378137;
    private const double EccentricitySquared = 6.69437999014e-3;
    private const double Radians = Math.PI / 180;
    private readonly Point origin;
    private readonly double originSin;
    private readonly double originCos;
    private readonly MeridianPoint originOnMeridian;

    public LocalProjection(Point origin)
    {
        this.origin = origin;
        (originSin, originCos) = Math.SinCos(origin.Y * Radians);
        originOnMeridian = OnMeridian(origin.Y);
    }

    public Point ToMetres(Point degrees)
    {
        var place = OnMeridian(degrees.Y);
        var (sin, cos) = Math.SinCos((degrees.X - origin.X) * Radians);
        var alongAxis = place.AboveEquator - originOnMeridian.AboveEquator;
        var outward = (place.FromAxis * cos) - originOnMeridian.FromAxis;
        var east = place.FromAxis * sin;
        var north = (originCos * alongAxis) - (originSin * outward);
        return new Point(east, north);
    }

    /// <summary>The inverse to first order, which is good to a millimetre within 100 m of the origin.</summary>
    public Point ToDegrees(Point metres)
    {
        var squeeze = 1 - (EccentricitySquared * originSin * originSin);
        var meridianRadius = EquatorRadius * (1 - EccentricitySquared) / Math.Pow(squeeze, 1.5);
        var east = metres.X / originOnMeridian.FromAxis / Radians;
        var north = metres.Y / meridianRadius / Radians;
        return origin + new Point(east, north);
    }

    private static MeridianPoint OnMeridian(double latitude)
    {
        var (sin, cos) = Math.SinCos(latitude * Radians);
        var normal = EquatorRadius / Math.Sqrt(1 - (EccentricitySquared * sin * sin));
        return new MeridianPoint(FromAxis: normal * cos, AboveEquator: normal * (1 - EccentricitySquared) * sin);
    }

    private readonly record struct MeridianPoint(double FromAxis, double AboveEquator);
}
