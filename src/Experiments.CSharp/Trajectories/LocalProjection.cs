namespace GtFep.Experiments.Trajectories;

/// <summary>
/// WGS84 degrees to metres east and north, on the plane that touches the ellipsoid at an origin. Far places are rolled
/// out onto it, so that they keep their distance and bearing from the origin.
/// </summary>
internal readonly struct LocalProjection
{
    private const double EquatorRadius = 6378137;
    private const double MeanRadius = 6371009;

    /// <summary>Within this many metres, an arc and its shadow on the plane differ by under a millimetre.</summary>
    private const double FlatWithin = 5000;

    private const double EccentricitySquared = 6.69437999014e-3;
    private const double Radians = Math.PI / 180;
    private readonly Point origin;
    private readonly double originSin;
    private readonly double originCos;
    private readonly MeridianPoint originOnMeridian;
    private readonly double meridianRadius;

    public LocalProjection(Point origin)
    {
        this.origin = origin;
        (originSin, originCos) = Math.SinCos(origin.Y * Radians);
        originOnMeridian = OnMeridian(origin.Y);
        var squeeze = 1 - (EccentricitySquared * originSin * originSin);
        meridianRadius = EquatorRadius * (1 - EccentricitySquared) / Math.Pow(squeeze, 1.5);
    }

    public Point ToMetres(Point degrees)
    {
        var place = OnMeridian(degrees.Y);
        var (sin, cos) = Math.SinCos((degrees.X - origin.X) * Radians);
        var alongAxis = place.AboveEquator - originOnMeridian.AboveEquator;
        var outward = (place.FromAxis * cos) - originOnMeridian.FromAxis;
        var east = place.FromAxis * sin;
        var north = (originCos * alongAxis) - (originSin * outward);
        var shadow = new Point(east, north);
        var up = (originSin * alongAxis) + (originCos * outward);
        if (shadow.Length < FlatWithin && up > -FlatWithin)
        {
            return shadow;
        }

        var arc = MeanRadius * Math.Atan2(shadow.Length, MeanRadius + up);
        return shadow.Length > 0 ? arc / shadow.Length * shadow : new Point(arc, 0);
    }

    /// <summary>The inverse to first order, which is good to a millimetre within 100 m of the origin.</summary>
    public Point ToDegrees(Point metres)
    {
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
