using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Reports;

/// <summary>
/// A subject of the paper that a summary always speaks of. It is chosen before any verdict is known, and names no
/// conclusion.
/// </summary>
/// <param name="Paper">The paper's claim that leads it.</param>
/// <param name="Ours">GtFep's version of that claim.</param>
/// <param name="Experiment">The experiment that judges the lead, and says why if its recording cannot serve.</param>
/// <param name="Exhibit">The figure to show where the lead names none.</param>
internal sealed record Topic(Subject Paper, Subject Ours, string Experiment, string Exhibit)
{
    public static Topic Theorems { get; } =
        new(
            new("nash-bound", "Theorem 2's ε-Nash bound"),
            new("nash-bound-common", "a bound for a common payoff"),
            "claims",
            ""
        )
        {
            Covers = answer => answer.Claim.Place.Contains("Theorem 2", StringComparison.Ordinal),
        };

    public static Topic CreditPeak { get; } =
        new(
            new("credit-inverted-u", "The inverted U of credit"),
            new("credit-calibrated-peak", "a peak in assumed precision"),
            "sweep",
            "Credit against precision"
        )
        {
            Second = new("credit-vertex", "The fitted parabola's vertex"),
        };

    public static Topic FlockPeak { get; } =
        new(
            new("flock-inverted-u", "The flock's inverted U"),
            new("flock-calibrated-peak", "a peak in assumed precision"),
            "flock",
            "Order against precision"
        )
        {
            Second = new("flock-vertex", "The fitted parabola's vertex"),
        };

    public static Topic CreditMethods { get; } =
        new(
            new("harsanyi-best", "The lead of Harsanyi credit"),
            new("harsanyi-best-calibrated", "its lead over three of the rivals"),
            "credit",
            "Validation error by epoch"
        )
        {
            Featured = ["harsanyi", "uniform", "difference", "permutation"],
        };

    public static Topic Apc { get; } =
        new(
            new("apc-non-stationary", "APC's edge as noise changes"),
            new("apc-finds-peak", "APC's hold on a known peak"),
            "adapt",
            "β by epoch"
        )
        {
            Covers = answer => answer.Claim.Id.Contains("apc", StringComparison.Ordinal) || Ran(answer, "sensitivity"),
            Featured = ["apc", "gp-ucb", "best-fixed"],
        };

    /// <summary>Another claim of the paper, without whose verdict the lead's would mislead.</summary>
    public Subject? Second { get; init; }

    /// <summary>Which answers are on the subject; by default, all those of its experiment.</summary>
    public Func<Answer, bool> Covers
    {
        get => field ?? (answer => Ran(answer, Experiment));
        init;
    }

    /// <inheritdoc cref="MainFinding.Featured"/>
    public IReadOnlyList<string> Featured { get; init; } = [];

    private static bool Ran(Answer answer, string experiment) => answer.Lead.Study.Experiment.Name == experiment;
}

/// <summary>A claim's id, and a few words for it that can start a sentence about its verdict.</summary>
internal sealed record Subject(string Id, string Words);
