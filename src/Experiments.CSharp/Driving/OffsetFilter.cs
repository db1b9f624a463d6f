namespace GtFep.Experiments.Driving;

/// <summary>A Kalman filter on a vehicle's offset and speed error, both read with the same assumed variance.</summary>
internal struct OffsetFilter(double offsetVariance, double speedVariance)
{
    private double pp = offsetVariance,
        pv,
        vv = speedVariance;

    public double Offset { get; private set; }

    public double Speed { get; private set; }

    /// <summary>The speed changes by a known amount and an unknown one of the given variance; then the vehicle moves.</summary>
    public void Predict(double speedChange, double changeVariance, double seconds)
    {
        Speed += speedChange;
        Offset += Speed * seconds;
        vv += changeVariance;
        pp += seconds * ((2 * pv) + (seconds * vv));
        pv += seconds * vv;
    }

    public void Correct(double offset, double speed, double variance)
    {
        var scale = 1 / (((pp + variance) * (vv + variance)) - (pv * pv));
        var (a, b, c) = (
            ((pp * (vv + variance)) - (pv * pv)) * scale,
            pv * variance * scale,
            ((vv * (pp + variance)) - (pv * pv)) * scale
        );
        var (offsetSurprise, speedSurprise) = (offset - Offset, speed - Speed);
        Offset += (a * offsetSurprise) + (b * speedSurprise);
        Speed += (b * offsetSurprise) + (c * speedSurprise);
        // With noise of the form variance × identity, the posterior covariance is the gain times that variance.
        (pp, pv, vv) = (a * variance, b * variance, c * variance);
    }
}
