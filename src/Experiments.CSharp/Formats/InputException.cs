namespace GtFep.Experiments.Formats;

/// <summary>Bad input or usage. The message is complete: where, why, and what to do about it.</summary>
public sealed class InputException(string message) : Exception(message)
{
    /// <summary>The line of the fault; 0 where it has none.</summary>
    internal long Line { get; private init; }

    /// <summary>A fault in a file as a whole.</summary>
    public static InputException In(string file, string causeAndRemedy) => new($"{file}: {causeAndRemedy}");

    /// <summary>A fault on one line, counted from 1.</summary>
    public static InputException At(string file, long line, string causeAndRemedy) =>
        new(FormattableString.Invariant($"{file}, line {line}: {causeAndRemedy}")) { Line = line };
}
