using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>A NumPy array of little-endian numbers or Booleans, with up to two dimensions.</summary>
internal sealed partial class NpyArray
{
    // After the signature come the version and the header's length: two bytes in version 1, and four since.
    private const int VersionOffset = 6;
    private const int HeaderLengthOffset = 8;
    private const int ShortPrefix = HeaderLengthOffset + sizeof(ushort);
    private const int LongPrefix = HeaderLengthOffset + sizeof(uint);
    private const int LongestHeader = 10_000;

    private readonly string name;
    private readonly ReadOnlyMemory<byte> data;
    private readonly ItemType type;
    private readonly bool columnsFirst;

    /// <param name="name">The name to use in messages.</param>
    /// <param name="bytes">The whole .npy file.</param>
    public NpyArray(string name, byte[] bytes)
    {
        this.name = name;
        if (!HasSignature(bytes) || bytes.Length < LongPrefix)
        {
            throw Damaged("this is not a whole NumPy array");
        }

        var header = ReadHeader(bytes, out var dataStart);
        var typeName = header.Groups["type"].Value;
        type = TypeNamed(typeName) ?? throw Damaged($"the type {Words.Quote(typeName)} is not a little-endian number");
        columnsFirst = header.Groups["fortran"].Value == "True";
        Rows = SizeOf(header, dimension: 0);
        Columns = SizeOf(header, dimension: 1);
        data = bytes.AsMemory(dataStart);
        if ((long)Rows * Columns * type.Size != data.Length)
        {
            throw Damaged("the array's data does not fit its shape, so the file is cut short or damaged");
        }
    }

    private delegate double Decoder(ReadOnlySpan<byte> item);

    public int Rows { get; }

    public int Columns { get; }

    public double this[int row, int column = 0]
    {
        get
        {
            var index = columnsFirst ? (column * Rows) + row : (row * Columns) + column;
            return type.Decode(data.Span[(type.Size * index)..]);
        }
    }

    public static bool HasSignature(ReadOnlySpan<byte> bytes) =>
        bytes is [0x93, ..] && bytes[1..].StartsWith("NUMPY"u8);

    /// <summary>A dimension that the shape lacks has size 1.</summary>
    private static int SizeOf(Match header, int dimension)
    {
        var sizes = header.Groups["size"].Captures;
        return dimension < sizes.Count ? int.Parse(sizes[dimension].Value, CultureInfo.InvariantCulture) : 1;
    }

    private static ItemType? TypeNamed(string typeName) =>
        typeName switch
        {
            "|b1" or "|u1" => new(1, item => item[0]),
            "|i1" => new(1, item => (sbyte)item[0]),
            "<i2" => new(2, item => BinaryPrimitives.ReadInt16LittleEndian(item)),
            "<i4" => new(4, item => BinaryPrimitives.ReadInt32LittleEndian(item)),
            "<i8" => new(8, item => BinaryPrimitives.ReadInt64LittleEndian(item)),
            "<f2" => new(2, item => (double)BinaryPrimitives.ReadHalfLittleEndian(item)),
            "<f4" => new(4, item => BinaryPrimitives.ReadSingleLittleEndian(item)),
            "<f8" => new(8, BinaryPrimitives.ReadDoubleLittleEndian),
            _ => null,
        };

    private Match ReadHeader(byte[] bytes, out int dataStart)
    {
        const string Unreadable = "the array's header is damaged, or describes more than a table of numbers";
        var isFirstVersion = bytes[VersionOffset] == 1;
        var start = isFirstVersion ? ShortPrefix : LongPrefix;
        var lengthField = bytes.AsSpan(HeaderLengthOffset);
        var length = isFirstVersion
            ? BinaryPrimitives.ReadUInt16LittleEndian(lengthField)
            : BinaryPrimitives.ReadUInt32LittleEndian(lengthField);
        if (length > Math.Min(bytes.Length - start, LongestHeader))
        {
            throw Damaged(Unreadable);
        }

        var header = Header().Match(Encoding.Latin1.GetString(bytes, start, (int)length));
        if (!header.Success)
        {
            throw Damaged(Unreadable);
        }

        dataStart = start + (int)length;
        return header;
    }

    private InputException Damaged(string cause) =>
        InputException.In(name, $"{cause}. Save the array again with NumPy.");

    [GeneratedRegex(
        @"^\{'descr': *'(?<type>[^']*)', *"
            + @"'fortran_order': *(?<fortran>True|False), *"
            + @"'shape': *\((?:(?<size>[0-9]{1,9})(?:, *|(?=\)))){0,2}\)"
    )]
    private static partial Regex Header();

    private sealed record ItemType(int Size, Decoder Decode);
}
