using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Flocking;

/// <summary>
/// Fills a batch with the places that are within distance 1 of a point, eight at a time. It checks no bounds: the
/// positions are padded, and a batch that is not full has room for the whole flock.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal ref struct NeighbourScan(double[] allX, double[] allY, PairBatch batch)
{
    /// <summary>For each byte, the numbers of its set bits, so that hits are stored without a branch apiece.</summary>
    private static readonly Vector256<int>[] SetBits = [.. Enumerable.Range(0, 1 << Lanes.Count).Select(SetBitsFirst)];

    private readonly ref double xs = ref MemoryMarshal.GetArrayDataReference(allX);
    private readonly ref double ys = ref MemoryMarshal.GetArrayDataReference(allY);
    private readonly ref Vector256<int> setBits = ref MemoryMarshal.GetArrayDataReference(SetBits);
    private readonly ref int neighbours = ref MemoryMarshal.GetArrayDataReference(batch.Neighbours);
    private readonly ref int owners = ref MemoryMarshal.GetArrayDataReference(batch.Owners);

    /// <summary>The pairs so far.</summary>
    public int Count { get; private set; }

    /// <summary>Pairs an agent at (x, y) with its neighbours among a range of places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int from, int to, double x, double y, int owner)
    {
        do
        {
            var dx = Vector512.LoadUnsafe(ref xs, (uint)from) - Vector512.Create(x);
            var dy = Vector512.LoadUnsafe(ref ys, (uint)from) - Vector512.Create(y);
            Keep(dx, dy, from, to, owner);
            from += Lanes.Count;
        } while (from < to);
    }

    /// <summary>The same among all places, where the shortest way to any may lead across an edge of the box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddAcrossEdges(int places, double x, double y, int owner, double box)
    {
        var period = Vector512.Create(box);
        for (var from = 0; from < places; from += Lanes.Count)
        {
            var dx = Vector512.Abs(Vector512.LoadUnsafe(ref xs, (uint)from) - Vector512.Create(x));
            var dy = Vector512.Abs(Vector512.LoadUnsafe(ref ys, (uint)from) - Vector512.Create(y));
            Keep(Vector512.MinNative(dx, period - dx), Vector512.MinNative(dy, period - dy), from, places, owner);
        }
    }

    private static Vector256<int> SetBitsFirst(int bits)
    {
        bool IsSet(int bit) => ((bits >> bit) & 1) == 1;

        int[] numbers = [.. Enumerable.Range(0, Lanes.Count).OrderByDescending(IsSet)];
        return Vector256.Create(numbers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(Lanes dx, Lanes dy, int from, int to, int owner)
    {
        var start = Vector256.Create(from);
        var isNear = Vector512.LessThan((dx * dx) + (dy * dy), Lanes.One);
        var isInRange = Vector256.LessThan(start + Vector256<int>.Indices, Vector256.Create(to));
        var hits = (uint)isNear.ExtractMostSignificantBits() & isInRange.ExtractMostSignificantBits();
        (Unsafe.Add(ref setBits, hits) + start).StoreUnsafe(ref neighbours, (uint)Count);
        Vector256.Create(owner).StoreUnsafe(ref owners, (uint)Count);
        Count += BitOperations.PopCount(hits);
    }
}
