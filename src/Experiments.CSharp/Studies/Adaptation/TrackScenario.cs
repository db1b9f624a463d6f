using GtFep.Theory;
using MathNet.Numerics;

namespace GtFep.Experiments.Studies;

/// <summary>One agent of the Gaussian fusion game, whose true peak, and so whose regret, is known exactly.</summary>
/// <param name="Name">Its name in tables.</param>
/// <param name="Tau">The true precision by epoch; null where it is β itself, so that credit only rises.</param>
/// <param name="Noise">A factor on the sampling error of each reading.</param>
internal sealed record TrackScenario(string Name, Func<int, double>? Tau, double Noise = 1)
{
    public const int Epochs = 400;
    public const double TauBefore = 4.1;
    public const double TauAfter = 1.025;
    private const int DrawsPerReading = 200;

    public static TrackScenario Benchmark { get; } =
        new("benchmark", epoch => epoch < Epochs / 2 ? TauBefore : TauAfter);

    public static IReadOnlyList<TrackScenario> All { get; } =
    [
        Benchmark,
        new("peak at 0.3", _ => 0.3),
        new("peak at 30", _ => 30),
        new("drift from 1 to 8", epoch => Math.Pow(8, (double)epoch / Epochs)),
        new("ten times the noise", _ => TauBefore, Noise: 10),
        new("only rises", Tau: null),
    ];

    /// <summary>The best fixed β in hindsight.</summary>
    public double BestFixed { get; } = Tau is null ? PrecisionRange.Default.Highest : BestInHindsight(Tau);

    /// <summary>The second measure is the regret, and the score is minus that.</summary>
    public PrecisionTask Task(RandomStream random) =>
        (epoch, betas, wantsCredit) =>
        {
            var beta = betas[0];
            var tau = Tau?.Invoke(epoch) ?? beta;
            var peak = Tau?.Invoke(epoch) ?? BestFixed;
            var credit = Fusion.SoloValue(tau, beta);
            var regret = Math.Round(Fusion.SoloValue(peak, peak) - credit, 12);
            double[] reading = wantsCredit ? [credit + ErrorOfReading(tau, beta, credit, random.Split(epoch))] : [];
            return new Epoch(reading, -regret) { Extra = regret };
        };

    private static double BestInHindsight(Func<int, double> tau)
    {
        double Loss(double logBeta) =>
            -Enumerable.Range(0, Epochs).Sum(epoch => Fusion.SoloValue(tau(epoch), Math.Exp(logBeta)));
        return Math.Exp(FindMinimum.OfScalarFunctionConstrained(Loss, lowerBound: -3, upperBound: 5, tolerance: 1e-7));
    }

    private double ErrorOfReading(double tau, double beta, double credit, RandomStream random) =>
        Noise * (Fusion.SampleSoloValue(DrawsPerReading, random, tau, beta) - credit);
}
