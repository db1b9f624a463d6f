namespace GtFep.Experiments.Oracles;

/// <summary>How to ask a user's program for the values of coalitions; a null was not given.</summary>
internal sealed record AskingOptions
{
    /// <summary>The most coalitions in one request.</summary>
    public int? Batch { get; init; }

    /// <summary>How often each coalition is asked for.</summary>
    public int? Repeats { get; init; }

    /// <summary>How many copies of the program run.</summary>
    public int? Workers { get; init; }
}
