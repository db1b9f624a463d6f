using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Studies;
using GtFep.Theory;

namespace GtFep.Experiments.Runs;

/// <summary>A quantity against β, put to the peak test and the paper's quadratic fit, in words, JSON and a figure.</summary>
internal sealed class PrecisionCurve
{
    private readonly double[][] samples;

    /// <param name="samples">For each β, its value in each run.</param>
    public PrecisionCurve(double[] betas, double[][] samples, RandomStream random, bool paired = true)
    {
        (Betas, this.samples) = (betas, samples);
        var none = new Estimate(double.NaN, double.NaN, double.NaN);
        var bootstrap = random.Split("bootstrap");
        Test =
            betas.Length < 3
                ? new CurveVerdict(
                    Array.ConvertAll(samples, Statistics.Mean),
                    CurveShape.Inconclusive,
                    none,
                    new QuadraticFit(double.NaN, double.NaN, double.NaN, double.NaN),
                    none
                )
            : paired ? PeakTest.Paired(bootstrap, betas, samples)
            : PeakTest.Unpaired(bootstrap, betas, samples);
    }

    public double[] Betas { get; }

    public CurveVerdict Test { get; }

    public bool HasPeak => Test.Shape == CurveShape.Peak;

    public string Shape => Test.Shape.ToString().ToLowerInvariant();

    /// <summary>The index of the highest mean.</summary>
    public int Best => Array.IndexOf(Test.Points, Test.Points.MaxBy(point => point.Mean));

    public string ShapeInWords =>
        Test.Shape switch
        {
            CurveShape.Peak =>
                $"peak at β = {Words.Number(Test.Peak.Mean, 3)}, between {Words.Number(Test.Peak.Low)} and {Words.Number(Test.Peak.High)}",
            _ when Betas.Length < 3 => "a peak needs at least three β",
            CurveShape.Inconclusive =>
                $"no peak, rise or fall is shown from β = {Words.Number(Betas[0])} to {Words.Number(Betas[^1])}",
            _ => $"{Shape} from β = {Words.Number(Betas[0])} to {Words.Number(Betas[^1])}, and no peak is shown"
                + (
                    HighestInside
                        ? $"; the highest mean, at {Words.Number(Betas[Best], 3)}, does not clearly beat both ends"
                        : ""
                ),
        };

    public string FitInWords => $"vertex {Words.Cell(Test.Vertex)}, R² {Words.Number(Test.Quadratic.R2, 3)}";

    /// <summary>On the claim that the curve is an inverted U. Too few runs to show a fall are no evidence that there is none.</summary>
    public Verdict InvertedU =>
        HasPeak ? Verdict.Supported
        : Test.Shape == CurveShape.Inconclusive || HighestInside ? Verdict.Inconclusive
        : Verdict.NotSupported;

    private bool HighestInside => Best > 0 && Best < Betas.Length - 1;

    /// <summary>On the claim that the peak is at the true precision, to within a factor of two.</summary>
    public Verdict PeaksNear(double tau) =>
        !HasPeak ? InvertedU
        : Test.Peak.Mean >= tau / 2 && Test.Peak.Mean <= tau * 2 ? Verdict.Supported
        : Test.Peak.High <= tau / 2 || Test.Peak.Low >= tau * 2 ? Verdict.NotSupported
        : Verdict.Inconclusive;

    /// <summary>On a published vertex: reproduced if within 2.5% of ours, or inside our interval.</summary>
    public Verdict VertexNear(double published) =>
        !double.IsFinite(Test.Vertex.High - Test.Vertex.Low) ? Verdict.Inconclusive
        : Math.Abs((Test.Vertex.Mean / published) - 1) <= 0.025
        || (Test.Vertex.Low <= published && published <= Test.Vertex.High)
            ? Verdict.Reproduced
        : Verdict.NotReproduced;

    public void AddTo(IDictionary<string, object?> json)
    {
        static double? Finite(double value) => double.IsFinite(value) ? value : null;
        json["curve"] = Betas
            .Zip(Test.Points, (beta, point) => new
                {
                    beta,
                    point.Mean,
                    Low = Finite(point.Low),
                    High = Finite(point.High),
                })
            .ToArray();
        json["shape"] = Shape;
        json["peak"] = Finite(Test.Peak.Mean);
        json["peakInterval"] = HasPeak ? new { Test.Peak.Low, Test.Peak.High } : null;
        json["quadratic"] = new
        {
            Vertex = Finite(Test.Vertex.Mean),
            R2 = Finite(Test.Quadratic.R2),
            VertexLow = Finite(Test.Vertex.Low),
            VertexHigh = Finite(Test.Vertex.High),
        };
    }

    public Figure Draw(string title, string yLabel, string xLabel, string sample)
    {
        var logarithmic = Betas[^1] / Betas[0] > 50;
        List<Series> series = [Series.Of("mean, 95% interval", Betas, Test.Points, SeriesStyle.LineAndPoints)];
        // Over decades of β the parabola leaves the picture, so there it is given only in words.
        if (!logarithmic && Betas.Length >= 3)
        {
            double[] xs = [.. Enumerable.Range(0, 41).Select(i => Betas[0] + ((Betas[^1] - Betas[0]) * i / 40))];
            series.Add(
                new Series("the paper's quadratic fit", xs, Array.ConvertAll(xs, Test.Quadratic.At), SeriesStyle.Dashed)
            );
        }

        var caption =
            $"Peak test: {ShapeInWords}. Quadratic fit: {FitInWords}. {Words.Count(samples[0].Length, "run")}, paired across β; {sample}.";
        return new Figure(title, caption, xLabel, yLabel, series) { LogX = logarithmic };
    }

    /// <summary>The top of the curve as paired differences, which is what the peak test sees and a broad peak hides.</summary>
    public Figure DrawTop(string title, string yLabel, string xLabel)
    {
        var gaps = Array.ConvertAll(samples, values => Statistics.PairedDifference(values, samples[Best]));
        var from = Math.Max(0, Math.Min(Best - 1, Array.FindIndex(gaps, gap => gap.Mean >= 2 * gaps[^1].Mean)));
        return new Figure(
            title,
            $"Differences from β = {Words.Number(Betas[Best])} within each of {Words.Count(samples[0].Length, "run")}, with 95% intervals.",
            xLabel,
            yLabel,
            [Series.Of("difference", Betas[from..], gaps[from..], SeriesStyle.LineAndPoints)]
        )
        {
            LogX = true,
        };
    }

    /// <summary>Every run's value, in the layout that <c>gtfep peak</c> reads.</summary>
    public Table Export(string title) =>
        new(
            title,
            "",
            ["beta", "value", "run"],
            [
                .. samples.SelectMany(
                    (values, i) => values.Select((value, run) => new object?[] { Betas[i], value, run + 1 })
                ),
            ]
        );
}
