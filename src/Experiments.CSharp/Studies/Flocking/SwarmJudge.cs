using GtFep.Experiments.Findings;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

internal sealed class SwarmJudge(FinishedStudy<SwarmSettings, SwarmCell> study)
{
    private const double LeastRecovery = 0.9;
    private const int FewestPeriods = 10;

    private static readonly Claim Recovers = Claim.Ours(
        "swarm-recovers",
        "Precisions planted in a simulated flock are recovered from positions alone, "
            + "with a rank correlation of at least 0.9."
    );

    private static readonly Claim Concentrates = Claim.OfPaper(
        "swarm-spread",
        "In a real group, precisions are most alike when the group is most ordered.",
        "Limitations and future work",
        "a prediction, not tested"
    );

    private readonly PlantedFlock[] flocks = [.. study.Cells.Select(cell => cell.Planted).OfType<PlantedFlock>()];

    public static Estimate SpreadAgainstOrder(PeriodSpread[] periods) =>
        Statistics.SeriesCorrelation(Spreads(periods), Orders(periods));

    /// <summary>
    /// The link must be negative, and more so than what the estimator makes of flocks that have none.
    /// </summary>
    public static Verdict SpreadFallsWithOrder(Estimate link, Estimate artefact)
    {
        if (link.Low > 0)
        {
            return Verdict.NotSupported;
        }

        return link.High < Math.Min(0, artefact.Low) ? Verdict.Supported : Verdict.Inconclusive;
    }

    public SwarmFindings Findings()
    {
        var findings = OfSimulation();
        if (study.Cells[^1].Recorded is not { } group)
        {
            return Untestable(findings, "no recorded group was given; use --data");
        }

        findings = findings with
        {
            Individuals = group.Individuals,
            Exhibits = [.. findings.Exhibits, IndividualsFigure(group)],
        };
        return WithLink(findings, group.Periods);
    }

    private static double[] Spreads(PeriodSpread[] periods) => Array.ConvertAll(periods, period => period.Spread);

    private static double[] Orders(PeriodSpread[] periods) => Array.ConvertAll(periods, period => period.Polarisation);

    private static SwarmFindings Untestable(SwarmFindings findings, string reason) =>
        findings with
        {
            Ledger = [.. findings.Ledger, new LedgerRow(Concentrates, reason, Verdict.NotTestable)],
        };

    private static SwarmFindings WithLink(SwarmFindings findings, PeriodSpread[] periods)
    {
        var link = periods.Length < FewestPeriods ? null : SpreadAgainstOrder(periods);
        if (link is null || double.IsNaN(link.Mean))
        {
            var reason =
                $"only {periods.Length} of {PrecisionFit.Periods} periods have three estimates that vary, "
                + $"and {FewestPeriods} are needed";
            return Untestable(findings, reason);
        }

        var artefact = findings.SimulatedCorrelation;
        var worth = Statistics.EffectivePairs(Spreads(periods), Orders(periods));
        var measured =
            $"correlation of spread with order {Words.Cell(link)}, from {periods.Length} periods worth "
            + $"{Words.Number(worth, 2)} independent ones; "
            + $"simulated flocks with constant precisions give {Words.Cell(artefact)}";
        return findings with
        {
            Ledger = [.. findings.Ledger, new LedgerRow(Concentrates, measured, SpreadFallsWithOrder(link, artefact))],
            Exhibits = [.. findings.Exhibits, OverTimeFigure(periods, link)],
            Correlation = link,
            EffectivePeriods = worth,
        };
    }

    private static Figure OverTimeFigure(PeriodSpread[] periods, Estimate link)
    {
        var numbers = Array.ConvertAll(periods, period => (double)period.Number);
        return new Figure(
            "Spread of precisions and order over time",
            $"Correlation {Words.Cell(link)}, allowing for autocorrelation by Bartlett's formula.",
            $"period (of {PrecisionFit.Periods})",
            "polarisation; standard deviation of ln β",
            [
                new Series("polarisation", numbers, Orders(periods), SeriesStyle.LineAndPoints),
                new Series("spread of ln β", numbers, Spreads(periods), SeriesStyle.LineAndPoints),
            ]
        );
    }

    private Estimate MeanOf(Func<PlantedFlock, double> measure) => Statistics.Mean([.. flocks.Select(measure)]);

    private SwarmFindings OfSimulation()
    {
        var recovery = MeanOf(flock => flock.Recovery);
        var guessing = MeanOf(flock => flock.RecoveryWithGuessedRadius);
        var measured =
            $"in simulated flocks, rank correlation {Words.Cell(recovery)}; "
            + $"{Words.Cell(guessing)} when the radius is guessed too";
        return new SwarmFindings
        {
            Ledger = [new LedgerRow(Recovers, measured, Verdicts.Above(LeastRecovery, recovery))],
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
        return new Figure("Recovery of planted precisions", caption, "planted β", "estimated β", series)
        {
            LogX = true,
            LogY = true,
        };
    }

    private Figure IndividualsFigure(RecordedGroup group)
    {
        var data = study.Data!;
        var floor = study.Settings.IsPaper
            ? ""
            : " An estimate of 0.05, the lowest tried, means that no following is seen.";
        var caption =
            $"{Words.Count(group.Individuals.Length, "individual")} seen with neighbours in at least five periods; "
            + $"95% intervals. Neighbours are within {Words.Number(group.Radius, 3)} {data.Unit}; "
            + $"headings span {Words.Count(Swarm.Stride(data), "step")}.{floor}";
        var estimates = Array.ConvertAll(group.Individuals, individual => individual.Estimate);
        var names = Array.ConvertAll(group.Individuals, individual => individual.Name);
        var series = Series.Of("β", [], estimates, SeriesStyle.Points) with { Categories = names };
        return new Figure("Effective precision of each individual", caption, "individual", "estimated β", [series])
        {
            LogY = true,
        };
    }
}
