using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Driving;

/// <summary>
/// Kalman filters for eight vehicles, on the offset and the speed error, both read with the same assumed variance.
/// </summary>
internal struct OffsetFilter(double offsetVariance, double speedVariance)
{
    // The covariance matrix of the estimate, with p for the offset and v for the speed error.
    private Lanes pp = Vector512.Create(offsetVariance);
    private Lanes pv;
    private Lanes vv = Vector512.Create(speedVariance);

    public Lanes Offset { get; private set; }

    public Lanes Speed { get; private set; }

    /// <summary>
    /// The speed changes by a known amount and an unknown one of the given variance; then the vehicle moves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Predict(Lanes speedChange, double changeVariance, double seconds)
    {
        Speed += speedChange;
        Offset += Speed * seconds;
        vv += Vector512.Create(changeVariance);
        pp += seconds * ((2 * pv) + (seconds * vv));
        pv += seconds * vv;
    }

    /// <summary>Takes in one reading of the offset and one of the speed error, each of the given variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Correct(Lanes offset, Lanes speed, Lanes variance)
    {
        // The gain P(P + variance × identity)⁻¹ is symmetric, so it has three distinct entries.
        var inverseDeterminant = Lanes.One / (((pp + variance) * (vv + variance)) - (pv * pv));
        var offsetGain = ((pp * (vv + variance)) - (pv * pv)) * inverseDeterminant;
        var crossGain = pv * variance * inverseDeterminant;
        var speedGain = ((vv * (pp + variance)) - (pv * pv)) * inverseDeterminant;

        var offsetSurprise = offset - Offset;
        var speedSurprise = speed - Speed;
        Offset += (offsetGain * offsetSurprise) + (crossGain * speedSurprise);
        Speed += (crossGain * offsetSurprise) + (speedGain * speedSurprise);

        // With noise of the form variance × identity, the posterior covariance is the gain times that variance.
        pp = offsetGain * variance;
        pv = crossGain * variance;
        vv = speedGain * variance;
    }
}
