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

/// <summary>Credit against precision on trajectories: the paper's Figure 1.</summary>
internal sealed class SweepExperiment : Experiment
{
    private const int ScenesPerRun = 256;
    private static readonly Claim InvertedU = new(
        "credit-inverted-u",
        "An agent's credit is an inverted U in its sensory precision β.",
        "Results, Figure 1",
        "peak near β = 4.13"
    );
    private static readonly Claim Vertex = new(
        "credit-vertex",
        "A parabola fitted to that curve has its vertex near 4.13.",
        "Results, Figure 1",
        "4.13 and 4.20 at two sites, R² 0.93"
    );
    private static readonly Claim AtTruth = new(
        "credit-peak-at-tau",
        "Credit peaks in the precision that an agent assumes, and the estimated peak is within a factor of two of the true precision.",
        Claim.Ours,
        ""
    );

    public override string Name => "sweep";

    public override string Title => "Is credit an inverted U in precision?";

    public override string Method =>
        "Ten past positions predict five, by least squares, trained on the first 70% of the recording and scored on the last 15%. "
        + "Paper: noise of variance 1/β is added in the file's own coordinates, and credit is the mean Shapley value of the ten past positions. "
        + "Calibrated: neighbours pool readings of true precision τ; one of them assumes β, and its credit is its exact Shapley share of the squared error saved.";

    public override DataUse Data => DataUse.Tracks;

    public override Settings Defaults(Protocol protocol, bool full) =>
        protocol == Protocol.Paper
            ? new(("runs", 50), ("betas", Enumerable.Range(1, 10).Select(i => 0.5 * i)))
            : new(
                ("runs", 50),
                ("betas", Enumerable.Range(-3, 10).Select(i => Math.Pow(2, i))),
                ("tau", 4),
                ("agents", 8)
            );

    public override IEnumerable<Settings> Reproduce(Protocol protocol, bool full) =>
        protocol == Protocol.Paper
            ? [Defaults(protocol, full)]
            : [Defaults(protocol, full), Defaults(protocol, full).With("tau", 1)];

    public override Plan Prepare(StudyContext study)
    {
        var (betas, runs, windows) = (study.Settings.Betas, study.Settings.Runs, Windows.Of(study.Tracks));
        static CellResult Save(ForecastScore[] scores, int sample, int players) =>
            new()
            {
                ["credit"] = Array.ConvertAll(scores, score => score.Credit),
                ["error"] = Array.ConvertAll(scores, score => score.Error),
                ["sample"] = [sample, players],
            };
        if (study.Protocol == Protocol.Paper)
        {
            return new Plan(runs, run =>
                Save(
                    PaperForecast.Score(windows.Train, windows.Test, betas, study.Random.Split(run)),
                    windows.Test.Length,
                    10
                )
            );
        }

        var (tau, scenes) = (study.Settings.Tau, new Scenes(windows.Test, study.Settings.Whole("agents", 1, 10)));
        return new Plan(runs, run =>
        {
            var random = study.Random.Split(run);
            double[] taus = [.. Enumerable.Repeat(tau, scenes.Size)];
            var batch = new SceneBatch(scenes.Draw(ScenesPerRun, random), VelocityPrior.Of(windows.Train)).Read(
                taus,
                random
            );
            return Save(
                [
                    .. betas
                        .Select(beta => batch.Play([beta, .. taus[1..]]))
                        .Select(play => new ForecastScore(Shapley.Exact(play.Game)[0], play.Error)),
                ],
                ScenesPerRun,
                scenes.Size
            );
        });
    }

    public override Findings Analyse(FinishedStudy study)
    {
        var (findings, betas, paper) = (new Findings(), study.Settings.Betas, study.Protocol == Protocol.Paper);
        var curve = new PrecisionCurve(betas, study.Columns("credit"), study.Random);
        var errors = Array.ConvertAll(study.Columns("error"), Statistics.Mean);
        var (count, players) = ((int)study.Cells[0]["sample"][0], study.Cells[0]["sample"][1]);
        var unit = paper ? PaperForecast.Unit(study.Data!) : study.Data!.Unit;
        var sample = paper ? Words.Count(count, "test window") : $"{count} test scenes of {players} in each";
        var xLabel = $"{(paper ? "sensory" : "assumed")} precision β (1/{unit}²)";

        findings.Ledger.Add(new LedgerRow(InvertedU, curve.ShapeInWords, curve.InvertedU));
        findings.Ledger.Add(
            paper
                ? new LedgerRow(
                    Vertex,
                    curve.FitInWords
                        + (
                            Array.IndexOf(betas, 2.0) is >= 0 and var two
                                ? $"; error at β = 2: {Words.Cell(errors[two])}"
                                : ""
                        ),
                    curve.VertexNear(4.13)
                )
                : new LedgerRow(AtTruth, curve.ShapeInWords, curve.PeaksNear(study.Settings.Tau))
        );
        findings.Exhibits.Add(
            curve.Draw(
                "Credit against precision",
                paper ? $"mean Shapley value ({unit})" : $"Shapley value ({unit}² saved)",
                xLabel,
                sample
            )
        );
        if (!paper)
        {
            findings.Exhibits.Add(curve.DrawTop("The top of the curve", $"credit minus the highest ({unit}²)", xLabel));
        }

        List<Series> errorSeries = [Series.Of("measured", betas, errors, SeriesStyle.LineAndPoints)];
        if (paper)
        {
            errorSeries.Add(
                new Series(
                    "√(2/(10πβ))",
                    betas,
                    Array.ConvertAll(betas, beta => Math.Sqrt(2 / (10 * Math.PI * beta))),
                    SeriesStyle.Dashed
                )
            );
        }

        var note = paper
            ? "The dashed line is the error where noise swamps all motion, as it does in degrees."
            : "The whole scene's error, while one member's β changes.";
        findings.Exhibits.Add(
            new Figure(
                "Forecast error",
                $"{note} {Words.Count(study.Cells.Count, "run")}; {sample}.",
                xLabel,
                $"mean distance ({unit})",
                errorSeries
            )
            {
                LogX = !paper,
            }
        );
        findings.Exports.Add(curve.Export("runs"));
        curve.AddTo(findings.Json);
        findings.Json["error"] = betas
            .Zip(errors, (beta, error) => new
                {
                    beta,
                    error.Mean,
                    error.Low,
                    error.High,
                })
            .ToArray();
        return findings;
    }
}
