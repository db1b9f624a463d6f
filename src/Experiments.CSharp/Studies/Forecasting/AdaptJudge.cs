using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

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
    private const string EarlyFigure = "Credit over the paper's 50 epochs";
    private const string LateFigure = "Credit over the longer horizon";
    private const string BetaFigure = "β by epoch";
    private const string ChangeFigure = "Credit when the noise doubles halfway";

    private static readonly Claim Comparable = Claim.OfPaper(
        "apc-comparable",
        "In 50 epochs, APC reaches credit comparable to that of the best fixed β.",
        "Results, Figures 2 and 3",
        "statistically indistinguishable"
    ) with
    {
        WhenCalibrated = "In calibrated forecasting, APC reaches credit comparable to that of the best fixed β.",
    };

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
    ) with
    {
        WhenCalibrated = Following("APC"),
    };

    private static readonly Claim ScoutComparable = Claim.Ours(
        "scout-comparable",
        "In calibrated forecasting, the scout reaches credit comparable to that of the best fixed β."
    );

    private static readonly Claim ScoutFollows = Claim.Ours("scout-non-stationary", Following("the scout"));

    private static readonly Claim TrackerComparable = Claim.Ours(
        "tracker-comparable",
        "In calibrated forecasting, the tracker reaches credit comparable to that of the best fixed β."
    );

    private static readonly Claim TrackerFollows = Claim.Ours("tracker-non-stationary", Following("the tracker"));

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

    private static string Following(string controller) =>
        $"When the noise doubles, {controller} lowers β, and earns more than a fixed β of 0.5, 2 or 5, and than "
        + "Bayesian optimisation (GP-UCB) with and without forgetting.";

    private LedgerRow[] Ledger()
    {
        var early = new ContestRows(AtPaperHorizon, "credit", EarlyFigure);
        var late = new ContestRows(Late, "credit", LateFigure)
        {
            When = $"after {steady.Epochs} epochs",
            Start = PrecisionRange.Paper.Initial,
        };
        // Beside GtFep's controllers, APC gets their horizon.
        var ofApc = study.Settings.IsPaper ? early : late;
        return
        [
            ofApc.Comparable(Comparable, Contender.Apc),
            early.Beats(BeatsLow, Contender.Apc, [Contender.NameOfFixed(AdaptExperiment.LowBeta)]),
            FinalBetaRow(),
            .. ContestRows.Ours(
                steady,
                () => late.Comparable(ScoutComparable, Contender.Scout),
                late.Comparable(TrackerComparable, Contender.Tracker)
            ),
            FollowingRow(Follows, Contender.Apc),
            .. ContestRows.Ours(
                changing,
                () => FollowingRow(ScoutFollows, Contender.Scout),
                FollowingRow(TrackerFollows, Contender.Tracker)
            ),
            .. late.EachComparable(study.Entrants, "In forecasting"),
            .. study.Entrants.Select(name => FollowingRow(new Claim($"{name}-non-stationary", Following(name)), name)),
        ];
    }

    private LedgerRow FinalBetaRow()
    {
        var final = AtPaperHorizon.LastBeta(Contender.Apc);
        var latest = Late.LastBeta(Contender.Apc);
        var measured = $"final β {Words.Cell(final)}; {Words.Cell(latest)} after {steady.Epochs} epochs";
        return new LedgerRow(Converges, measured, Verdicts.Near(PublishedBeta, BetaTolerance, final))
        {
            Reason =
                $"from β = 2, APC is at {Words.Cell(final)} after {paperEpochs} epochs, "
                + $"where the paper has {Words.Number(PublishedBeta)}",
            Exhibit = BetaFigure,
        };
    }

    /// <summary>One rule and one set of rivals for every controller.</summary>
    private LedgerRow FollowingRow(Claim claim, string name)
    {
        string[] rivals = [Contender.BestFixedName, Contender.GpUcb, Contender.ForgettingGpUcb];
        var row = new ContestRows(AfterChange, "credit", ChangeFigure).Beats(claim, name, rivals);
        var moved = ContestRules.MovedDown(
            BeforeChange.LastQuarter().Scores(name, Measure.Beta),
            AfterChange.Scores(name, Measure.Beta)
        );
        var before = Words.Number(BeforeChange.LastBeta(name).Mean, 2);
        var after = Words.Number(AfterChange.LastBeta(name).Mean, 2);
        var move = $"β goes from {before} to {after}";
        var isDecidedByRivals = moved == Verdict.Supported || row.Verdict == Verdict.NotSupported;
        return row with
        {
            Measured = $"{move}; in the last quarter, {row.Measured}",
            Verdict = isDecidedByRivals ? row.Verdict : moved,
            Reason = $"{move}, and {row.Reason}",
        };
    }

    private Exhibit[] Exhibits()
    {
        var isRescaled = !study.Settings.IsPaper && study.Settings.Tau is null;
        var unit = isRescaled ? "units in which τ = 4" : ForecastUnits.Of(study.Settings.Protocol, study.Data!).Credit;
        var credit = $"mean credit ({unit})";
        return
        [
            steady.Between(0, paperEpochs).Draw(EarlyFigure, Measure.Score, credit),
            AtPaperHorizon.Tabulate("Comparison at the paper's horizon, last ten epochs", "credit", "error"),
            steady.Draw(LateFigure, Measure.Score, credit),
            steady.Draw(BetaFigure, Measure.Beta, ContestExhibits.TeamBeta),
            Late.Tabulate("Comparison in the last quarter", "credit", "error"),
            changing.Draw(ChangeFigure, Measure.Score, credit),
            changing.Draw("β when the noise doubles halfway", Measure.Beta, ContestExhibits.TeamBeta),
            AfterChange.Tabulate("Comparison after the noise doubles, last quarter", "credit", "error"),
        ];
    }
}
