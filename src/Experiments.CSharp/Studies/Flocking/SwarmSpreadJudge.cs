using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Judges whether a recorded group's precisions are most alike when it is most ordered.</summary>
internal sealed class SwarmSpreadJudge
{
    private const int FewestPeriods = 10;
    private const string OverTimeTitle = "Spread of precisions and order over time";
    private const string PlaceboTitle = "Link of spread with order, against constant precisions";

    private static readonly Claim Concentrates = Claim.OfPaper(
        "swarm-spread",
        "In a real group, precisions are most alike when the group is most ordered.",
        "Limitations and future work",
        "a prediction, not tested"
    ) with
    {
        WhenCalibrated =
            "In a recorded group, the weights that individuals give their neighbours are most alike when the group is "
            + "most ordered, beyond what constant weights would show.",
    };

    private readonly PeriodSpread[] periods;
    private readonly bool hasPlacebo;
    private readonly bool lacksFollowing;

    /// <summary>The plain correlation, of which some is the estimator's own; null where it cannot be had.</summary>
    private readonly Estimate? plain;

    private readonly SwarmLink? link;

    public SwarmSpreadJudge(PeriodSpread[] periods, double[][]? placebos, Estimate? following)
    {
        lacksFollowing = following is not null && !ShowsFollowing(following);
        this.periods = periods;
        hasPlacebo = placebos is not null;
        var correlation = periods.Length < FewestPeriods ? null : SpreadAgainstOrder(periods);
        plain = correlation is { Mean: not double.NaN } ? correlation : null;
        link = plain is null || placebos is null ? null : SwarmLink.Of(periods, placebos);
    }

    public Verdict Verdict
    {
        get
        {
            if (lacksFollowing)
            {
                return Verdict.NotTestable;
            }

            if (link is not null)
            {
                return SwarmLink.FallsWithOrder(link.Excess, link.Test);
            }

            return plain is null || hasPlacebo ? Verdict.NotTestable : Verdict.Inconclusive;
        }
    }

    /// <summary>The premise: where nobody follows a neighbour, an estimate of β is no precision at all.</summary>
    public static bool ShowsFollowing(Estimate following) => following.Low > 0;

    public static Estimate SpreadAgainstOrder(PeriodSpread[] periods) =>
        Statistics.SeriesCorrelation(Spreads(periods), Orders(periods));

    public static SwarmFindings Untestable(SwarmFindings findings, string reason)
    {
        var row = new LedgerRow(Concentrates, reason, Verdict.NotTestable) { Exhibit = findings.Exhibits[0].Title };
        return findings with { Ledger = [.. findings.Ledger, row] };
    }

    public SwarmFindings AddTo(SwarmFindings findings)
    {
        if (plain is null)
        {
            var reason =
                $"only {periods.Length} of {PrecisionFit.Periods} periods have three estimates that vary, "
                + $"and {FewestPeriods} are needed";
            return Untestable(findings, reason);
        }

        var worth = Statistics.EffectivePairs(Spreads(periods), Orders(periods));
        var measured =
            $"correlation of spread with order {Words.Cell(plain)}, from {periods.Length} periods worth "
            + $"{Words.Number(worth, 2)} independent ones; "
            + $"simulated flocks with constant precisions give {Words.Cell(findings.SimulatedCorrelation)}"
            + (
                link is null
                    ? ""
                    : $"; less the spread of the recording's own placebos, it is {Words.Cell(link.Excess)}"
            );
        var row = new LedgerRow(Concentrates, measured, Verdict)
        {
            Reason = Explain(),
            Exhibit = link is null ? OverTimeTitle : PlaceboTitle,
        };
        Figure[] figures = link is null ? [OverTimeFigure()] : [OverTimeFigure(), PlaceboFigure(link)];
        return findings with
        {
            Ledger = [.. findings.Ledger, row],
            Exhibits = [.. findings.Exhibits, .. figures],
            Correlation = plain,
            EffectivePeriods = worth,
            ExcessCorrelation = link?.Excess,
            Placebo = link?.Test,
        };
    }

    private static double[] Spreads(PeriodSpread[] periods) => Array.ConvertAll(periods, period => period.Spread);

    private static double[] Orders(PeriodSpread[] periods) => Array.ConvertAll(periods, period => period.Polarisation);

    private static Figure PlaceboFigure(SwarmLink link)
    {
        var caption =
            $"Each dot is one of {PlaceboTest.Count} placebos: every individual's turns are shuffled in time among "
            + "those made in like surroundings, so its precision cannot change. The placebos' mean spread is taken off "
            + $"before correlating. The recording gives {Words.Cell(link.Excess)}; "
            + "a line beyond all the dots has p = 0.025.";
        var series = link.Test.Draw("placebos", "as recorded", "#0072B2");
        return new Figure(
            PlaceboTitle,
            caption,
            "placebo, in rising order",
            "correlation of spread with order",
            series
        );
    }

    private string Explain()
    {
        var placebos = $"{PlaceboTest.Count} placebos in which they cannot change";
        return Verdict switch
        {
            Verdict.Supported => $"precisions draw together as order rises, more than in any of {placebos}",
            Verdict.NotSupported => $"precisions draw apart as order rises, more than in any of {placebos}",
            Verdict.NoEffect => "beyond what constant precisions give, their spread hardly goes with the order",
            _ when lacksFollowing => "individuals are not shown to turn towards their neighbours' heading, "
                + "so there are no precisions to compare",
            Verdict.NotTestable => "nobody is seen in like surroundings at different times, so there is no placebo",
            _ when !hasPlacebo => "these results were saved without a placebo, and the estimator alone can make a link",
            _ => "the link between the spread of precisions and the order cannot be told from chance",
        };
    }

    private Figure OverTimeFigure()
    {
        var numbers = Array.ConvertAll(periods, period => (double)period.Number);
        List<Series> series =
        [
            new Series("polarisation", numbers, Orders(periods), SeriesStyle.LineAndPoints),
            new Series("spread of ln β", numbers, Spreads(periods), SeriesStyle.LineAndPoints),
        ];
        if (link is not null)
        {
            series.Add(new Series("spread if precisions were constant", numbers, link.Expected, SeriesStyle.Dashed));
        }

        return new Figure(
            OverTimeTitle,
            $"Correlation {Words.Cell(plain)}, allowing for autocorrelation by Bartlett's formula.",
            $"period (of {PrecisionFit.Periods})",
            "polarisation; standard deviation of ln β",
            series
        );
    }
}
