namespace GtFep.Experiments.Formats;

/// <summary>Text whose fields are separated by runs of blanks.</summary>
internal static class BlankSeparated
{
    /// <summary>The same lines with one tab between fields. Blanks inside quotation marks stay.</summary>
    public static byte[] WithTabs(ReadOnlySpan<byte> text)
    {
        var tabbed = new byte[text.Length];
        var length = 0;
        var isQuoted = false;
        foreach (var letter in text)
        {
            isQuoted = letter is not ((byte)'\r' or (byte)'\n') && isQuoted != (letter == '"');
            var isSeparator = !isQuoted && letter is (byte)' ' or (byte)'\t';
            var startsField = length == 0 || tabbed[length - 1] is (byte)'\t' or (byte)'\r' or (byte)'\n';
            if (!(isSeparator && startsField))
            {
                tabbed[length++] = isSeparator ? (byte)'\t' : letter;
            }
        }

        return tabbed[..length];
    }
}
