using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

/// <summary>What <see cref="Catalogue.Adapt"/> finds: each controller's standing in mean credit, by name.</summary>
public sealed record AdaptFindings : StudyFindings
{
    internal AdaptFindings() { }

    /// <summary>Over the last ten of the paper's 50 epochs.</summary>
    public required IReadOnlyDictionary<string, Standing> PaperHorizon { get; init; }

    /// <summary>Over the last quarter of all epochs.</summary>
    public required IReadOnlyDictionary<string, Standing> LongHorizon { get; init; }

    /// <summary>Over the last quarter of a run whose noise doubles halfway.</summary>
    public required IReadOnlyDictionary<string, Standing> AfterNoiseDoubles { get; init; }
}

internal sealed class AdaptJudge
{
    private const double PublishedBeta = 4.11;
    private const double BetaTolerance = 0.3;

    private static readonly Claim Comparable = Claim.OfPaper(
        "apc-comparable",
        "In 50 epochs, APC reaches credit comparable to that of the best fixed β.",
        "Results, Figures 2 and 3",
        "statistically indistinguishable"
    );

    private static readonly Claim BeatsLow = Claim.OfPaper(
        "apc-beats-low",
        "APC earns more credit than the low fixed β = 0.5.",
        "Results, Figures 2 and 3",
        "clearly more"
    );

    private static readonly Claim Converges = Claim.OfPaper(
        "apc-final-beta",
        "From β = 2, APC ends near the vertex after 50 epochs.",
        "Results, prediction task",
        "4.11 ± 0.15 and 4.18 ± 0.12 at two sites"
    );

    private static readonly Claim Follows = Claim.OfPaper(
        "apc-non-stationary",
        "When the noise doubles, APC follows the new optimum, while fixed β and Bayesian optimisation do not.",
        "Results, non-stationary conditions",
        "optimum moves from 4.1 to 2.5"
    );

    private static readonly Claim TrackerComparable = Claim.Ours(
        "tracker-comparable",
        "Over a longer horizon, the tracker reaches credit comparable to that of the best fixed β."
    );

    private static readonly Claim TrackerFollows = Claim.Ours(
        "tracker-non-stationary",
        "When the noise doubles, the tracker does better than the β that was best before, "
            + "and than Bayesian optimisation."
    );

    private readonly FinishedStudy<AdaptSettings, AdaptCell> study;
    private readonly Contest steady;
    private readonly Contest changing;
    private readonly int paperEpochs;

    public AdaptJudge(FinishedStudy<AdaptSettings, AdaptCell> study)
    {
        this.study = study;
        steady = Contest.Of(study.Cells.Select(cell => cell.Steady));
        changing = Contest.Of(study.Cells.Select(cell => cell.Changing));
        paperEpochs = Math.Min(AdaptExperiment.PaperEpochs, steady.Epochs);
    }

    private Contest AtPaperHorizon => steady.Between(paperEpochs - 10, paperEpochs);

    private Contest Late => steady.LastQuarter();

    private Contest BeforeChange => changing.Between(0, changing.Epochs / 2);

    private Contest AfterChange => changing.LastQuarter();

    public AdaptFindings Findings() =>
        new()
        {
            Ledger = Ledger(),
            Exhibits = Exhibits(),
            PaperHorizon = AtPaperHorizon.Standings(),
            LongHorizon = Late.Standings(),
            AfterNoiseDoubles = AfterChange.Standings(),
        };

    private LedgerRow[] Ledger()
    {
        var lateCredit = $"after {steady.Epochs} epochs, credit";
        var low = Contender.NameOfFixed(AdaptExperiment.LowBeta);
        return
        [
            AtPaperHorizon.Comparable(Comparable, Contender.Apc, "credit"),
            AtPaperHorizon.Beats(BeatsLow, Contender.Apc, [low], "credit minus that of"),
            FinalBetaRow(),
            Late.Comparable(TrackerComparable, Contender.Tracker, lateCredit),
            ApcFollowing(),
            Following(TrackerFollows, Contender.Tracker),
            .. Late.EachComparable(study.Entrants, lateCredit, "In forecasting"),
        ];
    }

    private LedgerRow FinalBetaRow()
    {
        var final = AtPaperHorizon.LastBeta(Contender.Apc);
        var latest = Late.LastBeta(Contender.Apc);
        var measured = $"final β {Words.Cell(final)}; {Words.Cell(latest)} after {steady.Epochs} epochs";
        return new LedgerRow(Converges, measured, Verdicts.Near(PublishedBeta, BetaTolerance, final));
    }

    private LedgerRow Following(Claim claim, string name)
    {
        var before = Words.Number(BeforeChange.LastBeta(name).Mean, 3);
        var after = Words.Number(AfterChange.LastBeta(name).Mean, 3);
        var lead = $"β goes from {before} to {after}; credit in the last quarter minus that of";
        return AfterChange.Beats(claim, name, [BeforeChange.BestFixed, Contender.GpUcb], lead);
    }

    private LedgerRow ApcFollowing()
    {
        var row = Following(Follows, Contender.Apc);
        var moved = ContestRules.MovedDown(
            BeforeChange.Scores(Contender.Apc, Measure.Beta),
            AfterChange.Scores(Contender.Apc, Measure.Beta),
            BeforeChange.LastBeta(Contender.Apc).Mean
        );
        return moved ? row : row with { Verdict = Verdict.NotSupported };
    }

    private Exhibit[] Exhibits()
    {
        var credit = $"mean credit ({ForecastUnits.Of(study.Settings.Protocol, study.Data!).Credit})";
        return
        [
            steady.Between(0, paperEpochs).Draw("Credit over the paper's 50 epochs", Measure.Score, credit),
            AtPaperHorizon.Tabulate("Comparison at the paper's horizon, last ten epochs", "credit", "error"),
            steady.Draw("Credit over the longer horizon", Measure.Score, credit),
            steady.Draw("β by epoch", Measure.Beta, ContestExhibits.TeamBeta),
            Late.Tabulate("Comparison in the last quarter", "credit", "error"),
            changing.Draw("Credit when the noise doubles halfway", Measure.Score, credit),
            changing.Draw("β when the noise doubles halfway", Measure.Beta, ContestExhibits.TeamBeta),
            AfterChange.Tabulate("Comparison after the noise doubles, last quarter", "credit", "error"),
        ];
    }
}
