using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Studies;

/// <summary>How well the paper's value networks match the values that are measured directly.</summary>
/// <param name="Coalitions">How many coalitions got a network.</param>
/// <param name="RelativeValueError">The root mean square miss of the values, as a share of their size.</param>
/// <param name="DividendError">The root mean square miss of the dividends that follow from them.</param>
/// <param name="DividendSize">The root mean square of those dividends.</param>
public sealed record NetworkAccuracy(
    int Coalitions,
    double RelativeValueError,
    double DividendError,
    double DividendSize
);

/// <summary>Compares the value networks with the direct values.</summary>
internal sealed class NetworkJudge
{
    private const string Title = "Value network against direct values";
    private const double Tolerance = 0.1;
    private const int MostPlayers = 10;

    private static readonly Claim Estimates = Claim.OfPaper(
        "value-network",
        "A small network trained on 2000 episodes estimates the value of each coalition of up to three.",
        "Methods, credit assignment",
        "no figure"
    );

    private readonly NetworkFit[] fits;
    private readonly double size;

    public NetworkJudge(NetworkFit[] fits)
    {
        this.fits = fits;
        size = RootMeanSquare(fits.Select(fit => fit.Direct));
        var direct = Dividends(fit => fit.Direct);
        var learned = Dividends(fit => fit.Direct + fit.Miss.Mean);
        Accuracy = new NetworkAccuracy(
            fits.Length,
            RootMeanSquare(fits.Select(fit => fit.Miss.Mean)) / size,
            RootMeanSquare(learned.Zip(direct, (a, b) => a - b)),
            RootMeanSquare(direct)
        );
    }

    public NetworkAccuracy Accuracy { get; }

    /// <summary>On the claim that a relative error, which is known to within a reach, is below a tenth.</summary>
    public static Verdict WithinTolerance(double error, double reach) =>
        Verdicts.Below(Tolerance, new Estimate(error, error - reach, error + reach));

    public LedgerRow Row()
    {
        var error = Accuracy.RelativeValueError;
        var reach = RootMeanSquare(fits.Select(fit => fit.Miss.High - fit.Miss.Mean)) / size;
        var setting = fits[0].Sensors == Sensors.Faulty ? "with faulty sensors that are ours, " : "";
        var measured =
            $"{setting}on {Words.Count(fits.Length, "coalition")}, it misses the direct values by "
            + $"{Words.Percent(error)} ± {Words.Percent(reach)} of their size (tolerance 10%); "
            + $"it misses dividends of size {Words.Number(Accuracy.DividendSize, 2)} "
            + $"by {Words.Number(Accuracy.DividendError, 2)}";
        var verdict = size == 0 ? Verdict.NoEffect : WithinTolerance(error, reach);
        return new LedgerRow(Estimates, measured, verdict) { Reason = setting + Explain(verdict), Exhibit = Title };
    }

    public Figure Draw(string unit)
    {
        static Estimate Learned(NetworkFit fit) =>
            new(fit.Direct + fit.Miss.Mean, fit.Direct + fit.Miss.Low, fit.Direct + fit.Miss.High);

        var direct = Array.ConvertAll(fits, fit => fit.Direct);
        double[] ends = [direct.Min(), direct.Max()];
        Series[] series =
        [
            Series.Of("coalitions", direct, Array.ConvertAll(fits, Learned), SeriesStyle.Points),
            new Series("equal", ends, ends, SeriesStyle.Dashed),
        ];
        var caption =
            $"One network per coalition, scored on {NetworkFit.HeldOut} unseen episodes, with 95% intervals. "
            + $"Median R² per episode: {Words.Number(fits.Select(fit => fit.Explained).Median(), 2)}.";
        return new Figure(Title, caption, $"direct value ({unit})", "network's value", series);
    }

    /// <summary>NaN where there are no values, as for the dividends of a lone agent.</summary>
    private static double RootMeanSquare(IEnumerable<double> values) =>
        Math.Sqrt(values.DefaultIfEmpty(double.NaN).Average(value => value * value));

    private string Explain(Verdict verdict)
    {
        var miss = $"the networks miss the coalitions' values by {Words.Percent(Accuracy.RelativeValueError)}";
        return verdict switch
        {
            Verdict.NoEffect => "no coalition has any value to estimate",
            Verdict.Supported when Accuracy.DividendError > Accuracy.DividendSize =>
                $"{miss}, though that is more than the size of the dividends that are computed from them",
            Verdict.Supported => $"{miss}, where we allow a tenth",
            Verdict.NotSupported => $"{miss}, more than the tenth that we allow",
            _ => $"{miss}, which cannot be told from the tenth that we allow",
        };
    }

    private double[] Dividends(Func<NetworkFit, double> value)
    {
        var values = fits.ToDictionary(fit => fit.Mask, value);
        var game = Game.FromFunction(MostPlayers, coalition => values.GetValueOrDefault(coalition.Mask));
        var groups = values.Keys.Select(Coalition.FromMask).Where(coalition => coalition.Size > 1);
        return [.. groups.Select(coalition => Harsanyi.Dividend(coalition, game))];
    }
}
