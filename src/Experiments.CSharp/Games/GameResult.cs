using System.Text.Json.Serialization;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Which dividends a result lists.</summary>
internal enum DividendScope
{
    None,
    UpToPairs,
    Largest,
    All,
}

/// <summary>What is known about a game. Serialised, it is the output of <c>gtfep game --json</c>.</summary>
internal sealed record GameResult(
    IReadOnlyList<string> Players,
    string Kind,
    double Baseline,
    double GrandValue,
    bool Exact,
    OrderedDictionary<string, double> Shapley
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OrderedDictionary<string, double>? StandardErrors { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Evaluations { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OrderedDictionary<string, double>? Banzhaf { get; init; }

    public OrderedDictionary<string, double> Synergies { get; init; } = [];

    public OrderedDictionary<string, double> Conflicts { get; init; } = [];

    public DividendScope DividendScope { get; init; }

    public OrderedDictionary<string, double> Dividends { get; init; } = [];

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public InteractionResult? Interactions { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public GibbsResult? Gibbs { get; init; }

    /// <summary>The 95% interval of an estimated Shapley value; a single point where it is exact.</summary>
    public (double Low, double High) IntervalOf(string player)
    {
        var reach = 1.96 * (StandardErrors?[player] ?? 0);
        return (Shapley[player] - reach, Shapley[player] + reach);
    }
}

internal sealed record InteractionResult(
    string Index,
    int Order,
    OrderedDictionary<string, double> Values,
    [property: JsonIgnore] CoalitionScore[] Scores
);

internal sealed record GibbsResult(
    double Beta,
    double LogPartition,
    OrderedDictionary<string, double> Marginals,
    IReadOnlyList<LikelyCoalition> Likeliest,
    MeanFieldResult MeanField
);

internal sealed record LikelyCoalition(string Coalition, double Value, double Probability);

/// <summary>The mean-field solution of the game's pairwise truncation.</summary>
internal sealed record MeanFieldResult(
    OrderedDictionary<string, double> Marginals,
    bool Converged,
    double Residual,
    double LargestError
);
