using GtFep.Experiments.Findings;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>How the spread of precisions goes with order, once what constant precisions give is taken off.</summary>
/// <param name="Expected">By period, the mean spread of the recording and its placebos.</param>
/// <param name="Excess">The correlation with order of the recording's spread less that.</param>
/// <param name="Test">That correlation beside each placebo's.</param>
internal sealed record SwarmLink(double[] Expected, Estimate Excess, PlaceboTest Test)
{
    /// <summary>A correlation below this, which explains a tenth of the variance, is no link to speak of.</summary>
    private const double NegligibleCorrelation = 0.3;

    /// <summary>Spreads that differ by less than this differ only by the order in which they were summed.</summary>
    private const double Rounding = 1e-9;

    /// <summary>Null where shuffling changes nothing, as when each individual is seen in only one period.</summary>
    public static SwarmLink? Of(PeriodSpread[] periods, double[][] placebos)
    {
        var orders = Array.ConvertAll(periods, period => period.Polarisation);
        var recorded = Array.ConvertAll(periods, period => period.Spread);

        // The recording is in the mean too, so that it is treated just as a placebo is.
        double[] expected = [.. recorded.Select((_, at) => placebos.Append(recorded).Average(spreads => spreads[at]))];
        double[] ExcessOf(double[] spreads) => [.. spreads.Zip(expected, (spread, mean) => spread - mean)];
        if (ExcessOf(recorded).All(excess => Math.Abs(excess) < Rounding))
        {
            return null;
        }

        Estimate Link(double[] spreads) => Statistics.SeriesCorrelation(ExcessOf(spreads), orders);
        var link = Link(recorded);
        var test = new PlaceboTest(link.Mean, Array.ConvertAll(placebos, spreads => Link(spreads).Mean));
        return new SwarmLink(expected, link, test);
    }

    /// <summary>
    /// The link must pass every placebo. Shuffling also breaks slow drifts that have nothing to do with order, so its
    /// interval, which allows for them, must be clear of zero as well.
    /// </summary>
    public static Verdict FallsWithOrder(Estimate excess, PlaceboTest test)
    {
        if (excess.High < 0 && test.IsBelowAll)
        {
            return Verdict.Supported;
        }

        if (excess.Low > 0 && test.IsAboveAll)
        {
            return Verdict.NotSupported;
        }

        var isNegligible = excess.Low > -NegligibleCorrelation && excess.High < NegligibleCorrelation;
        return isNegligible ? Verdict.NoEffect : Verdict.Inconclusive;
    }
}
