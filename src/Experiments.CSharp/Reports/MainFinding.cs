using GtFep.Experiments.Findings;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Reports;

/// <summary>One of the few things that a summary says.</summary>
/// <param name="Subject">The start of its headline.</param>
/// <param name="Outcome">The end of its headline, which follows from the verdicts.</param>
/// <param name="Text">Why.</param>
/// <param name="Lead">The answer whose evidence it opens.</param>
internal sealed record MainFinding(string Subject, string Outcome, string Text, Answer Lead)
{
    /// <summary>The verdict that the outcome states; null where it is a count.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>A sentence on GtFep's version of the claim.</summary>
    public string? Aside { get; init; }

    /// <summary>Every answer on its subject, so that the lead is never seen alone.</summary>
    public IReadOnlyList<Answer> Related { get; init; } = [];

    public Figure? Picture { get; init; }

    /// <summary>What the picture covers, where that is less than the finding does.</summary>
    public string? PictureScope { get; init; }

    /// <summary>
    /// Parts of the names of the series that stand out, where the picture has too many to tell apart.
    /// </summary>
    public IReadOnlyList<string> Featured { get; init; } = [];

    public string Headline => $"{Subject} {Outcome}";

    /// <summary>Such as "Paper 1 for, 2 against; GtFep 2 for".</summary>
    public string Balance =>
        string.Join("; ", RelatedByOrigin.Select(part => $"{Whose(part.Key)} {Tally.Sides(part)}"));

    public IEnumerable<IGrouping<Origin, Answer>> RelatedByOrigin => Related.GroupBy(answer => answer.Claim.Origin);

    public static string Whose(Origin origin) =>
        origin switch
        {
            Origin.Paper => "Paper",
            Origin.Gtfep => "GtFep",
            _ => "Yours",
        };
}
