using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace GtFep.Experiments.Formats;

/// <summary>The one place where a user's file becomes text: UTF-8, UTF-16, UTF-32 or a Windows code page.</summary>
internal static class TextFile
{
    public const long MaxBytes = 2_000_000_000;

    /// <summary>The bytes, and about twice as much for what is made of them.</summary>
    private const int CopiesHeld = 3;

    public static string Read(string path, string? encoding = null, IProgress<Notice>? notices = null) =>
        Encoding.UTF8.GetString(ReadUtf8(path, encoding, notices).Span);

    public static ReadOnlyMemory<byte> ReadUtf8(
        string path,
        string? encoding = null,
        IProgress<Notice>? notices = null
    ) => ToUtf8(path, Containers.Only(path, ReadBytes(path), notices), encoding, notices);

    public static byte[] ReadBytes(string path)
    {
        if (Directory.Exists(path))
        {
            throw InputException.In(path, "this is a folder. Name a file.");
        }

        if (!File.Exists(path))
        {
            throw InputException.In(path, "no such file. Check the path.");
        }

        if (new FileInfo(path).Length > MaxBytes)
        {
            throw InputException.In(
                path,
                "the file is larger than the limit of 2 GB. Split it, or keep fewer columns."
            );
        }

        MemoryNeed.Require(CopiesHeld * (double)new FileInfo(path).Length, $"{path}: reading it", "split the file");
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw InputException.In(path, $"the file cannot be read: {error.Message}");
        }
    }

    /// <summary>The text as UTF-8 without a byte-order mark. <paramref name="name"/> is for messages.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(
        string name,
        byte[] bytes,
        string? encoding = null,
        IProgress<Notice>? notices = null
    )
    {
        RejectBinary(name, bytes);
        var text = Decode(bytes, encoding);
        var zero = text.IndexOf((byte)0);
        if (zero >= 0)
        {
            throw InputException.At(
                name,
                LineAt(text, zero),
                "the file holds a zero byte, so it is binary or damaged. Save it again as text."
            );
        }

        if (Utf8.IsValid(text))
        {
            return text;
        }

        var line = LineAt(text, FirstInvalid(text));
        notices.Warn(
            $"{name}, line {line}: the text is not UTF-8, so it is read as Windows-1252. "
                + "If names look wrong, give the code page with --encoding or save the file as UTF-8."
        );
        return Recode(bytes, 0, Named("windows-1252"));
    }

    /// <summary>The line of a byte, from 1, whichever kind of line break the text uses.</summary>
    public static int LineAt(ReadOnlySpan<byte> text, int offset)
    {
        var above = text[..offset];
        return 1 + Math.Max(above.Count((byte)'\n'), above.Count((byte)'\r'));
    }

    private static void RejectBinary(string name, ReadOnlySpan<byte> bytes)
    {
        if (bytes is [0x89, (byte)'H', (byte)'D', (byte)'F', ..])
        {
            throw InputException.In(name, "this is an HDF5 file, which is not read. Export it as CSV.");
        }
    }

    /// <summary>A byte-order mark decides first, then the user, then the zero bytes that give UTF-16 away.</summary>
    private static byte[] Decode(byte[] bytes, string? encoding) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Recode(bytes, 3, Encoding.UTF8),
            [0xFF, 0xFE, 0, 0, ..] => Recode(bytes, 4, Encoding.UTF32),
            [0xFF, 0xFE, ..] => Recode(bytes, 2, Encoding.Unicode),
            [0xFE, 0xFF, ..] => Recode(bytes, 2, Encoding.BigEndianUnicode),
            _ when encoding is not null => Recode(bytes, 0, Named(encoding)),
            [not 0, 0, not 0, 0, ..] => Recode(bytes, 0, Encoding.Unicode),
            [0, not 0, 0, not 0, ..] => Recode(bytes, 0, Encoding.BigEndianUnicode),
            _ => bytes,
        };

    private static byte[] Recode(byte[] bytes, int start, Encoding from) =>
        Encoding.Convert(from, Encoding.UTF8, bytes, start, bytes.Length - start);

    private static Encoding Named(string name)
    {
        try
        {
            return CodePage(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"--encoding {Words.Quote(name)} is not known. Use a name such as utf-8, windows-1251 or shift_jis."
            );
        }
    }

    private static Encoding? CodePage(string name)
    {
        var codePages = CodePagesEncodingProvider.Instance;
        var digits = name.Replace("cp", "", StringComparison.OrdinalIgnoreCase);
        return int.TryParse(digits, out var number) ? codePages.GetEncoding(number) : codePages.GetEncoding(name);
    }

    private static int FirstInvalid(ReadOnlySpan<byte> text)
    {
        var offset = 0;
        while (Rune.DecodeFromUtf8(text[offset..], out _, out var length) == OperationStatus.Done)
        {
            offset += length;
        }

        return offset;
    }
}
