using System.Security.Cryptography;
using System.Text;

namespace GtFep.Experiments.Formats;

/// <summary>
/// An append-only file of one-line entries that survives a crash or a full disk. Each line starts with a checksum,
/// so a torn or damaged entry is left out and its work is done again. One process holds the file at a time.
/// </summary>
internal sealed class Journal : IDisposable
{
    private const int ChecksumLength = 8;
    private readonly FileStream stream;
    private readonly Lock appending = new();

    private Journal(FileStream stream, string path)
    {
        this.stream = stream;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var whole = bytes.AsSpan().LastIndexOf((byte)'\n') + 1;
        var (entries, damaged) = (new List<string>(), new List<int>());
        var number = 0;
        foreach (var range in bytes.AsSpan(0, whole).Split((byte)'\n'))
        {
            var line = bytes.AsSpan(range).TrimEnd((byte)'\r');
            number++;
            if (line.Length > ChecksumLength && line.StartsWith(Checksum(line[(ChecksumLength + 1)..])))
            {
                entries.Add(Encoding.UTF8.GetString(line[(ChecksumLength + 1)..]));
            }
            else if (!line.IsEmpty)
            {
                damaged.Add(number);
            }
        }

        if (whole > 0 && entries.Count == 0)
        {
            throw InputException.In(
                path,
                "the file is not a journal of this tool. Move it away, or choose another place."
            );
        }

        damaged.ForEach(line => Notices.Warn($"{path}, line {line}: the saved entry is damaged and is left out."));
        Entries = entries;
        stream.Position = whole;
    }

    /// <summary>The sound entries that the file held when it was opened.</summary>
    public IReadOnlyList<string> Entries { get; }

    /// <summary>Opens or creates the journal and locks it until it is disposed or the process ends.</summary>
    public static Journal Open(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        FileStream stream;
        try
        {
            stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw InputException.In(path, "another run is writing here. Wait for it to end, or choose another --out.");
        }

        try
        {
            return new Journal(stream, path);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Saves one entry, which must hold no line break. Safe to call from several threads.</summary>
    public void Append(string entry)
    {
        var text = Encoding.UTF8.GetBytes(entry);
        byte[] line = [.. Checksum(text), (byte)' ', .. text, (byte)'\n'];
        lock (appending)
        {
            // A write that failed part-way, in this process or the last, lies beyond the position.
            if (stream.Length > stream.Position)
            {
                stream.SetLength(stream.Position);
            }

            stream.Write(line);
        }
    }

    public void Dispose() => stream.Dispose();

    private static byte[] Checksum(ReadOnlySpan<byte> text) =>
        Encoding.ASCII.GetBytes(Convert.ToHexStringLower(SHA256.HashData(text), 0, ChecksumLength / 2));
}
