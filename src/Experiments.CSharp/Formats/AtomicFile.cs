using System.Text;

namespace GtFep.Experiments.Formats;

/// <summary>Writes that leave the old file or the whole new one, never a part.</summary>
internal static class AtomicFile
{
    public const string PartialSuffix = ".partial";

    private const int BufferChars = 1 << 14;

    public static void Write(string path, string text) => Write(path, stream =>
        {
            var withoutMark = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
            using var writer = new StreamWriter(stream, withoutMark, BufferChars, leaveOpen: true);
            writer.Write(text);
        });

    public static void Write(string path, Action<Stream> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var partial = path + PartialSuffix;
        var stream = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.None);
        try
        {
            using (stream)
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
