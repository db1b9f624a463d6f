using GtFep.Theory;

namespace AttentionHeads;

/// <summary>The players: the attention heads, numbered layer by layer.</summary>
internal static class Heads
{
    public const int Layers = 6;
    public const int PerLayer = 12;
    public const int Count = Layers * PerLayer;

    public static Coalition All { get; } = Coalition.Grand(Count);

    /// <summary>From L1H1 to L6H12.</summary>
    public static string[] Names { get; } =
    [.. All.Members.Select(head => $"L{head / PerLayer + 1}H{head % PerLayer + 1}")];

    public static Coalition Without(IEnumerable<int> removed) => Coalition.Of(All.Members.Except(removed));
}
