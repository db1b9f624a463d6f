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
    private readonly string path;
    private readonly Lock appending = new();

    private Journal(FileStream stream, string path, IProgress<Notice>? notices)
    {
        this.stream = stream;
        this.path = path;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var wholeLines = bytes.AsSpan().LastIndexOf((byte)'\n') + 1;
        Entries = SoundEntries(bytes.AsSpan(0, wholeLines), path, notices);
        stream.Position = wholeLines;
    }

    /// <summary>The sound entries that the file held when it was opened.</summary>
    public IReadOnlyList<string> Entries { get; }

    /// <summary>Opens or creates the journal and locks it until it is disposed or the process ends.</summary>
    public static Journal Open(string path, IProgress<Notice>? notices = null)
    {
        var stream = FileLock.Take(path, guarded: path);
        try
        {
            if (notices is not null)
            {
                FileLock.WarnUnlessHeld(path, notices);
            }

            return new Journal(stream, path, notices);
        }
        catch (Exception error) when (error is IOException or NotSupportedException)
        {
            stream.Dispose();
            throw new IOException($"{path}: the journal cannot be read. {error.Message}", error);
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
            try
            {
                // A write that failed part-way, in this process or the last, lies beyond the position.
                if (stream.Length > stream.Position)
                {
                    stream.SetLength(stream.Position);
                }

                stream.Write(line);
            }
            catch (IOException error)
            {
                throw new IOException(
                    $"{path}: the journal cannot be written, but its earlier entries are kept. {error.Message}",
                    error
                );
            }
        }
    }

    public void Dispose() => stream.Dispose();

    private static List<string> SoundEntries(ReadOnlySpan<byte> text, string path, IProgress<Notice>? notices)
    {
        var entries = new List<string>();
        var damagedLines = new List<int>();
        var number = 0;
        foreach (var range in text.Split((byte)'\n'))
        {
            var line = text[range].TrimEnd((byte)'\r');
            number++;
            if (IsSound(line))
            {
                entries.Add(Encoding.UTF8.GetString(EntryOf(line)));
            }
            else if (!line.IsEmpty)
            {
                damagedLines.Add(number);
            }
        }

        if (!text.IsEmpty && entries.Count == 0)
        {
            throw InputException.In(
                path,
                "the file is not a journal of this tool. Move it away, or choose another place."
            );
        }

        foreach (var line in damagedLines)
        {
            notices.Warn($"{path}, line {line}: the saved entry is damaged and is left out.");
        }

        return entries;
    }

    private static bool IsSound(ReadOnlySpan<byte> line) =>
        line.Length > ChecksumLength && line.StartsWith(Checksum(EntryOf(line)));

    private static ReadOnlySpan<byte> EntryOf(ReadOnlySpan<byte> line) => line[(ChecksumLength + 1)..];

    private static byte[] Checksum(ReadOnlySpan<byte> text) =>
        Encoding.ASCII.GetBytes(Convert.ToHexStringLower(SHA256.HashData(text), 0, ChecksumLength / 2));
}
