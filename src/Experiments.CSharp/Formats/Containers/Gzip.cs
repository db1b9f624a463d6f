using System.IO.Compression;

namespace GtFep.Experiments.Formats;

/// <summary>Unpacks gzip, whose true size is known only by unpacking it.</summary>
internal static class Gzip
{
    private const int BufferSize = 1 << 16;

    /// <summary>The decoder ends silently in a file that is cut short, so this is appended and looked for.</summary>
    private static readonly byte[] Sentinel = "end of the packed data"u8.ToArray();

    public static bool HasSignature(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    /// <param name="name">For messages.</param>
    /// <param name="bytes">The whole file.</param>
    /// <param name="spend">Told of each piece's length before anything is kept, so that it can refuse.</param>
    public static byte[] Unpack(string name, byte[] bytes, Action<string, long> spend) =>
        Containers.Guarded(name, "gzip file", () =>
        {
            var packed = WithSentinel(bytes);
            var length = Measure(packed, piece => spend(name, piece));
            using var stream = Open(packed);
            var unpacked = new byte[length - Sentinel.Length];
            var end = new byte[Sentinel.Length];
            stream.ReadExactly(unpacked);
            stream.ReadExactly(end);
            return end.SequenceEqual(Sentinel) ? unpacked : throw new EndOfStreamException();
        });

    private static GZipStream Open(byte[] packed) => new(new MemoryStream(packed), CompressionMode.Decompress);

    private static byte[] WithSentinel(byte[] bytes)
    {
        var member = new MemoryStream();
        using (var writer = new GZipStream(member, CompressionLevel.Fastest))
        {
            writer.Write(Sentinel);
        }

        return [.. bytes, .. member.ToArray()];
    }

    private static long Measure(byte[] packed, Action<int> onPiece)
    {
        using var stream = Open(packed);
        var buffer = new byte[BufferSize];
        var length = 0L;
        for (var piece = stream.Read(buffer); piece > 0; piece = stream.Read(buffer))
        {
            onPiece(piece);
            length += piece;
        }

        return length;
    }
}
