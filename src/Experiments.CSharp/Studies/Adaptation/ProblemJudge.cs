using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>
/// How the controllers did on generated problems. The rivals are the tracker and GP-UCB with and without forgetting.
/// </summary>
/// <param name="Regret">Mean regret in heights of the hill, by kind of problem and then by controller.</param>
/// <param name="RatioByKind">The scout's mean regret over that of the best rival on each kind.</param>
/// <param name="Ratio">The geometric mean of those ratios, with a bootstrap interval over the seeds.</param>
/// <param name="Coverage">The share of problems on which the scout's last interval held the peak.</param>
public sealed record GeneratedFindings(
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, Estimate>> Regret,
    IReadOnlyDictionary<string, double> RatioByKind,
    Estimate Ratio,
    Estimate Coverage
);

/// <summary>Judges the generated problems. Each seed has one trial of every kind.</summary>
internal sealed class ProblemJudge
{
    private const string Title = "Regret on generated problems";
    private const double MostRatio = 0.9;
    private const int Resamples = 1000;

    /// <summary>With fewer seeds, resampling says too little of the spread.</summary>
    private const int FewestSeeds = 5;

    private static readonly string[] Rivals = [Contender.Tracker, Contender.GpUcb, Contender.ForgettingGpUcb];

    private static readonly Claim Wins = Claim.Ours(
        "scout-other-curves",
        "On generated curves, the scout has at least a tenth less regret than the best of the tracker and Bayesian "
            + "optimisation on each kind, as a geometric mean over the kinds."
    );

    private readonly OrderedDictionary<string, ProblemTrial>[] seeds;
    private readonly string[] kinds;
    private readonly string[] names;

    public ProblemJudge(OrderedDictionary<string, ProblemTrial>[] seeds, RandomStream random)
    {
        this.seeds = seeds;
        kinds = [.. seeds[0].Keys];
        names = [.. seeds[0][kinds[0]].Regret.Keys];
        Findings = new GeneratedFindings(
            kinds.ToDictionary(kind => kind, RegretsOn),
            kinds.ToDictionary(kind => kind, kind => RatioOn(kind, seeds)),
            Bootstrap(random),
            Statistics.Mean([.. seeds.Select(seed => ShareCovered(seed.Values))])
        );
    }

    public GeneratedFindings Findings { get; }

    public LedgerRow Row()
    {
        var worst = Findings.RatioByKind.MaxBy(kind => kind.Value);
        var measured =
            $"over {kinds.Length} kinds, its regret is {Words.Cell(Findings.Ratio)} times the best rival's, "
            + $"and at worst {Words.Number(worst.Value, 2)} times, on {Words.Quote(worst.Key)}";
        return new LedgerRow(Wins, measured, Verdicts.Below(MostRatio, Findings.Ratio)) { Exhibit = Title };
    }

    public Table Tabulate()
    {
        object?[] RowOf(string kind) =>
            [
                kind,
                .. names.Select(name => (object)Findings.Regret[kind][name]),
                Findings.RatioByKind[kind],
                Words.Percent(ShareCovered(seeds.Select(seed => seed[kind]))),
            ];

        var caption =
            $"In heights of the hill; {Words.Count(seeds.Length, "draw")} of each kind. The ratio is the scout's "
            + "regret over the least of the tracker's and the two GP-UCBs'. The scout was developed on other draws "
            + $"of this generator. Its last interval held the peak on {Words.Percent(Findings.Coverage.Mean)} of all.";
        return new Table(Title, caption, ["kind", .. names, "ratio", "peak in interval"], [.. kinds.Select(RowOf)]);
    }

    private static double ShareCovered(IEnumerable<ProblemTrial> trials) =>
        trials.Average(trial => trial.IsCovered ? 1.0 : 0);

    private static double RatioOn(string kind, OrderedDictionary<string, ProblemTrial>[] sample)
    {
        double Total(string name) => sample.Sum(seed => seed[kind].Regret[name]);
        return Total(Contender.Scout) / Rivals.Min(Total);
    }

    private IReadOnlyDictionary<string, Estimate> RegretsOn(string kind) =>
        names.ToDictionary(name => name, name => Statistics.Mean([.. seeds.Select(seed => seed[kind].Regret[name])]));

    private Estimate Bootstrap(RandomStream random)
    {
        double Overall(OrderedDictionary<string, ProblemTrial>[] sample) =>
            Math.Exp(kinds.Average(kind => Math.Log(RatioOn(kind, sample))));

        double Resampled(int _) => Overall(Array.ConvertAll(seeds, _ => seeds[random.NextInt(seeds.Length)]));

        return seeds.Length < FewestSeeds
            ? new Estimate(Overall(seeds), 0, double.PositiveInfinity)
            : Statistics.Percentile(Overall(seeds), [.. Enumerable.Range(0, Resamples).Select(Resampled)]);
    }
}
