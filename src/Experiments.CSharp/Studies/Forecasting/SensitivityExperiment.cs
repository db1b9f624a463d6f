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

/// <summary>APC's error for each learning rate and window: the table of S6.</summary>
internal sealed class SensitivityExperiment : Experiment
{
    private static readonly double[] Rates = [0.02, 0.05, 0.1];
    private static readonly int[] Lengths = [20, 50, 100];
    private static readonly Claim SameError = new(
        "sensitivity-error",
        "The validation error is 0.178 in all nine cells of the η × L table.",
        "S6, Table 1",
        "0.178 ± 0.002"
    );
    private static readonly Claim Robust = new(
        "sensitivity-robust",
        "APC converges to the same solution whatever η and L are.",
        "S6",
        "same error in every cell"
    );

    public override string Name => "sensitivity";

    public override string Title => "Does APC depend on its settings?";

    public override string Method =>
        "Algorithm 1 runs from β = 2 for each learning rate η and window L. The last row holds β at 2, which shows how much of the result is owed to adaptation.";

    public override DataUse Data => DataUse.Tracks;

    public override Settings Defaults(Protocol protocol, bool full) =>
        ForecastTasks.WithScenes(new(("runs", 50), ("epochs", 50)), protocol);

    public override Plan Prepare(StudyContext study)
    {
        var (runs, epochs, tasks) = (
            study.Settings.Runs,
            study.Settings.Whole("epochs", 11, 100_000),
            new ForecastTasks(study)
        );
        var contenders = Rates
            .SelectMany(rate =>
                Lengths.Select(length => new Contender(
                    CellName(rate, length),
                    random =>
                        Controllers.Apc(
                            new ApcSettings(rate, length, ApcSettings.Paper.Period),
                            PrecisionRange.Paper,
                            random
                        ),
                    Learns: true
                ))
            )
            .Append(Contender.Fixed(2))
            .ToArray();
        return new Plan(runs, run =>
        {
            var (cell, random) = (new CellResult(), study.Random.Split(run));
            var task = tasks.Start(random);
            foreach (var contender in contenders)
            {
                contender.Play(task, tasks.Agents, [epochs - 10, epochs], random, cell);
            }

            return cell;
        });
    }

    public override Findings Analyse(FinishedStudy study)
    {
        var findings = new Findings();
        var contest = new Contest(study, from: study.Cells[0]["epochs"][0]);
        Estimate Error(string name) => Statistics.Mean(contest.Scores(name, "extra"));
        var (held, cells) = (contest.Names[^1], contest.Names[..^1]);
        var (errors, betas) = (
            cells.Select(name => Error(name).Mean).ToArray(),
            cells.Select(name => contest.LastBeta(name).Mean).ToArray()
        );
        var errorRange =
            $"error from {Words.Cell(Error(cells.MinBy(name => Error(name).Mean)!))} to {Words.Cell(Error(cells.MaxBy(name => Error(name).Mean)!))}";
        if (study.Protocol == Protocol.Paper)
        {
            findings.Ledger.Add(
                new LedgerRow(
                    SameError,
                    $"{errorRange}; with β held at 2, {Words.Cell(Error(held))}",
                    LedgerRow.Near(0.178, 0.002, [.. cells.Select(Error)])
                )
            );
        }

        // The published band is ±0.002 on 0.178.
        var alike = errors.Max() - errors.Min() <= errors.Average() * 0.004 / 0.178;
        var still = betas.All(beta => Math.Abs((beta / PrecisionRange.Paper.Initial) - 1) < 0.1);
        findings.Ledger.Add(
            new LedgerRow(
                Robust,
                $"final β from {Words.Number(betas.Min(), 3)} to {Words.Number(betas.Max(), 3)}{(still ? ", within 10% of its start in every cell" : "")}; {errorRange}",
                still ? Verdict.NoEffect
                    : alike ? Verdict.Supported
                    : Verdict.NotSupported
            )
        );
        findings.Exhibits.Add(
            new Table(
                "Error and final β for each setting",
                $"Validation error in {ForecastTasks.ErrorUnit(study)} over the last ten of {contest.Epochs[^1]} epochs; {Words.Count(contest.Runs, "run")}, paired by seed.",
                ["setting", "error", "final β", "error minus that at β = 2"],
                [
                    .. contest.Names.Select(name =>
                        new object?[]
                        {
                            name,
                            Error(name),
                            contest.LastBeta(name),
                            Statistics.PairedDifference(contest.Scores(name, "extra"), contest.Scores(held, "extra")),
                        }
                    ),
                ]
            )
        );
        findings.Json["table"] = Rates
            .SelectMany(eta =>
                Lengths.Select(window => new
                {
                    eta,
                    window,
                    Error = Error(CellName(eta, window)),
                    FinalBeta = contest.LastBeta(CellName(eta, window)),
                })
            )
            .ToArray();
        return findings;
    }

    private static string CellName(double rate, int length) => $"η = {Settings.Format(rate)}, L = {length}";
}
