using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Judges the claims of S8 on one kind of team.</summary>
internal sealed class MethodJudge(MethodRuns runs, bool isPaper)
{
    private const int EarlyEpochs = 10;
    private const int Stages = 3;

    // A margin for ties must not swallow the effect that is claimed, so under the paper's protocol it is that effect,
    // as a share of the error: Table 2's smallest lead, and its mean fall over ten epochs.
    private const double PublishedLead = (24863.0 - 24849) / 24870;
    private const double PublishedFall = (24855.0 - 24849) / 24870 / Stages;

    private const double CalibratedMargin = 0.01;

    private static readonly Claim Best = Claim.OfPaper(
        "harsanyi-best",
        "Harsanyi credit gives a lower validation error than uniform credit, "
            + "difference rewards and permutation Shapley.",
        "Results; S8, Table 2",
        "0.00024849 against 0.00024863 to 0.00024870"
    ) with
    {
        WhenCalibrated =
            "In a team with some faulty sensors, Harsanyi credit gives a lower validation error than uniform credit, "
            + "difference rewards and permutation Shapley at the same cost.",
    };

    private static readonly Claim Faster = Claim.OfPaper(
        "harsanyi-faster",
        "Harsanyi credit converges faster than those three.",
        "Results, synergy-aware credit",
        "considerably faster"
    );

    private static readonly Claim PairsSuffice = Claim.OfPaper(
        "pairwise-best",
        "Pairwise dividends alone already beat those three.",
        "Methods, credit assignment",
        "no figure"
    );

    private static readonly Claim Steady = Claim.OfPaper(
        "harsanyi-steady",
        "Under Harsanyi credit the validation error falls steadily over the epochs.",
        "S8, Table 2",
        "0.00024855, 0.00024853, 0.00024852 and 0.00024849 at epochs 0, 10, 20 and 30"
    );

    private string Setting =>
        runs.Sensors == Sensors.Faulty
            ? "with faulty sensors and a weighting rule that are both ours"
            : "with sound sensors and a weighting rule of ours";

    /// <summary>The answers where only the team with faulty sensors was saved.</summary>
    public static LedgerRow[] NotMeasured(string exhibit)
    {
        const string Reason = "these results were saved only with faulty sensors, which the paper does not have";
        Claim[] claims = [Best, Faster, PairsSuffice, Steady];
        return Array.ConvertAll(claims, claim => new LedgerRow(claim, Reason, Verdict.NotTestable)
        {
            Exhibit = exhibit,
        });
    }

    /// <summary>On the claim that an error falls in each of three stages of a run.</summary>
    public static Verdict FallsSteadily(double margin, params IReadOnlyList<Estimate> falls) =>
        falls.Count < Stages ? Verdict.NotTestable : Verdicts.AllAhead(margin, falls);

    public LedgerRow[] Rows()
    {
        static double Early(MethodRun run) => run.Errors.Skip(1).Take(EarlyEpochs).Average();
        LedgerRow[] rows =
        [
            Lowest(Best, CreditMethod.Harsanyi, "final error", MethodRuns.Final),
            Lowest(Faster, CreditMethod.Harsanyi, "error in the first ten epochs", Early),
            Lowest(PairsSuffice, CreditMethod.Pairwise, "final error", MethodRuns.Final),
            SteadyFall(),
        ];
        return Array.ConvertAll(rows, InSetting);
    }

    private static string NameOf(CreditMethod method) =>
        method == CreditMethod.Uniform ? "uniform credit" : method.Name;

    private LedgerRow InSetting(LedgerRow row) =>
        row with
        {
            Measured = $"{Setting}, {row.Measured}",
            Reason = $"{Setting}, {row.Reason}",
            Exhibit = MethodExhibits.ErrorTitle(runs.Sensors),
            IsContext = isPaper && runs.Sensors == Sensors.Faulty,
        };

    private double Margin(double published) => (isPaper ? published : CalibratedMargin) * runs.StartingError;

    private string Share(double difference) =>
        $"{Words.Percent(Math.Abs(difference) / runs.StartingError)} of the starting error";

    private LedgerRow Lowest(Claim claim, CreditMethod method, string measure, Func<MethodRun, double> error)
    {
        var leads = CreditMethod.Rivals.ToDictionary(rival => rival, rival => runs.Lead(method, rival, error));
        var verdict = Verdicts.AllAhead(Margin(PublishedLead), [.. leads.Values]);
        var parts = leads.Select(lead => $"{lead.Key.Name} by {Words.Cell(lead.Value)}");
        return new LedgerRow(claim, $"{measure} is lower than with {string.Join("; ", parts)}", verdict)
        {
            Reason = $"the {measure} under {NameOf(method)} {Standing(verdict, leads)}",
        };
    }

    private string Standing(Verdict verdict, Dictionary<CreditMethod, Estimate> leads)
    {
        var doubtful = leads.Where(lead => lead.Value.Low <= 0).ToArray();
        if (doubtful.Length == 0)
        {
            return $"is the lowest, by {Share(leads.Values.Min(lead => lead.Mean))}";
        }

        var (rival, least) = doubtful.MinBy(lead => lead.Value.High);
        return verdict switch
        {
            Verdict.NotSupported => $"is higher than under {NameOf(rival)}, by {Share(least.Mean)}",
            Verdict.NoEffect => $"is level with that under {NameOf(rival)}, or lower by at most {Share(least.High)}",
            _ => $"cannot be told from that under {NameOf(rival)}",
        };
    }

    private LedgerRow SteadyFall()
    {
        double[] ErrorsAt(int epoch) => runs.Each(CreditMethod.Harsanyi.Name, run => run.Errors[epoch]);
        var epochs = runs.Checkpoints;
        Estimate[] falls =
        [
            .. epochs.Zip(epochs[1..], (a, b) => Statistics.PairedDifference(ErrorsAt(a), ErrorsAt(b))),
        ];
        var verdict = FallsSteadily(Margin(PublishedFall), falls);
        var parts = falls.Select((fall, stage) => $"{Words.Cell(fall)} up to epoch {epochs[stage + 1]}");
        var weakest = falls.Index().MinBy(fall => fall.Item.High).Index;
        var stage = $"between epochs {epochs[weakest]} and {epochs[weakest + 1]}";
        var reason = verdict switch
        {
            Verdict.Supported => "the error falls in each third of the run",
            Verdict.NotSupported => $"the error rises {stage}",
            Verdict.NoEffect => "the error stays level for at least a third of the run",
            Verdict.NotTestable => "a run of fewer than three epochs cannot show a steady fall",
            _ => "the runs cannot tell whether the error falls in each third of the run",
        };
        return new LedgerRow(Steady, $"the error falls by {string.Join("; ", parts)}", verdict) { Reason = reason };
    }
}
