using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Forecasting;

/// <summary>One individual in a scene. Velocities are per step.</summary>
/// <param name="Window">Its past and future positions.</param>
/// <param name="Velocity">The least-squares slope of its ten past positions.</param>
/// <param name="Onward">The constant velocity that best fits its five future positions.</param>
internal sealed record Mover(Window Window, Point Velocity, Point Onward)
{
    /// <summary>Σ(t − t̄)² over ten readings: a slope is this many times as precise as one reading.</summary>
    public const double SlopePrecision = 82.5;

    /// <summary>The mean of h² over the five horizons.</summary>
    public const double HorizonSquare = 11;

    /// <summary>t̄, the mean of the ten readings' times.</summary>
    private const double MeanTime = 4.5;

    /// <summary>The index of the last position seen.</summary>
    private const int Present = TrackSet.Past - 1;

    /// <summary>Where it was last seen.</summary>
    public Point Place { get; } = Window.Now;

    public static Mover Of(Window window) => new(window, PastSlope(window.Positions), FutureSlope(window.Positions));

    /// <summary>The mean squared error that forecasting this velocity saves against "stays where it is".</summary>
    public double Saved(Point forecast) => HorizonSquare * ((2 * Onward.Dot(forecast)) - forecast.Dot(forecast));

    /// <summary>The mean distance from that forecast to the truth.</summary>
    public double Error(Point forecast)
    {
        var positions = Window.Positions;
        var sum = 0.0;
        for (var ahead = 1; ahead <= TrackSet.Future; ahead++)
        {
            var travelled = positions[Present + ahead] - positions[Present];
            sum += (travelled - (ahead * forecast)).Length;
        }

        return sum / TrackSet.Future;
    }

    public double DistanceTo(Mover other) => (Place - other.Place).Length;

    private static Point PastSlope(ReadOnlySpan<Point> positions)
    {
        Point slope = default;
        for (var time = 0; time < TrackSet.Past; time++)
        {
            var weight = (time - MeanTime) / SlopePrecision;
            slope += weight * (positions[time] - positions[Present]);
        }

        return slope;
    }

    private static Point FutureSlope(ReadOnlySpan<Point> positions)
    {
        Point slope = default;
        for (var ahead = 1; ahead <= TrackSet.Future; ahead++)
        {
            var weight = ahead / (TrackSet.Future * HorizonSquare);
            var travelled = positions[Present + ahead] - positions[Present];
            slope += weight * travelled;
        }

        return slope;
    }
}
