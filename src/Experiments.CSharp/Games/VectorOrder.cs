namespace GtFep.Experiments.Games;

/// <summary>The two orders in which people list a game's values.</summary>
public enum VectorOrder
{
    /// <summary>∅, 1, 2, 12, 3, 13, 23, 123.</summary>
    Binary,

    /// <summary>∅, 1, 2, 3, 12, 13, 23, 123.</summary>
    Size,
}
