namespace GtFep.Experiments.Formats;

/// <summary>Progress and warnings, which go to standard error so that standard output stays a result.</summary>
internal static class Notices
{
    public static void Warn(string message) => Console.Error.WriteLine($"warning: {message}");

    public static void Say(string message) => Console.Error.WriteLine(message);
}
