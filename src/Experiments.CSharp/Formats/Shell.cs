using System.Text.RegularExpressions;

namespace GtFep.Experiments.Formats;

/// <summary>Commands as a POSIX shell needs them, so that a pasted one treats a user's text as text.</summary>
internal static partial class Shell
{
    public static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Word));

    public static string Word(string word) =>
        PlainWord().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"^[A-Za-z0-9_./,:=+-]+\z")]
    private static partial Regex PlainWord();
}
