using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The ledger's rows on a contest. Every controller is judged, and described, by the same rules.</summary>
/// <param name="Contest">The stretch that is judged.</param>
/// <param name="Quantity">What the score measures, as a sentence would name it.</param>
/// <param name="Exhibit">The title of the figure that shows it.</param>
internal sealed record ContestRows(Contest Contest, string Quantity, string Exhibit)
{
    /// <summary>Words such as "after 200 epochs", where a study judges more than one stretch.</summary>
    public string? When { get; init; }

    /// <summary>Where the controllers started, if staying there may be enough to pass.</summary>
    public double? Start { get; init; }

    private string Opening => When is null ? "" : $"{When}, ";

    /// <summary>
    /// GtFep's answer is the scout's, with the tracker's row for comparison. In runs that were saved without the
    /// scout, the tracker answers.
    /// </summary>
    public static LedgerRow[] Ours(Contest contest, Func<LedgerRow> ofScout, LedgerRow ofTracker) =>
        contest.Has(Contender.Scout) || contest.Has(Contender.SharedScout)
            ? [ofScout(), ofTracker with { IsContext = true }]
            : [ofTracker];

    /// <summary>On the claim that a contender does as well as the best fixed β.</summary>
    public LedgerRow Comparable(Claim claim, string name)
    {
        var scores = Contest.Scores(name);
        var lead = Statistics.PairedDifference(scores, Contest.BestFixedScores);
        var measured =
            $"{Opening}{Quantity} minus that of the best fixed β: {Words.Cell(lead)}, "
            + $"margin ±{Words.Number(Contest.Margin, 2)}; final β {Words.Cell(Contest.LastBeta(name))}";
        var verdict = ContestRules.Comparable(scores, Contest.BestFixedScores, Contest.WorstFixedScores);
        return new LedgerRow(claim, measured, verdict)
        {
            Reason = Opening + Shortfall(name, verdict) + (verdict == Verdict.Supported ? Stillness(name) : ""),
            Exhibit = Exhibit,
        };
    }

    /// <summary>The same test for each of the named controllers, as the claim "NAME-comparable".</summary>
    public IEnumerable<LedgerRow> EachComparable(IEnumerable<string> names, string where)
    {
        Claim ClaimOf(string name) => new($"{name}-comparable", $"{where}, {name} does as well as the best fixed β.");
        return names.Select(name => Comparable(ClaimOf(name), name));
    }

    /// <summary>
    /// On the claim that a contender does better than each of some rivals, among which
    /// <see cref="Contender.BestFixedName"/> stands for the fixed β that did best in the other runs.
    /// </summary>
    public LedgerRow Beats(Claim claim, string name, IReadOnlyList<string> rivals)
    {
        double[] ScoresOf(string rival) =>
            rival == Contender.BestFixedName ? Contest.BestFixedScores : Contest.Scores(rival);

        var leads = rivals
            .Select(rival => Statistics.PairedDifference(Contest.Scores(name), ScoresOf(rival)))
            .ToArray();
        var parts = rivals.Zip(leads, (rival, lead) => $"{rival}: {Words.Cell(lead)}");
        var byStanding = rivals.Zip(leads).GroupBy(pair => Relation(pair.Second), pair => InWords(pair.First));
        var standings = byStanding.Select(group => $"{group.Key} {Listed([.. group])}");
        var measured = $"{Quantity} minus that of {string.Join("; ", parts)}";
        return new LedgerRow(claim, measured, Verdicts.AllAhead(Contest.Margin, leads))
        {
            Reason = $"in {Quantity}, {InWords(name)} is {string.Join(", and ", standings)}",
            Exhibit = Exhibit,
        };
    }

    private static string Listed(string[] names) =>
        names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";

    private static string InWords(string name) =>
        name switch
        {
            Contender.Apc => "APC",
            Contender.Scout => "the scout",
            Contender.SharedScout => "the shared scout",
            Contender.Tracker => "the tracker",
            Contender.GpUcb => "GP-UCB",
            Contender.ForgettingGpUcb => "GP-UCB with forgetting",
            Contender.RandomName => "a random β",
            Contender.BestFixedName => "the best fixed β",
            _ when Contender.IsFixed(name) => $"β = {name[(Contender.FixedName.Length + 1)..]}",
            _ => name,
        };

    private string Stillness(string name) =>
        Start is { } start && ContestRules.IsNear(start, Contest.LastBeta(name).Mean)
            ? $", though β only stays near its start of {Words.Number(start)}"
            : "";

    private string Relation(Estimate lead) =>
        Verdicts.AllAhead(Contest.Margin, lead) switch
        {
            Verdict.Supported => "ahead of",
            Verdict.NotSupported => "behind",
            Verdict.NoEffect => "no better than",
            _ => "not told apart from",
        };

    private string Shortfall(string name, Verdict verdict)
    {
        if (verdict == Verdict.NoEffect)
        {
            return $"β changes {Quantity} by less than 1%, so there is nothing to match";
        }

        double[] gap = [.. Contest.BestFixedScores.Zip(Contest.WorstFixedScores, (best, worst) => best - worst)];
        if (!(Statistics.Mean(gap).Low > 0))
        {
            return "the runs do not tell the best fixed β from the worst";
        }

        double[] lost = [.. Contest.BestFixedScores.Zip(Contest.Scores(name), (best, score) => 100 * (best - score))];
        var isAhead = lost.Average() < 0;
        var percent = Statistics.Ratio(isAhead ? Array.ConvertAll(lost, loss => -loss) : lost, gap);
        return $"{InWords(name)} {(isAhead ? "leads" : "trails")} the best fixed β by {Words.Cell(percent)} percent of "
            + $"the gap in {Quantity} between the best and the worst "
            + $"(trailing by {Words.Number(100 * ContestRules.MarginShare)} is allowed)";
    }
}
