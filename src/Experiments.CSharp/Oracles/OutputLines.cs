using System.Text;
using System.Text.RegularExpressions;

namespace GtFep.Experiments.Oracles;

/// <summary>A line that a program wrote, without colours and other codes for the terminal.</summary>
/// <param name="Text">The line.</param>
/// <param name="IsRedrawn">Whether the program went on to write over it, as a progress bar does.</param>
internal readonly record struct OutputLine(string Text, bool IsRedrawn);

/// <summary>Cuts a program's output into lines, as soon as each is whole.</summary>
internal static partial class OutputLines
{
    /// <summary>A line that grows past this is given out as it stands.</summary>
    public const int Longest = 1 << 24;

    private const int BufferLength = 8192;

    /// <summary>Blocks until there is a line, and ends with the stream. Empty lines are left out.</summary>
    public static IEnumerable<OutputLine> Of(Stream stream, OutputTail tail)
    {
        // A StreamReader would wait for more whenever an answer happened to fill its buffer exactly.
        var decoder = Encoding.UTF8.GetDecoder();
        var bytes = new byte[BufferLength];
        var letters = new char[Encoding.UTF8.GetMaxCharCount(BufferLength)];
        var line = new StringBuilder();
        while (stream.Read(bytes) is > 0 and var read)
        {
            var count = decoder.GetChars(bytes, 0, read, letters, 0);
            tail.Add(letters.AsSpan(0, count));
            for (var place = 0; place < count; place++)
            {
                var letter = letters[place];
                var isEnd = letter is '\r' or '\n';
                if (!isEnd)
                {
                    line.Append(letter);
                }

                if (isEnd ? line.Length > 0 : line.Length > Longest)
                {
                    var isRedrawn = letter == '\r' && place + 1 < count && letters[place + 1] is not ('\r' or '\n');
                    yield return Take(line, isRedrawn);
                }
            }
        }

        if (line.Length > 0)
        {
            yield return Take(line, isRedrawn: false);
        }
    }

    /// <summary>The text without anything that could steer a terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(TerminalCodes().Replace(text, "").Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static OutputLine Take(StringBuilder line, bool isRedrawn)
    {
        var text = line.ToString();
        line.Clear();
        return new(text.Length > Longest ? text : TerminalCodes().Replace(text, ""), isRedrawn);
    }

    /// <summary>Colours and cursor moves, window titles and links, character sets, and the byte-order mark.</summary>
    [GeneratedRegex(@"\e\[[0-?]*[ -/]*[@-~]|\e\][^\a\e]*(?:\a|\e\\)|\e\([0-Z]|\uFEFF")]
    private static partial Regex TerminalCodes();
}
