using System.Globalization;

namespace GtFep.Experiments.Oracles;

/// <summary>One of the copies of a user's program.</summary>
/// <param name="Number">Which one, counted from 0 as GPUs are.</param>
/// <param name="Count">How many there may be.</param>
internal sealed record Worker(int Number, int Count)
{
    public static Worker Only { get; } = new(0, 1);

    /// <summary>Its name in messages.</summary>
    public string Name => Count == 1 ? "oracle" : $"oracle's worker {Number}";

    public Dictionary<string, string> Environment =>
        new()
        {
            ["GTFEP_WORKER"] = Number.ToString(CultureInfo.InvariantCulture),
            ["GTFEP_WORKERS"] = Count.ToString(CultureInfo.InvariantCulture),
        };
}
