using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>Reads a NumPy vector straight into a game's table, so that the largest tables are held only once.</summary>
internal static class NpyTable
{
    /// <summary>A block is checked while it is still in the cache.</summary>
    private const int BlockLength = 1 << 15;

    /// <summary>Null for any other file, and for a pipe, whose first bytes could not be read twice.</summary>
    public static FileStream? TryOpen(string path)
    {
        try
        {
            if (!File.Exists(path) || new FileInfo(path).Length == 0)
            {
                return null;
            }

            using var file = File.OpenHandle(path);
            // A pipe has no length, and so is turned away before anything is read.
            var opening = new byte[Math.Min(RandomAccess.GetLength(file), NpyHeader.LongestOpening)];
            RandomAccess.Read(file, opening, fileOffset: 0);
            return NpyArray.HasSignature(opening) ? File.OpenRead(path) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            // Reading it as a whole reports this.
            return null;
        }
    }

    public static double[] Read(string file, Stream stream)
    {
        var header = new NpyHeader(file, Opening(stream), stream.Length);
        if (header.Length != header.SizeOf(0))
        {
            throw InputException.In(file, "the array has several columns. Save the values alone, as one dimension.");
        }

        if (header.Length > GameLimits.MaxTableLength)
        {
            throw InputException.In(file, GameLimits.TooManyForTable);
        }

        GameLimits.RequireMemory(
            tables: 2,
            header.Length,
            $"{file}: analysing its {Words.Count(header.SizeOf(0), "value")}"
        );
        var values = LargeTable.Allocate(header.SizeOf(0));
        var buffer = new byte[header.IsNativeDouble ? 0 : BlockLength * header.ItemSize];
        stream.Position = header.DataStart;
        for (var start = 0; start < values.Length; start += BlockLength)
        {
            var block = values.AsSpan(start, Math.Min(BlockLength, values.Length - start));
            ReadBlock(stream, header, buffer, block);
            if (!GameLimits.Allows(TensorPrimitives.MaxMagnitude(block)))
            {
                var bad = Array.FindIndex(values, start, value => !GameLimits.Allows(value));
                throw InputException.In(file, $"entry {bad + 1} is not a number or {GameLimits.TooLarge}");
            }
        }

        return values;
    }

    private static byte[] Opening(Stream stream)
    {
        var bytes = new byte[Math.Min(stream.Length, NpyHeader.LongestOpening)];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static void ReadBlock(Stream stream, NpyHeader header, byte[] buffer, Span<double> block)
    {
        if (header.IsNativeDouble)
        {
            stream.ReadExactly(MemoryMarshal.AsBytes(block));
            return;
        }

        stream.ReadExactly(buffer, 0, block.Length * header.ItemSize);
        for (var index = 0; index < block.Length; index++)
        {
            block[index] = header.Decode(buffer, index);
        }
    }
}
