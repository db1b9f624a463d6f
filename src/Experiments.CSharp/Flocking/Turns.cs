using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GtFep.Experiments.Flocking;

/// <summary>
/// Cosines and sines of many angles. The library's vector version fuses multiplications where the processor can, and
/// a flock amplifies the last bit, so this one uses plain arithmetic to give the same flock on every processor.
/// </summary>
internal static class Turns
{
    /// <summary>Of each angle times the scale, to 1e-10. The arrays must reach to the next multiple of eight.</summary>
    public static void CosSin(double[] angles, double scale, int count, double[] cos, double[] sin)
    {
        for (var i = 0; i < count; i += Vector512<double>.Count)
        {
            // Less its whole turns, a quarter of the angle is within ±π/4, where short Taylor series suffice.
            var turns = Vector512.Create(angles, i) * scale * (1 / Math.Tau);
            var quarter = (turns - Vector512.Round(turns)) * (Math.PI / 2);
            var square = quarter * quarter;
            var quarterSin = quarter * SinOverAngle(square);
            var quarterCos = Cos(square);

            // The double-angle formulas, twice.
            var halfCos = (quarterCos * quarterCos) - (quarterSin * quarterSin);
            var halfSin = (quarterSin + quarterSin) * quarterCos;
            var wholeCos = (halfCos * halfCos) - (halfSin * halfSin);
            var wholeSin = (halfSin + halfSin) * halfCos;
            wholeCos.CopyTo(cos, i);
            wholeSin.CopyTo(sin, i);
        }
    }

    /// <summary>sin(x)/x from x², by Horner's rule on the coefficients ±1/n! for odd n up to 11.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SinOverAngle(Vector512<double> square)
    {
        var sum = (square * (-1.0 / 39916800)) + Vector512.Create(1.0 / 362880);
        sum = (sum * square) + Vector512.Create(-1.0 / 5040);
        sum = (sum * square) + Vector512.Create(1.0 / 120);
        sum = (sum * square) + Vector512.Create(-1.0 / 6);
        return (sum * square) + Vector512.Create(1.0);
    }

    /// <summary>cos(x) from x², by Horner's rule on the coefficients ±1/n! for even n up to 12.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Cos(Vector512<double> square)
    {
        var sum = (square * (1.0 / 479001600)) + Vector512.Create(-1.0 / 3628800);
        sum = (sum * square) + Vector512.Create(1.0 / 40320);
        sum = (sum * square) + Vector512.Create(-1.0 / 720);
        sum = (sum * square) + Vector512.Create(1.0 / 24);
        sum = (sum * square) + Vector512.Create(-1.0 / 2);
        return (sum * square) + Vector512.Create(1.0);
    }
}
