namespace GtFep.Experiments.Formats;

/// <summary>Progress and warnings, which go to standard error so that standard output stays a result.</summary>
internal static class Notices
{
    public static void Warn(string message) => Console.Error.WriteLine($"warning: {message}");

    public static void Say(string message) => Console.Error.WriteLine(message);

    /// <summary>A user's text in quotes, short and on one line, for a message.</summary>
    public static string Quote(string text)
    {
        const int Longest = 60;
        var shown = text.Length > Longest ? text[..Longest] + "..." : text;
        return "'" + string.Concat(shown.Select(letter => char.IsControl(letter) ? '?' : letter)) + "'";
    }
}
