using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GtFep.Experiments.Trajectories;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Forecasting;

/// <summary>Eight points, one in each lane of two vectors.</summary>
internal struct PointLanes
{
    public const int Width = 8;

    public Lanes X;
    public Lanes Y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double Lane(ref Lanes lanes, int lane) =>
        ref MemoryMarshal.Cast<Lanes, double>(new Span<Lanes>(ref lanes))[lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(int lane, Point point)
    {
        Lane(ref X, lane) = point.X;
        Lane(ref Y, lane) = point.Y;
    }
}
