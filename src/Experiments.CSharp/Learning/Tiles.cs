using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GtFep.Experiments.Learning;

/// <summary>How to find the entry in row r and column k of a matrix: at r × Row + k × Column.</summary>
internal readonly record struct Layout(int Row, int Column);

/// <summary>
/// The network's vector arithmetic. Each lane sums its own entry, in the order of the inner index and by fused
/// multiply-adds, so results do not depend on the width of the processor's registers.
/// </summary>
internal static class Tiles
{
    private const int TileRows = 4;
    private const int TileColumns = 32;

    /// <summary>So many rows of the right factor stay in the nearest cache.</summary>
    private const int Depth = 64;

    public static int PaddedRows(int rows) => (rows + TileRows - 1) / TileRows * TileRows;

    public static int PaddedColumns(int columns) => (columns + TileColumns - 1) / TileColumns * TileColumns;

    /// <summary>Adds left × right to sum. Those two have rows of <paramref name="stride"/> entries.</summary>
    public static void AddProduct<T>(
        ReadOnlySpan<T> left,
        Layout layout,
        ReadOnlySpan<T> right,
        Span<T> sum,
        int stride
    )
        where T : struct
    {
        var rows = sum.Length / stride;
        var inner = right.Length / stride;
        // The tiles check no bounds.
        var lastOfLeft = ((rows - 1) * layout.Row) + ((inner - 1) * layout.Column);
        if (rows % TileRows != 0 || stride % TileColumns != 0 || lastOfLeft >= left.Length)
        {
            throw new ArgumentException("The matrices must be padded to whole tiles.", nameof(sum));
        }

        for (var first = 0; first < inner; first += Depth)
        {
            for (var row = 0; row < rows; row += TileRows)
            {
                for (var column = 0; column < stride; column += 2 * Vector512<T>.Count)
                {
                    AddTile(
                        in left[(row * layout.Row) + (first * layout.Column)],
                        layout,
                        in right[(first * stride) + column],
                        ref sum[(row * stride) + column],
                        (nuint)stride,
                        Math.Min(Depth, inner - first)
                    );
                }
            }
        }
    }

    /// <summary>Zeroes each value whose gate is not positive. A ReLU is its own gate.</summary>
    public static void Gate<T>(Span<T> values, ReadOnlySpan<T> gates)
        where T : struct
    {
        var vectors = MemoryMarshal.Cast<T, Vector512<T>>(values);
        var tests = MemoryMarshal.Cast<T, Vector512<T>>(gates);
        for (var i = 0; i < vectors.Length; i++)
        {
            vectors[i] &= Vector512.GreaterThan(tests[i], Vector512<T>.Zero);
        }
    }

    /// <summary>Copies one padded row into every row.</summary>
    public static void FillRows<T>(Span<T> rows, ReadOnlySpan<T> row)
        where T : struct
    {
        var source = MemoryMarshal.Cast<T, Vector512<T>>(row);
        var target = MemoryMarshal.Cast<T, Vector512<T>>(rows);
        for (var start = 0; start < target.Length; start += source.Length)
        {
            for (var i = 0; i < source.Length; i++)
            {
                target[start + i] = source[i];
            }
        }
    }

    /// <summary>Adds every row to one padded row.</summary>
    public static void AddRows<T>(ReadOnlySpan<T> rows, Span<T> sum)
        where T : struct
    {
        var source = MemoryMarshal.Cast<T, Vector512<T>>(rows);
        var target = MemoryMarshal.Cast<T, Vector512<T>>(sum);
        for (var start = 0; start < source.Length; start += target.Length)
        {
            for (var i = 0; i < target.Length; i++)
            {
                target[i] += source[start + i];
            }
        }
    }

    /// <summary>Four rows by two vectors, held in registers throughout.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTile<T>(in T left, Layout layout, in T right, ref T sum, nuint stride, int depth)
        where T : struct
    {
        var half = (nuint)Vector512<T>.Count;
        var down = (nuint)layout.Row;
        var across = (nuint)layout.Column;
        var low0 = Vector512.LoadUnsafe(ref sum);
        var high0 = Vector512.LoadUnsafe(ref sum, half);
        var low1 = Vector512.LoadUnsafe(ref sum, stride);
        var high1 = Vector512.LoadUnsafe(ref sum, stride + half);
        var low2 = Vector512.LoadUnsafe(ref sum, 2 * stride);
        var high2 = Vector512.LoadUnsafe(ref sum, (2 * stride) + half);
        var low3 = Vector512.LoadUnsafe(ref sum, 3 * stride);
        var high3 = Vector512.LoadUnsafe(ref sum, (3 * stride) + half);
        ref var row0 = ref Unsafe.AsRef(in left);
        ref var row1 = ref Unsafe.Add(ref row0, down);
        ref var row2 = ref Unsafe.Add(ref row1, down);
        ref var row3 = ref Unsafe.Add(ref row2, down);
        nuint inLeft = 0;
        nuint inRight = 0;
        for (var k = 0; k < depth; k++)
        {
            var low = Vector512.LoadUnsafe(in right, inRight);
            var high = Vector512.LoadUnsafe(in right, inRight + half);
            var factor = Vector512.Create(Unsafe.Add(ref row0, inLeft));
            low0 = MultiplyAdd(factor, low, low0);
            high0 = MultiplyAdd(factor, high, high0);
            factor = Vector512.Create(Unsafe.Add(ref row1, inLeft));
            low1 = MultiplyAdd(factor, low, low1);
            high1 = MultiplyAdd(factor, high, high1);
            factor = Vector512.Create(Unsafe.Add(ref row2, inLeft));
            low2 = MultiplyAdd(factor, low, low2);
            high2 = MultiplyAdd(factor, high, high2);
            factor = Vector512.Create(Unsafe.Add(ref row3, inLeft));
            low3 = MultiplyAdd(factor, low, low3);
            high3 = MultiplyAdd(factor, high, high3);
            inLeft += across;
            inRight += stride;
        }

        low0.StoreUnsafe(ref sum);
        high0.StoreUnsafe(ref sum, half);
        low1.StoreUnsafe(ref sum, stride);
        high1.StoreUnsafe(ref sum, stride + half);
        low2.StoreUnsafe(ref sum, 2 * stride);
        high2.StoreUnsafe(ref sum, (2 * stride) + half);
        low3.StoreUnsafe(ref sum, 3 * stride);
        high3.StoreUnsafe(ref sum, (3 * stride) + half);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> MultiplyAdd<T>(Vector512<T> a, Vector512<T> b, Vector512<T> c) =>
        typeof(T) == typeof(float)
            ? Vector512.FusedMultiplyAdd(a.AsSingle(), b.AsSingle(), c.AsSingle()).As<float, T>()
            : Vector512.FusedMultiplyAdd(a.AsDouble(), b.AsDouble(), c.AsDouble()).As<double, T>();
}
