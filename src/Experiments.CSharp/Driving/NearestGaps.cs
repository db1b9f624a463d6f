using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtFep.Experiments.Trajectories;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Driving;

/// <summary>The distances from a vehicle to the three nearest others.</summary>
internal readonly record struct Gaps(double Nearest, double Second, double Third);

/// <summary>Finds every vehicle's <see cref="Gaps"/>, for eight vehicles at a time and without a branch.</summary>
internal sealed class NearestGaps(int vehicles)
{
    /// <summary>Stands for the distance to a neighbour that does not exist.</summary>
    public const double Far = 1e6;

    private readonly double[] x = new double[vehicles + Lanes.Count];
    private readonly double[] y = new double[vehicles + Lanes.Count];
    private readonly double[] nearest = new double[vehicles + Lanes.Count];
    private readonly double[] second = new double[vehicles + Lanes.Count];
    private readonly double[] third = new double[vehicles + Lanes.Count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(int vehicle, Point place)
    {
        x[vehicle] = place.X;
        y[vehicle] = place.Y;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point PlaceOf(int vehicle) => new(x[vehicle], y[vehicle]);

    /// <summary>As of the last <see cref="Measure"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gaps Around(int vehicle) => new(nearest[vehicle], second[vehicle], third[vehicle]);

    public void Measure()
    {
        var none = Vector512.Create(Far * Far);
        for (var start = 0; start < vehicles; start += Lanes.Count)
        {
            var ownX = Vector512.Create(x, start);
            var ownY = Vector512.Create(y, start);
            var own = Vector512<long>.Indices + Vector512.Create((long)start);
            var (least, middle, most) = (none, none, none);
            for (var other = 0; other < vehicles; other++)
            {
                var dx = Vector512.Create(x[other]) - ownX;
                var dy = Vector512.Create(y[other]) - ownY;
                var isOwn = Vector512.Equals(own, Vector512.Create((long)other)).AsDouble();
                var square = Vector512.ConditionalSelect(isOwn, none, (dx * dx) + (dy * dy));
                most = Vector512.MinNative(most, Vector512.MaxNative(middle, square));
                middle = Vector512.MinNative(middle, Vector512.MaxNative(least, square));
                least = Vector512.MinNative(least, square);
            }

            Vector512.Sqrt(least).CopyTo(nearest, start);
            Vector512.Sqrt(middle).CopyTo(second, start);
            Vector512.Sqrt(most).CopyTo(third, start);
        }
    }
}
