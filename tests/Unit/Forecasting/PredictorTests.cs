using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Trajectories;
using GtFep.Tests.Trajectories;
using GtFep.Theory;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace GtFep.Tests.Forecasting;

public sealed class PredictorTests
{
    private static readonly Windows Split = Windows.Of(RoundaboutTests.Small);

    [Fact]
    public void The_parts_follow_each_other_in_time_and_share_no_step()
    {
        Assert.True(
            Split.Train[^1].Step + Window.Length <= Split.Validation[0].Step
                && Split.Validation[^1].Step + Window.Length <= Split.Test[0].Step
        );
        var all = (double)RoundaboutTests.Small.Summary.Windows;
        Assert.InRange(Split.Train.Length / all, 0.69, 0.705);
        Assert.InRange(Split.Test.Length / all, 0.14, 0.155);
    }

    [Fact]
    public void The_short_fit_has_the_distribution_of_the_fit_on_every_window()
    {
        // In metres and on few windows, both the signal and the degrees of freedom matter.
        Window[] windows =
        [
            .. Split
                .Train.Where((_, i) => i % 600 == 0)
                .Select(window =>
                    window with
                    {
                        Segment = window.Segment with { AsWritten = window.Segment.Positions },
                    }
                ),
        ];
        double[] spreads = [.. Enumerable.Range(0, 10).Select(position => 0.2 + (0.1 * position))];
        const int Fits = 1000;
        var fast = Enumerable
            .Range(0, Fits)
            .Select(seed => NoisyTraining.Of(windows).Fit(spreads, new RandomStream(1).Split(seed)).Weights)
            .ToArray();
        var plain = Enumerable
            .Range(0, Fits)
            .Select(seed => NoisyTraining.FitPlainly(windows, spreads, new RandomStream(2).Split(seed)).Weights)
            .ToArray();
        foreach (var input in Enumerable.Range(0, 20))
        {
            var (a, b) = (
                fast.Select(weights => weights[input, 8]).MeanStandardDeviation(),
                plain.Select(weights => weights[input, 8]).MeanStandardDeviation()
            );
            Assert.InRange(
                (a.Mean - b.Mean) / b.StandardDeviation,
                -4 * Math.Sqrt(2.0 / Fits),
                4 * Math.Sqrt(2.0 / Fits)
            );
            Assert.InRange(a.StandardDeviation / b.StandardDeviation, 0.87, 1.15);
        }
    }

    [Fact]
    public void The_error_is_that_of_the_matrix_product_and_mean_credit_telescopes()
    {
        var (window, spreads, noise, random) = (
            Split.Test[7],
            PaperForecast.Spreads(2),
            new double[20],
            new RandomStream(3)
        );
        random.Split("scoring").FillGaussian(noise);
        var predictor = NoisyTraining.Of(Split.Train).Fit(spreads, random.Split("training"));
        var numbers = LinearPredictor.Numbers(window).ToArray();
        var game = Game.FromFunction(10, present =>
        {
            var forecast =
                Vector<double>.Build.Dense(20, i => present.Contains(i / 2) ? numbers[i] + (spreads[0] * noise[i]) : 0)
                * predictor.Weights;
            return -Enumerable
                .Range(0, 5)
                .Average(h =>
                    double.Hypot(forecast[2 * h] - numbers[20 + (2 * h)], forecast[(2 * h) + 1] - numbers[21 + (2 * h)])
                );
        });
        var score = PaperForecast.Score(Split.Train, [window], [2], random)[0];
        Assert.Equal(-game.GrandValue, score.Error, 10);
        Assert.Equal(Shapley.Exact(game).Average(), score.Credit, 10);
        Assert.Equal(-game.Value(Coalition.Of(1, 4)), predictor.Error(window, noise, spreads, 0b10010), 10);
    }

    [Fact]
    public void The_batch_gives_every_coalition_its_plain_value()
    {
        var (scenes, prior) = (
            new Scenes(Split.Test, 5).Draw(16, new RandomStream(4)),
            VelocityPrior.Of(Split.Train) with
            {
                Correlation = 0.8,
                Persistence = 0.9,
            }
        );
        double[] taus = [1, 2, 3, 4, 5],
            betas = [9, 0.3, 3, 1, 40];
        var random = new RandomStream(5);
        var readings = scenes
            .Select(scene => scene.Select((mover, i) => VelocityPrior.Read(mover, taus[i], random)).ToArray())
            .ToArray();
        var (game, error) = new SceneBatch(scenes, prior).Read(taus, new RandomStream(5)).Play(betas);
        foreach (var coalition in Enumerable.Range(0, 32).Select(mask => Coalition.FromMask((ulong)mask)))
        {
            Assert.Equal(
                scenes.Zip(readings, (scene, seen) => prior.Value(scene, seen, betas, coalition)).Average(),
                game.Value(coalition),
                10
            );
        }

        Assert.Equal(
            scenes
                .Zip(readings, (scene, seen) =>
                    scene.Zip(prior.Forecast(scene, seen, betas), (mover, forecast) => mover.Error(forecast)).Average()
                )
                .Average(),
            error,
            10
        );
    }

    [Fact]
    public void The_error_saved_and_the_slope_match_their_definitions()
    {
        var (window, forecast) = (Split.Test[100], new Point(0.1, -0.2));
        var points = window.Positions.ToArray();
        double Squared(Point velocity) =>
            Enumerable.Range(1, 5).Average(h => Math.Pow((points[9 + h] - points[9] - (h * velocity)).Length, 2));
        Assert.Equal(Squared(default) - Squared(forecast), Mover.Of(window).Saved(forecast), 10);
        Assert.Equal(
            MathNet
                .Numerics.Fit.Line(
                    [.. Enumerable.Range(0, 10).Select(t => (double)t)],
                    [.. points.Take(10).Select(point => point.X)]
                )
                .B,
            Mover.Of(window).Velocity.X,
            10
        );
    }

    [Fact]
    public void The_network_gradient_matches_finite_differences()
    {
        var random = new RandomStream(6);
        var network = new ValueNetwork<double>(3, random);
        double[][] features =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(_ => new[] { random.NextGaussian(), random.NextGaussian(), random.NextGaussian() }),
        ];
        double[] targets = [1, -2, 0.5, 3],
            gradient = new double[network.Parameters.Length];
        network.Gradient(features, targets, [0, 1, 2, 3], gradient);
        double Loss(int parameter, double step)
        {
            network.Parameters[parameter] += step;
            var loss = features.Zip(targets, (input, target) => Math.Pow(network.Predict(input) - target, 2)).Average();
            network.Parameters[parameter] -= step;
            return loss;
        }

        Assert.True(gradient.Count(slope => slope != 0) > 1000);
        Assert.All(Enumerable.Range(0, gradient.Length), i =>
            Assert.Equal((Loss(i, 1e-6) - Loss(i, -1e-6)) / 2e-6, gradient[i], 1e-6)
        );
    }

    [Fact]
    public void The_network_learns_a_product()
    {
        var random = new RandomStream(7);
        float[][] features =
        [
            .. Enumerable
                .Range(0, 700)
                .Select(_ => new[] { (float)random.NextGaussian(), (float)random.NextGaussian() }),
        ];
        var network = new ValueNetwork<float>(2, random);
        network.Train(features, [.. features.Take(600).Select(input => input[0] * input[1])], 60, random);
        Assert.InRange(
            features.Skip(600).Average(input => Math.Pow(network.Predict(input) - (input[0] * input[1]), 2)),
            0,
            0.03
        );
    }
}
