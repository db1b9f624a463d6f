using GtFep.Experiments.Findings;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

internal sealed class SwarmJudge(FinishedStudy<SwarmSettings, SwarmCell> study)
{
    private const double LeastRecovery = 0.9;
    private const string RecoveryTitle = "Recovery of planted precisions in a simulated flock";

    private static readonly Claim Recovers = Claim.Ours(
        "swarm-recovers",
        "Precisions planted in a simulated flock are recovered from positions alone, "
            + "with a rank correlation of at least 0.9."
    );

    private readonly PlantedFlock[] flocks = [.. study.Cells.Select(cell => cell.Planted).OfType<PlantedFlock>()];

    public SwarmFindings Findings()
    {
        var findings = OfSimulation();
        if (study.Cells[^1].Recorded is not { } group)
        {
            return SwarmSpreadJudge.Untestable(findings, "no recorded group was given; use --data");
        }

        findings = findings with
        {
            Individuals = group.Individuals,
            Exhibits = [.. OfIndividuals(group), .. findings.Exhibits],
        };
        return new SwarmSpreadJudge(group.Periods, group.Placebos, group.Following).AddTo(findings);
    }

    private static string Explain(Verdict verdict, Estimate recovery)
    {
        var standing = verdict switch
        {
            Verdict.Supported => "above",
            Verdict.NotSupported => "below",
            _ => "which cannot be told from",
        };
        return "in simulated flocks, estimated and planted precisions have a rank correlation of "
            + $"{Words.Number(recovery.Mean, 3)}, {standing} the {Words.Number(LeastRecovery)} that we ask for";
    }

    private Estimate MeanOf(Func<PlantedFlock, double> measure) => Statistics.Mean([.. flocks.Select(measure)]);

    private SwarmFindings OfSimulation()
    {
        var recovery = MeanOf(flock => flock.Recovery);
        var guessing = MeanOf(flock => flock.RecoveryWithGuessedRadius);
        var measured =
            $"in simulated flocks, rank correlation {Words.Cell(recovery)}; "
            + $"{Words.Cell(guessing)} when the radius is guessed too";
        var verdict = Verdicts.Above(LeastRecovery, recovery);
        var row = new LedgerRow(Recovers, measured, verdict)
        {
            Reason = Explain(verdict, recovery),
            Exhibit = RecoveryTitle,
            IsSimulated = true,
        };
        return new SwarmFindings
        {
            Ledger = [row],
            Exhibits = [RecoveryFigure()],
            Recovery = recovery,
            RecoveryWithGuessedRadius = guessing,
            SimulatedCorrelation = MeanOf(flock => flock.Artefact),
        };
    }

    private Figure RecoveryFigure()
    {
        var planted = flocks[0].Planted;
        var caption =
            $"Simulated: the first of {Words.Count(flocks.Length, "flock")} of {SwarmExperiment.Agents} agents and "
            + $"{SwarmExperiment.Steps} steps. Intervals resample {PrecisionFit.Periods} periods; "
            + "they cover noise, not the estimator's bias.";
        Series[] series =
        [
            Series.Of("agents", planted, flocks[0].Found, SeriesStyle.Points),
            new Series("equal", planted, planted, SeriesStyle.Dashed),
        ];
        return new Figure(RecoveryTitle, caption, "planted β", "estimated β", series)
        {
            LogX = true,
            LogY = true,
            IsSimulated = true,
        };
    }

    private Exhibit[] OfIndividuals(RecordedGroup group)
    {
        var data = study.Data!;
        var floor = study.Settings.IsPaper
            ? ""
            : " An estimate of 0.05, the lowest tried, means that no following is seen.";
        var doubt =
            group.Following is { } following && !SwarmSpreadJudge.ShowsFollowing(following)
                ? "These individuals are not shown to follow their neighbours, "
                    + "so do not read the estimates as precisions. "
                : "";
        var caption =
            $"{doubt}{Words.Count(group.Individuals.Length, "individual")} seen "
            + "with neighbours in at least five periods; "
            + $"95% intervals. Neighbours are within {Words.Number(group.Radius, 3)} {data.Unit}; "
            + $"headings span {Words.Count(Swarm.Stride(data), "step")}.{floor}";
        var estimates = Array.ConvertAll(group.Individuals, individual => individual.Estimate);
        var names = Array.ConvertAll(group.Individuals, individual => individual.Name);
        var series = Series.Of("β", [], estimates, SeriesStyle.Points) with { Categories = names };
        static object?[] Row(IndividualPrecision each) => [each.Name, each.Beta, each.Low, each.High];
        string[] columns = ["individual", "beta", "low", "high"];
        var figure = new Figure(
            "Effective precision of each individual",
            caption,
            "individual",
            "estimated β",
            [series]
        );
        return
        [
            figure with
            {
                LogY = true,
                Leads = true,
            },
            new Table("Each individual's precision", caption, columns, [.. group.Individuals.Select(Row)])
            {
                Leads = true,
            },
        ];
    }
}
