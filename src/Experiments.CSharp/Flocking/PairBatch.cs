namespace GtFep.Experiments.Flocking;

/// <summary>Some agents in a row, each paired with every one of its neighbours.</summary>
/// <param name="flockSize">The last agent of a batch may have the whole flock for neighbours.</param>
internal sealed class PairBatch(int flockSize)
{
    /// <summary>A batch is closed at this many pairs, so that it stays in cache.</summary>
    public const int Size = 512;

    /// <summary>The most agents in a batch, with room for a last whole vector.</summary>
    public int MostAgents => Ends.Length;

    public int Capacity => Neighbours.Length;

    /// <summary>For each pair, the neighbour's place in cell order.</summary>
    public int[] Neighbours { get; } = new int[Size + flockSize + (2 * CellList.Slack)];

    /// <summary>For each pair, the agent's number within the batch.</summary>
    public int[] Owners { get; } = new int[Size + flockSize + (2 * CellList.Slack)];

    /// <summary>For each agent, where its pairs end.</summary>
    public int[] Ends { get; } = new int[Math.Min(Size, flockSize) + CellList.Slack];
}
