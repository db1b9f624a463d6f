namespace GtFep.Experiments.Formats;

/// <summary>The longest lines and fields that are read. Longer ones are a sign of the wrong kind of file.</summary>
internal static class TextLimits
{
    private const int LongestField = 1_000_000;
    private const int LongestLine = 20_000_000;

    private static ReadOnlySpan<byte> LineEnds => "\r\n"u8;

    private static ReadOnlySpan<byte> FieldEnds => "\r\n\t ,;|<>"u8;

    public static void CheckFields(string name, ReadOnlySpan<byte> text) =>
        Check(name, text, FieldEnds, LongestField, "a field is longer than the limit of 1 MB");

    /// <summary>For tables only: JSON, XML and a list of values may well be one long line.</summary>
    public static void CheckLines(string name, ReadOnlySpan<byte> text) =>
        Check(name, text, LineEnds, LongestLine, "the line is longer than the limit of 20 MB");

    private static void Check(string name, ReadOnlySpan<byte> text, ReadOnlySpan<byte> ends, int longest, string cause)
    {
        var start = 0;
        while (text.Length - start > longest)
        {
            var lastEnd = text.Slice(start, longest + 1).LastIndexOfAny(ends);
            if (lastEnd < 0)
            {
                throw InputException.At(
                    name,
                    TextFile.LineAt(text, start),
                    $"{cause}. Check that this is the right file, and that it has its line breaks."
                );
            }

            start += lastEnd + 1;
        }
    }
}
