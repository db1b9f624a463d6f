using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace GtFep.Experiments.Formats;

/// <summary>
/// What a .npy file says of its array: numbers or Booleans in either byte order, in up to three dimensions.
/// </summary>
internal sealed partial class NpyHeader
{
    /// <summary>So many bytes hold any header that is read.</summary>
    public const int LongestOpening = LongPrefix + LongestHeader;

    // After the signature come the version and the header's length: two bytes in version 1, and four since.
    private const int VersionOffset = 6;
    private const int HeaderLengthOffset = 8;
    private const int ShortPrefix = HeaderLengthOffset + sizeof(ushort);
    private const int LongPrefix = HeaderLengthOffset + sizeof(uint);
    private const int LongestHeader = 10_000;

    private readonly string name;
    private readonly ItemType type;
    private readonly bool isBigEndian;

    /// <param name="name">The name to use in messages.</param>
    /// <param name="bytes">The start of the file.</param>
    /// <param name="fileLength">The length of the whole file.</param>
    public NpyHeader(string name, byte[] bytes, long fileLength)
    {
        this.name = name;
        if (!NpyArray.HasSignature(bytes) || bytes.Length < LongPrefix)
        {
            throw Damaged("this is not a whole NumPy array");
        }

        var header = ReadHeader(bytes, out var dataStart);
        var typeName = header.Groups["type"].Value;
        type = TypeNamed(typeName) ?? throw NotNumbers(typeName);
        isBigEndian = typeName[0] == '>';
        ColumnsFirst = header.Groups["fortran"].Value == "True";
        Shape = [.. header.Groups["size"].Captures.Select(size => int.Parse(size.Value, CultureInfo.InvariantCulture))];
        DataStart = dataStart;
        IsNativeDouble = typeName == "<f8" && BitConverter.IsLittleEndian;
        if (Length * type.Size != fileLength - dataStart)
        {
            throw Damaged("the array's data does not fit its shape, so the file is cut short or damaged");
        }
    }

    private delegate double Decoder(ReadOnlySpan<byte> item);

    public IReadOnlyList<int> Shape { get; }

    public bool ColumnsFirst { get; }

    public int DataStart { get; }

    /// <summary>Whether the items can be copied as they are.</summary>
    public bool IsNativeDouble { get; }

    public int ItemSize => type.Size;

    /// <summary>The number of items, which a damaged header may put beyond any integer.</summary>
    public double Length => (double)SizeOf(0) * SizeOf(1) * SizeOf(2);

    /// <summary>Whether the header describes an array that this class reads.</summary>
    public static bool HoldsNumbers(byte[] bytes)
    {
        var text = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, LongestHeader));
        var start = text.IndexOf("{'descr'", StringComparison.Ordinal);
        return start >= 0 && TypeNamed(Header().Match(text[start..]).Groups["type"].Value) is not null;
    }

    /// <summary>A dimension that the shape lacks has size 1.</summary>
    public int SizeOf(int dimension) => dimension < Shape.Count ? Shape[dimension] : 1;

    public double Decode(ReadOnlySpan<byte> items, int index)
    {
        Span<byte> item = stackalloc byte[type.Size];
        items.Slice(type.Size * index, type.Size).CopyTo(item);
        if (isBigEndian)
        {
            item.Reverse();
        }

        return type.Decode(item);
    }

    private static ItemType? TypeNamed(string typeName) =>
        (typeName is ['<' or '>' or '|' or '=', .. var kind] ? kind : "") switch
        {
            "b1" or "u1" => new(1, item => item[0]),
            "i1" => new(1, item => (sbyte)item[0]),
            "i2" => new(2, item => BinaryPrimitives.ReadInt16LittleEndian(item)),
            "u2" => new(2, item => BinaryPrimitives.ReadUInt16LittleEndian(item)),
            "i4" => new(4, item => BinaryPrimitives.ReadInt32LittleEndian(item)),
            "u4" => new(4, item => BinaryPrimitives.ReadUInt32LittleEndian(item)),
            "i8" => new(8, item => BinaryPrimitives.ReadInt64LittleEndian(item)),
            "u8" => new(8, item => BinaryPrimitives.ReadUInt64LittleEndian(item)),
            "f2" => new(2, item => (double)BinaryPrimitives.ReadHalfLittleEndian(item)),
            "f4" => new(4, item => BinaryPrimitives.ReadSingleLittleEndian(item)),
            "f8" => new(8, BinaryPrimitives.ReadDoubleLittleEndian),
            _ => null,
        };

    private InputException NotNumbers(string typeName) =>
        typeName == "|O"
            ? InputException.In(
                name,
                "it holds pickled Python objects, which are never loaded. Save the array of numbers inside it, "
                    + "such as idtracker.ai's 'trajectories', with numpy.save."
            )
            : InputException.In(name, $"the type {Words.Quote(typeName)} is not read. Save the array as float64.");

    private Match ReadHeader(byte[] bytes, out int dataStart)
    {
        const string Unreadable = "the array's header is damaged, or describes more than three dimensions of numbers";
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
            + @"'shape': *\((?:(?<size>[0-9]{1,9})(?:, *|(?=\)))){0,3}\)"
    )]
    private static partial Regex Header();

    private sealed record ItemType(int Size, Decoder Decode);
}
