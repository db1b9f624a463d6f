namespace GtFep.Experiments.Games;

/// <summary>A command as a POSIX shell must be given it, so that a user's text stays text when it is pasted.</summary>
internal static class ShellWords
{
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    private static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./,:+".Contains(letter)) ? word : $"'{word.Replace("'", @"'\''")}'";
}
