using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Controllers against fixed precisions on the forecasting task: the paper's Figures 2 and 3, and its changing noise.</summary>
internal sealed class AdaptExperiment : Experiment
{
    private const int PaperEpochs = 50;
    private const string Steady = "steady:",
        Changing = "changing:";
    private static readonly Claim Comparable = new(
        "apc-comparable",
        "In 50 epochs, APC reaches credit comparable to that of the best fixed β.",
        "Results, Figures 2 and 3",
        "statistically indistinguishable"
    );
    private static readonly Claim BeatsLow = new(
        "apc-beats-low",
        "APC earns more credit than the low fixed β = 0.5.",
        "Results, Figures 2 and 3",
        "clearly more"
    );
    private static readonly Claim Converges = new(
        "apc-final-beta",
        "From β = 2, APC ends near the vertex after 50 epochs.",
        "Results, prediction task",
        "4.11 ± 0.15 and 4.18 ± 0.12 at two sites"
    );
    private static readonly Claim Follows = new(
        "apc-non-stationary",
        "When the noise doubles, APC follows the new optimum, while fixed β and Bayesian optimisation do not.",
        "Results, non-stationary conditions",
        "optimum moves from 4.1 to 2.5"
    );
    private static readonly Claim TrackerComparable = new(
        "tracker-comparable",
        "Over a longer horizon, the tracker reaches credit comparable to that of the best fixed β.",
        Claim.Ours,
        ""
    );
    private static readonly Claim TrackerFollows = new(
        "tracker-non-stationary",
        "When the noise doubles, the tracker does better than the β that was best before, and than Bayesian optimisation.",
        Claim.Ours,
        ""
    );

    public override string Name => "adapt";

    public override string Title => "Adaptive precision on the forecasting task";

    public override string Method =>
        "Each agent has its own controller, starts at β = 2 and sees its own credit once per epoch on validation data. "
        + "β stays within 0.2 to 5 under the paper protocol, and 0.05 to 100 under the calibrated one; apc and the random schedule always keep to the paper's 0.2 to 5. "
        + "In the second scenario the noise's standard deviation doubles halfway.";

    public override DataUse Data => DataUse.Tracks;

    public override Settings Defaults(Protocol protocol, bool full) =>
        ForecastTasks.WithScenes(new(("runs", full ? 50 : 8), ("epochs", full ? 400 : 200)), protocol);

    public override Plan Prepare(StudyContext study)
    {
        var (runs, epochs, tasks) = (
            study.Settings.Runs,
            study.Settings.Whole("epochs", 10, 100_000),
            new ForecastTasks(study)
        );
        var range = study.Protocol == Protocol.Paper ? PrecisionRange.Paper : PrecisionRange.Default;
        Contender[] contenders =
        [
            .. Contender.Learners(range),
            Contender.Random(PrecisionRange.Paper),
            Contender.Fixed(0.5),
            Contender.Fixed(2),
            Contender.Fixed(5),
        ];
        var size = Math.Max(1, epochs / 200) * 5;
        return new Plan(2 * runs, index =>
        {
            var (cell, random, steady) = (new CellResult(), study.Random.Split(index / 2), index % 2 == 0);
            var task = tasks.Start(random, steady ? int.MaxValue : epochs / 2);
            foreach (var contender in contenders)
            {
                contender.Play(
                    task,
                    tasks.Agents,
                    Contender.Blocks(epochs, size, steady ? PaperEpochs : 0),
                    random,
                    cell,
                    steady ? Steady : Changing
                );
            }

            return cell;
        });
    }

    public override Findings Analyse(FinishedStudy study)
    {
        var (findings, epochs) = (new Findings(), study.Settings.Whole("epochs", 10, 100_000));
        var early = Math.Min(PaperEpochs, epochs);
        var (atFifty, late) = (
            new Contest(study, Steady, early - 10, early),
            new Contest(study, Steady, epochs * 3 / 4)
        );
        var (before, after) = (
            new Contest(study, Changing, 0, epochs / 2),
            new Contest(study, Changing, epochs * 3 / 4)
        );
        var final = atFifty.LastBeta("apc");
        LedgerRow Following(Claim claim, string name)
        {
            var row = after.Beats(
                claim,
                name,
                [before.BestFixed, "gp-ucb"],
                $"β goes from {Words.Number(before.LastBeta(name).Mean, 3)} to {Words.Number(after.LastBeta(name).Mean, 3)}; credit in the last quarter minus that of"
            );
            // Standing still at a lucky β is not following.
            var moves =
                Statistics.PairedDifference(before.Scores(name, "beta"), after.Scores(name, "beta")).Mean
                > 0.1 * before.LastBeta(name).Mean;
            return claim == Follows && !moves ? row with { Verdict = Verdict.NotSupported } : row;
        }

        findings.Ledger.AddRange([
            atFifty.Comparable(Comparable, "apc", "credit"),
            atFifty.Beats(BeatsLow, "apc", [Contender.Fixed(0.5).Name], "credit minus that of"),
            new LedgerRow(
                Converges,
                $"final β {Words.Cell(final)}; {Words.Cell(late.LastBeta("apc"))} after {epochs} epochs",
                LedgerRow.Near(4.11, 0.3, final)
            ),
            late.Comparable(TrackerComparable, "tracker", $"after {epochs} epochs, credit"),
            Following(Follows, "apc"),
            Following(TrackerFollows, "tracker"),
        ]);

        var credit = $"mean credit ({ForecastTasks.CreditUnit(study)})";
        var (steady, changing) = (new Contest(study, Steady), new Contest(study, Changing));
        findings.Exhibits.AddRange([
            new Contest(study, Steady, 0, early).Draw("Credit over the paper's 50 epochs", "score", credit),
            atFifty.Tabulate("Comparison at the paper's horizon, last ten epochs", "credit", "error"),
            steady.Draw("Credit over the longer horizon", "score", credit),
            steady.Draw("β by epoch", "beta", "β (geometric mean of the agents)"),
            late.Tabulate("Comparison in the last quarter", "credit", "error"),
            changing.Draw("Credit when the noise doubles halfway", "score", credit),
            changing.Draw("β when the noise doubles halfway", "beta", "β (geometric mean of the agents)"),
            after.Tabulate("Comparison after the noise doubles, last quarter", "credit", "error"),
        ]);
        findings.Json["paperHorizon"] = atFifty.Json();
        findings.Json["longHorizon"] = late.Json();
        findings.Json["afterNoiseDoubles"] = after.Json();
        return findings;
    }
}
