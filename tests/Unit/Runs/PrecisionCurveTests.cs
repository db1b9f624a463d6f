using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Tests.Runs;

public sealed class PrecisionCurveTests
{
    [Fact]
    public void A_fall_too_noisy_to_be_shown_is_no_evidence_against_a_peak()
    {
        static PrecisionCurve With(double[] middle) =>
            new(
                [1, 2, 4],
                [
                    [0, 0.01],
                    middle,
                    [1, 1.02],
                ],
                new RandomStream(1)
            );
        Assert.Equal(("rising", Verdict.Inconclusive), (With([1.1, 1.9]).Shape, With([1.1, 1.9]).InvertedU));
        Assert.Equal(Verdict.NotSupported, With([0.7, 0.72]).InvertedU);
        Assert.Equal(Verdict.Supported, With([2, 2.02]).InvertedU);
    }
}
