using System.Runtime.Intrinsics;

namespace GtFep.Experiments.Flocking;

/// <summary>
/// Cosines and sines of many angles. The library's vector version fuses multiplications where the processor can, and
/// a flock amplifies the last bit, so this one uses plain arithmetic to give the same flock on every processor.
/// </summary>
internal static class Turns
{
    /// <summary>Accurate to 1e-10. The arrays must reach to the next multiple of eight.</summary>
    public static void CosSin(double[] angles, int count, double[] cos, double[] sin)
    {
        for (var i = 0; i < count; i += Vector512<double>.Count)
        {
            // Taylor series for a quarter of the angle, which is within ±π/4, then the double-angle formulas twice.
            var turns = Vector512.Create(angles, i) * (1 / Math.Tau);
            var x = (turns - Vector512.Round(turns)) * (Math.PI / 2);
            var z = x * x;
            var s =
                x
                * Next(
                    Next(
                        Next(Next(Next(z * (-1.0 / 39916800), 1.0 / 362880) * z, -1.0 / 5040) * z, 1.0 / 120) * z,
                        -1.0 / 6
                    ) * z,
                    1
                );
            var c = Next(
                Next(
                    Next(
                        Next(Next(Next(z * (1.0 / 479001600), -1.0 / 3628800) * z, 1.0 / 40320) * z, -1.0 / 720) * z,
                        1.0 / 24
                    ) * z,
                    -0.5
                ) * z,
                1
            );
            (c, s) = ((c * c) - (s * s), (s + s) * c);
            ((c * c) - (s * s)).CopyTo(cos, i);
            ((s + s) * c).CopyTo(sin, i);
        }
    }

    private static Vector512<double> Next(Vector512<double> sum, double coefficient) =>
        sum + Vector512.Create(coefficient);
}
