using System.Text.RegularExpressions;

namespace GtFep.Experiments.Formats;

/// <summary>
/// Commands as this system's shell needs them, so that a pasted one treats a user's text as text. On Windows that is
/// PowerShell, because cmd has no quotes that keep every character literal.
/// </summary>
internal static partial class Shell
{
    public static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Word));

    public static string Word(string word) => OperatingSystem.IsWindows() ? ForPowerShell(word) : ForPosix(word);

    public static string ForPosix(string word) =>
        PlainInPosix().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string ForPowerShell(string word) =>
        PlainInPowerShell().IsMatch(word) ? word : $"'{PowerShellQuote().Replace(word, "$0$0")}'";

    [GeneratedRegex(@"^[A-Za-z0-9_./,:=+-]+\z")]
    private static partial Regex PlainInPosix();

    /// <summary>
    /// A comma would make an array, and a point or colon would split a word that starts with one dash.
    /// </summary>
    [GeneratedRegex(@"^(--[A-Za-z0-9-]+|[A-Za-z0-9_.\\/][A-Za-z0-9_.\\/:=+-]*)\z")]
    private static partial Regex PlainInPowerShell();

    /// <summary>PowerShell takes typographic single quotes for plain ones.</summary>
    [GeneratedRegex("['\u2018-\u201B]")]
    private static partial Regex PowerShellQuote();
}
