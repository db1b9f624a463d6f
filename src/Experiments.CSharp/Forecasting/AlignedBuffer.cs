using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GtFep.Experiments.Forecasting;

/// <summary>
/// Working memory that starts on a cache line. In an ordinary array nearly every wide vector straddles two lines,
/// which slows a loop that mostly loads and stores.
/// </summary>
/// <typeparam name="T">Made of whole vectors.</typeparam>
internal sealed class AlignedBuffer<T>(int count)
    where T : unmanaged
{
    private const int LineBytes = 64;

    private readonly byte[] bytes = new byte[(count * Unsafe.SizeOf<T>()) + LineBytes];
    private int start;

    /// <summary>Finds the line again, as the collector may have moved the memory. The contents are lost.</summary>
    public void Begin()
    {
        var address = Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref bytes[0]);
        start = (int)(-address & (LineBytes - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice(int first, int length)
    {
        ref var line = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(bytes), start);
        return MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref line), count).Slice(first, length);
    }
}
