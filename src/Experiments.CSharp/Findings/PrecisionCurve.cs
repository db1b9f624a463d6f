using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Findings;

/// <summary>A quantity against β, put to the peak test and to the paper's quadratic fit.</summary>
public sealed class PrecisionCurve
{
    private const int FewestForPeak = 3;
    private readonly bool paired;

    /// <summary>Tests a curve.</summary>
    /// <param name="betas">The precisions, in rising order.</param>
    /// <param name="samples">For each β, its value in each run.</param>
    /// <param name="random">For the bootstrap of the vertex. It is only split.</param>
    /// <param name="paired">Whether the runs of one number share their random draws across β.</param>
    public PrecisionCurve(
        IReadOnlyList<double> betas,
        IReadOnlyList<double[]> samples,
        RandomStream random,
        bool paired = true
    )
    {
        this.paired = paired;
        Betas = [.. betas];
        Samples = [.. samples.Select(values => values.ToArray())];
        Test = RunTest([.. Betas], [.. Samples], random.Split("bootstrap"), paired);
    }

    /// <summary>The precisions, in rising order.</summary>
    public IReadOnlyList<double> Betas { get; }

    /// <summary>For each β, its value in each run.</summary>
    public IReadOnlyList<double[]> Samples { get; }

    /// <summary>The mean at each β, the curve's shape, the peak's place and the quadratic fit.</summary>
    public CurveVerdict Test { get; }

    /// <summary>The test's answer in words, such as "peak at β = 4.11, between 2 and 8".</summary>
    public string ShapeInWords
    {
        get
        {
            var range = $"from β = {Words.Number(Betas[0])} to {Words.Number(Betas[^1])}";
            var peak = Test.Peak;
            return Test.Shape switch
            {
                CurveShape.Peak => $"peak at β = {Words.Number(peak.Mean, 3)}, "
                    + $"between {Words.Number(peak.Low)} and {Words.Number(peak.High)}",
                _ when !CanPeak => "a peak needs at least three β",
                CurveShape.Inconclusive => $"no peak, rise or fall is shown {range}",
                _ when IsHighestInside => $"{ShapeName} {range}, and no peak is shown; "
                    + $"the highest mean, at {Words.Number(Betas[Best], 3)}, does not clearly beat both ends",
                _ => $"{ShapeName} {range}, and no peak is shown",
            };
        }
    }

    internal string FitInWords => $"vertex {Words.Cell(Test.Vertex)}, R² {Words.Number(Test.Quadratic.R2, 3)}";

    internal bool CanPeak => Betas.Count >= FewestForPeak;

    internal bool HasPeak => Test.Shape == CurveShape.Peak;

    /// <summary>The index of the highest mean.</summary>
    internal int Best => Array.IndexOf(Test.Points, Test.Points.MaxBy(point => point.Mean));

    internal bool IsHighestInside => Best > 0 && Best < Betas.Count - 1;

    /// <summary>
    /// For a curve that rises or falls: how far an interior point can be above the higher end, by its 95% interval, as
    /// a share of the difference of the ends. It is infinite for other curves.
    /// </summary>
    internal double MostFall
    {
        get
        {
            if (Test.Shape is not (CurveShape.Rising or CurveShape.Falling))
            {
                return double.PositiveInfinity;
            }

            var end = Test.Shape == CurveShape.Rising ? Betas.Count - 1 : 0;
            var most = Enumerable.Range(1, Betas.Count - 2).Max(place => MostLead(place, end));
            return most / Math.Abs(Test.Points[^1].Mean - Test.Points[0].Mean);
        }
    }

    internal int Runs => Samples[0].Length;

    internal CurveSummary Summary => CurveSummary.Of(this);

    private string ShapeName => Test.Shape.ToString().ToLowerInvariant();

    /// <summary>The curve with its intervals, and the fitted parabola where β spans less than a factor of 50.</summary>
    /// <param name="title">What it shows.</param>
    /// <param name="yLabel">The quantity, with its unit.</param>
    /// <param name="xLabel">β, with its unit.</param>
    /// <param name="sample">What one run consists of, for the caption.</param>
    public Figure Draw(string title, string yLabel, string xLabel = "β", string? sample = null) =>
        CurveFigures.Whole(this, title, yLabel, xLabel, sample);

    /// <summary>Every run's value, in the layout that <c>gtfep peak</c> reads.</summary>
    public Table Export(string title = "runs")
    {
        var rows = Samples.SelectMany(
            (values, place) => values.Select((value, run) => new object?[] { Betas[place], value, run + 1 })
        );
        return new Table(title, "", ["beta", "value", "run"], [.. rows]);
    }

    private double MostLead(int place, int other) =>
        paired && Runs > 1
            ? Statistics.PairedDifference(Samples[place], Samples[other]).High
            : Test.Points[place].High - Test.Points[other].Low;

    private static CurveVerdict RunTest(double[] betas, double[][] samples, RandomStream bootstrap, bool paired)
    {
        if (betas.Length >= FewestForPeak)
        {
            return paired ? PeakTest.Paired(bootstrap, betas, samples) : PeakTest.Unpaired(bootstrap, betas, samples);
        }

        var none = new Estimate(double.NaN, double.NaN, double.NaN);
        var noFit = new QuadraticFit(double.NaN, double.NaN, double.NaN, double.NaN);
        return new CurveVerdict(Array.ConvertAll(samples, Statistics.Mean), CurveShape.Inconclusive, none, noFit, none);
    }
}
