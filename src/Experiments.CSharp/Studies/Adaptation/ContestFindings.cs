using GtFep.Experiments.Findings;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>How one controller did in a contest, over runs that are paired by seed.</summary>
/// <param name="Score">The team's mean score; higher is better.</param>
/// <param name="MinusBestFixed">That score less that of the fixed β which did best in the other runs.</param>
/// <param name="Comparison">
/// How it stands to the best fixed β, within a margin of a tenth of the gap between the best and the worst fixed β.
/// </param>
/// <param name="FinalBeta">The geometric mean of the agents' β at the end.</param>
public sealed record Standing(Estimate Score, Estimate MinusBestFixed, Comparison Comparison, Estimate FinalBeta);

/// <summary>The findings of a single contest between controllers.</summary>
public sealed record ContestFindings : StudyFindings
{
    internal ContestFindings() { }

    /// <summary>Each controller's standing over all epochs, by name.</summary>
    public required IReadOnlyDictionary<string, Standing> Controllers { get; init; }
}
