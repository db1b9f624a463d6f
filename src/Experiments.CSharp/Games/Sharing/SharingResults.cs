using System.Text.Json.Serialization;

namespace GtFep.Experiments.Games;

/// <summary>What a group earns as one player, among the other groups.</summary>
/// <param name="Name">Its members, as in "A+B".</param>
/// <param name="Members">Their names.</param>
/// <param name="Value">Its Shapley value in the game whose players are the groups.</param>
/// <param name="StandardError">Zero where the value is exact.</param>
/// <param name="Margin">Half the width of its 95% interval.</param>
public sealed record GroupValue(
    string Name,
    IReadOnlyList<string> Members,
    double Value,
    double StandardError,
    double Margin
);

/// <summary>Whether some shares, and the Shapley value among them, leave no coalition better off alone.</summary>
/// <param name="IsEmpty">Whether no shares do.</param>
/// <param name="ContainsShapley">Whether the Shapley value does.</param>
/// <param name="IsPrenucleolus">
/// Whether all shares leave some player worse off than alone, so that the prenucleolus stands for the nucleolus.
/// </param>
/// <param name="NucleolusFractions">The nucleolus before rounding, as in "1/3".</param>
public sealed record CoreResult(
    bool IsEmpty,
    bool ContainsShapley,
    bool IsPrenucleolus,
    IReadOnlyDictionary<string, string> NucleolusFractions
)
{
    /// <summary>The coalition with most reason to refuse the Shapley value; null if that lies in the core.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LeavingCoalition? WouldLeave { get; init; }
}

/// <summary>A coalition that does better alone than under the Shapley value.</summary>
/// <param name="Coalition">Its members, as in "A+B".</param>
/// <param name="Gain">How much more it would earn, or how much less it would pay.</param>
public sealed record LeavingCoalition(string Coalition, double Gain);

/// <summary>The shares under which the most that any coalition gains by leaving is least.</summary>
/// <param name="Epsilon">That gain. It is above 0 just where the core is empty.</param>
public sealed record LeastCoreResult(double Epsilon);
