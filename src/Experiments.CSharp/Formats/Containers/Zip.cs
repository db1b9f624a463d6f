using System.IO.Compression;
using System.IO.Hashing;

namespace GtFep.Experiments.Formats;

/// <summary>The files of a ZIP archive that is held in memory. Nothing is written to disk.</summary>
internal sealed class Zip
{
    /// <summary>Deflate cannot shrink data by a greater factor, so an entry that claims to is damaged.</summary>
    private const int BestCompression = 1100;

    private const string Kind = "archive";

    private readonly string name;
    private readonly long packedLength;
    private readonly Dictionary<string, ZipArchiveEntry> files;

    public Zip(string name, byte[] bytes)
    {
        this.name = name;
        packedLength = bytes.Length;
        files = Containers.Guarded(name, Kind, () =>
            new ZipArchive(new MemoryStream(bytes)).Entries.Where(IsFile).ToDictionary(entry => entry.FullName)
        );
        Entries = [.. files.Keys.Order(StringComparer.Ordinal)];
    }

    /// <summary>The names of the files, other than hidden ones.</summary>
    public string[] Entries { get; }

    public bool IsWorkbook => files.ContainsKey("xl/workbook.xml") || files.ContainsKey("xl/workbook.bin");

    /// <summary>Whether it is one of NumPy's .npz files.</summary>
    public bool IsOfArrays =>
        Entries.Length > 0
        && Entries.All(entry => entry.EndsWith(".npy", StringComparison.Ordinal))
        && !name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    public static bool HasSignature(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..];

    public long UnpackedLength(IEnumerable<string> entries) =>
        entries.Sum(entry => Math.Clamp(files[entry].Length, 0, TextFile.MaxBytes + 1));

    public byte[] Unpack(string entry) => Containers.Guarded(name, Kind, () =>
        {
            var file = files[entry];
            if (file.Length > Math.Min(BestCompression * packedLength, TextFile.MaxBytes))
            {
                throw new InvalidDataException();
            }

            var bytes = new byte[file.Length];
            using var stream = file.Open();
            stream.ReadExactly(bytes);
            return Crc32.HashToUInt32(bytes) == file.Crc32 ? bytes : throw new InvalidDataException();
        });

    private static bool IsFile(ZipArchiveEntry entry) =>
        entry.Name is [not '.', ..] && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal);
}
