using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Driving;

/// <summary>The distances from each of eight vehicles to the three nearest others.</summary>
internal struct Gaps
{
    /// <summary>Stands for the distance to a neighbour that does not exist.</summary>
    public const double Far = 1e6;

    public Lanes Nearest;
    public Lanes Second;
    public Lanes Third;

    /// <summary>Finds them without a branch, for the vehicles from <paramref name="first"/> on.</summary>
    /// <param name="x">The places of all vehicles, padded to whole vectors.</param>
    /// <param name="y">The same for y.</param>
    /// <param name="vehicles">Their number, without the padding.</param>
    /// <param name="first">The vehicle in the first lane.</param>
    public void Measure(double[] x, double[] y, int vehicles, int first)
    {
        var none = Vector512.Create(Far * Far);
        var ownX = Vector512.Create(x, first);
        var ownY = Vector512.Create(y, first);
        var untilOwn = Vector512<long>.Indices + Vector512.Create((long)first);
        var (least, middle, most) = (none, none, none);
        var othersX = x.AsSpan(0, vehicles);
        var othersY = y.AsSpan(0, vehicles);
        for (var other = 0; other < othersX.Length; other++)
        {
            var dx = Vector512.Create(othersX[other]) - ownX;
            var dy = Vector512.Create(othersY[other]) - ownY;
            var isOwn = Vector512.Equals(untilOwn, Vector512<long>.Zero).AsDouble();
            var square = Vector512.ConditionalSelect(isOwn, none, (dx * dx) + (dy * dy));
            most = Vector512.MinNative(most, Vector512.MaxNative(middle, square));
            middle = Vector512.MinNative(middle, Vector512.MaxNative(least, square));
            least = Vector512.MinNative(least, square);
            untilOwn -= Vector512<long>.One;
        }

        Nearest = Vector512.Sqrt(least);
        Second = Vector512.Sqrt(middle);
        Third = Vector512.Sqrt(most);
    }
}
