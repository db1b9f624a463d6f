using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games.Reading;

/// <summary>A NumPy array of little-endian numbers or Booleans, with up to two dimensions.</summary>
internal sealed partial class NpyArray
{
    private readonly ReadOnlyMemory<byte> data;
    private readonly Decoder decode;
    private readonly int itemSize;
    private readonly bool columnsFirst;

    /// <param name="name">The name to use in messages.</param>
    /// <param name="bytes">The whole .npy file.</param>
    public NpyArray(string name, byte[] bytes)
    {
        InputException Damaged(string cause) => InputException.In(name, $"{cause}. Save the array again with NumPy.");
        if (!HasSignature(bytes) || bytes.Length < 12)
        {
            throw Damaged("this is not a whole NumPy array");
        }

        var (start, length) =
            bytes[6] == 1
                ? (10, BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(8)))
                : (12, BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(8)));
        var header =
            length <= Math.Min(bytes.Length - start, 10_000)
                ? Header().Match(Encoding.Latin1.GetString(bytes, start, (int)length))
                : Match.Empty;
        if (!header.Success)
        {
            throw Damaged("the array's header is damaged, or describes more than a table of numbers");
        }

        (itemSize, decode) = DecoderOf(header.Groups["type"].Value)
            ?? throw Damaged($"the type {Words.Quote(header.Groups["type"].Value)} is not a little-endian number");
        columnsFirst = header.Groups["fortran"].Value == "True";
        var shape = header
            .Groups["size"]
            .Captures.Select(size => int.Parse(size.Value, CultureInfo.InvariantCulture))
            .ToArray();
        (Rows, Columns) = (shape.ElementAtOrDefault(0) + (shape.Length == 0 ? 1 : 0), shape.Length == 2 ? shape[1] : 1);
        data = bytes.AsMemory(start + (int)length);
        if ((long)Rows * Columns * itemSize != data.Length)
        {
            throw Damaged("the array's data does not fit its shape, so the file is cut short or damaged");
        }
    }

    private delegate double Decoder(ReadOnlySpan<byte> item);

    public int Rows { get; }

    public int Columns { get; }

    public double this[int row, int column = 0] =>
        decode(data.Span[(itemSize * (columnsFirst ? (column * Rows) + row : (row * Columns) + column))..]);

    public static bool HasSignature(ReadOnlySpan<byte> bytes) =>
        bytes is [0x93, ..] && bytes[1..].StartsWith("NUMPY"u8);

    private static (int Size, Decoder Decode)? DecoderOf(string type) =>
        type switch
        {
            "|b1" or "|u1" => (1, item => item[0]),
            "|i1" => (1, item => (sbyte)item[0]),
            "<i2" => (2, item => BinaryPrimitives.ReadInt16LittleEndian(item)),
            "<i4" => (4, item => BinaryPrimitives.ReadInt32LittleEndian(item)),
            "<i8" => (8, item => BinaryPrimitives.ReadInt64LittleEndian(item)),
            "<f2" => (2, item => (double)BinaryPrimitives.ReadHalfLittleEndian(item)),
            "<f4" => (4, item => BinaryPrimitives.ReadSingleLittleEndian(item)),
            "<f8" => (8, BinaryPrimitives.ReadDoubleLittleEndian),
            _ => null,
        };

    [GeneratedRegex(
        @"^\{'descr': *'(?<type>[^']*)', *'fortran_order': *(?<fortran>True|False), *'shape': *\((?:(?<size>[0-9]{1,9})(?:, *|(?=\)))){0,2}\)"
    )]
    private static partial Regex Header();
}
