using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Runs;

/// <summary>One part of a run, for one of several machines: every <paramref name="Count"/>-th cell.</summary>
/// <param name="Index">Which part, counted from 1.</param>
/// <param name="Count">How many parts there are, up to 100,000.</param>
public sealed record Shard(int Index, int Count)
{
    private const int MostShards = 100_000;

    /// <summary>Reads "I/N", such as "2/8".</summary>
    /// <exception cref="InputException">The text names no shard.</exception>
    public static Shard Parse(string text)
    {
        var parts = text.Split('/');
        if (parts.Length != 2 || !int.TryParse(parts[0], out var index) || !int.TryParse(parts[1], out var count))
        {
            throw Invalid(text);
        }

        return new Shard(index, count).Checked();
    }

    /// <summary>As "I/N".</summary>
    public override string ToString() => $"{Index}/{Count}";

    internal Shard Checked() => Index >= 1 && Index <= Count && Count <= MostShards ? this : throw Invalid(ToString());

    /// <summary>Whether the cell at this place among all the run's cells belongs to this shard.</summary>
    internal bool Owns(int place) => place % Count == Index - 1;

    private static InputException Invalid(string text) =>
        new(
            $"--shard must be I/N with I from 1 to N, and N at most {MostShards}, such as 2/8, "
                + $"but is {Words.Quote(text)}."
        );
}
