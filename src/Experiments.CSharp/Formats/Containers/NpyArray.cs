namespace GtFep.Experiments.Formats;

/// <summary>A NumPy array that is held whole.</summary>
/// <param name="name">The name to use in messages.</param>
/// <param name="bytes">The whole .npy file.</param>
internal sealed class NpyArray(string name, byte[] bytes)
{
    private readonly NpyHeader header = new(name, bytes, bytes.Length);

    public IReadOnlyList<int> Shape => header.Shape;

    public int Rows => header.SizeOf(0);

    public int Columns => header.SizeOf(1);

    /// <summary>The number of items.</summary>
    public double Length => header.Length;

    public double this[int row, int column = 0, int layer = 0]
    {
        get
        {
            var index = header.ColumnsFirst
                ? (((layer * Columns) + column) * Rows) + row
                : (((row * Columns) + column) * header.SizeOf(2)) + layer;
            return header.Decode(bytes.AsSpan(header.DataStart), index);
        }
    }

    public static bool HasSignature(ReadOnlySpan<byte> bytes) =>
        bytes is [0x93, ..] && bytes[1..].StartsWith("NUMPY"u8);
}
