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
        Assert.True(Split.Train[^1].Step + Window.Length <= Split.Validation[0].Step);
        Assert.True(Split.Validation[^1].Step + Window.Length <= Split.Test[0].Step);

        static (int, int) Place(Window window) => (window.Step, window.Segment.Track);
        var (first, last) = (Split.Validation[0].Step, Split.Validation[^1].Step);
        var between =
            from segment in RoundaboutTests.Small.Segments
            from step in Enumerable.Range(segment.FirstStep, Math.Max(0, segment.Positions.Length - Window.Length + 1))
            where step >= first && step <= last
            select (step, segment.Track);
        Assert.Equal(between.Order(), Split.Validation.Select(Place));

        var all = (double)RoundaboutTests.Small.Summary.Windows;
        Assert.InRange(Split.Train.Length / all, 0.69, 0.705);
        Assert.InRange(Split.Test.Length / all, 0.14, 0.155);
    }

    [Fact]
    public void The_short_fit_has_the_distribution_of_the_fit_on_every_window()
    {
        const int Fits = 1000;
        const int LastX = 8;

        // In metres and on few windows, both the signal and the degrees of freedom matter.
        var windows = Split.Train.Where((_, i) => i % 600 == 0).Select(InMetres).ToArray();
        double[] spreads = [.. Enumerable.Range(0, 10).Select(position => 0.2 + (0.1 * position))];
        var training = NoisyTraining.Of(windows);
        var fastRandom = new RandomStream(1);
        var plainRandom = new RandomStream(2);
        var fastFits = Repeat(Fits, fit => training.Fit(spreads, fastRandom.Split(fit)));
        var plainFits = Repeat(Fits, fit => NoisyTraining.FitPlainly(windows, spreads, plainRandom.Split(fit)));

        var fourStandardErrors = 4 * Math.Sqrt(2.0 / Fits);
        for (var input = 0; input < 20; input++)
        {
            var fast = fastFits.Select(fit => fit.Weights[input, LastX]).MeanStandardDeviation();
            var plain = plainFits.Select(fit => fit.Weights[input, LastX]).MeanStandardDeviation();
            var gap = (fast.Mean - plain.Mean) / plain.StandardDeviation;
            Assert.InRange(gap, -fourStandardErrors, fourStandardErrors);
            Assert.InRange(fast.StandardDeviation / plain.StandardDeviation, 0.87, 1.15);
        }
    }

    [Fact]
    public void The_error_is_that_of_the_matrix_product_and_mean_credit_telescopes()
    {
        var window = Split.Test[7];
        var spreads = PaperForecast.Spreads(2);
        var random = new RandomStream(3);
        var noise = new double[20];
        random.Split("scoring").FillGaussian(noise);
        var predictor = NoisyTraining.Of(Split.Train).Fit(spreads, random.Split("training"));
        var numbers = LinearPredictor.Numbers(window).ToArray();
        var truth = Vector<double>.Build.Dense(numbers[20..]);

        double PlainError(Coalition present)
        {
            double Input(int i) => present.Contains(i / 2) ? numbers[i] + (spreads[0] * noise[i]) : 0;

            var forecast = Vector<double>.Build.Dense(20, Input) * CreateMatrix.DenseOfArray(predictor.Weights);
            var miss = forecast - truth;
            return Enumerable.Range(0, 5).Average(ahead => double.Hypot(miss[2 * ahead], miss[(2 * ahead) + 1]));
        }

        var game = Game.FromFunction(10, present => -PlainError(present));
        var score = PaperForecast.Score(Split.Train, [window], [2], random)[0];

        Assert.Equal(-game.GrandValue, score.Error, 10);
        Assert.Equal(Shapley.Exact(game).Average(), score.Credit, 10);
        Assert.Equal(-game.Value(Coalition.Of(1, 4)), predictor.Error(window, noise, spreads, 0b10010), 10);
    }

    [Theory]
    [InlineData(13, LinearPredictor.AllPresent)]
    [InlineData(16, 0b1000100110UL)]
    [InlineData(3, 0UL)]
    public void A_batch_of_windows_has_the_sum_of_their_errors(int count, ulong present)
    {
        var windows = Split.Test[..count];
        var spreads = Repeat(10, position => 0.1 * (1 + position));
        var predictor = NoisyTraining.Of(Split.Train).Fit(spreads, new RandomStream(1));
        var random = new RandomStream(2);
        var batch = new WindowBatch(windows);

        var plain = windows.Sum(window =>
            predictor.Error(window, Repeat(20, _ => random.NextGaussian()), spreads, present)
        );

        Assert.Equal(plain, predictor.TotalError(batch, batch.DrawNoise(new RandomStream(2)), spreads, present));
    }

    [Fact]
    public void An_epoch_scores_the_same_whatever_was_scored_before()
    {
        var used = PaperForecast.EpochScorer(Split);
        foreach (var (beta, seed) in new[] { (1.0, 1UL), (3.0, 1UL), (1.0, 1UL), (3.0, 2UL), (0.5, 1UL) })
        {
            var fresh = PaperForecast.EpochScorer(Split);
            Assert.Equal(fresh(beta, new RandomStream(seed)), used(beta, new RandomStream(seed)));
        }
    }

    [Theory]
    [InlineData(50, 20, 10, 0.0)]
    [InlineData(50, 20, 10, 1e4)]
    [InlineData(3, 3, 1, 0.0)]
    public void Small_least_squares_agree_with_the_library(int rows, int inputs, int outputs, double commonPart)
    {
        var random = new RandomStream(8);
        var all = CreateMatrix.Dense(rows, inputs + outputs, (_, _) => commonPart + random.NextGaussian());
        var problem = new SmallLeastSquares(rows, inputs, outputs);
        foreach (var (row, column, value) in all.EnumerateIndexed())
        {
            problem[row, column] = value;
        }

        var expected = all.SubMatrix(0, rows, 0, inputs).QR().Solve(all.SubMatrix(0, rows, inputs, outputs));

        Assert.InRange((CreateMatrix.DenseOfArray(problem.Solve()) - expected).InfinityNorm(), 0, 1e-9);
    }

    [Fact]
    public void Playing_only_some_coalitions_gives_what_playing_all_does()
    {
        var scenes = new Scenes(Split.Test, 4).Draw(16, new RandomStream(4));
        var prior = VelocityPrior.Of(Split.Train);
        double[] betas = [9, 0.3, 3, 1];
        foreach (var games in new SceneGames[] { new SceneBatch(scenes, prior), new SharedSightBatch(scenes, prior) })
        {
            var together = games.Read([1, 2, 3, 4], new RandomStream(5)).PlayTogether(betas);
            var (game, error) = games.Play(betas);
            Assert.Equal(new TeamOutcome(game.GrandValue, error), together);

            var swept = games.SweepFirst([2, 0.1, 9], betas[1..], withErrors: true)[^1];
            Assert.Equal(game.ToTable(), swept.Game.ToTable());
            Assert.Equal(error, swept.Error);
            Assert.Equal(game.ToTable(), games.GameAt(betas).ToTable());
        }
    }

    [Fact]
    public void A_scene_holds_the_nearest_neighbours_in_order()
    {
        foreach (var scene in new Scenes(Split.Test, 5).Draw(30, new RandomStream(9)))
        {
            var present = Split.Test.Where(window => window.Step == scene[0].Window.Step);
            var nearest = present.OrderBy(window => (window.Now - scene[0].Place).Length).Take(5);
            Assert.Equal(nearest, scene.Select(mover => mover.Window));
        }
    }

    [Fact]
    public void The_batch_gives_every_coalition_its_plain_value()
    {
        const int Movers = 5;
        var scenes = new Scenes(Split.Test, Movers).Draw(16, new RandomStream(4));
        var prior = VelocityPrior.Of(Split.Train) with { Correlation = 0.8, Persistence = 0.9 };
        double[] taus = [1, 2, 3, 4, 5];
        double[] betas = [9, 0.3, 3, 1, 40];
        var random = new RandomStream(5);

        Point[] Read(Mover[] scene) => [.. scene.Select((mover, i) => VelocityPrior.Read(mover, taus[i], random))];

        double PlainError(Mover[] scene, Point[] seen)
        {
            var forecasts = prior.Forecast(scene, seen, betas);
            return scene.Zip(forecasts, (mover, forecast) => mover.Error(forecast)).Average();
        }

        var readings = Array.ConvertAll(scenes, Read);
        var (game, error) = new SceneBatch(scenes, prior).Read(taus, new RandomStream(5)).Play(betas);

        for (var mask = 0UL; mask < 1 << Movers; mask++)
        {
            var coalition = Coalition.FromMask(mask);
            var plainValues = scenes.Zip(readings, (scene, seen) => prior.Value(scene, seen, betas, coalition));
            Assert.Equal(plainValues.Average(), game.Value(coalition), 10);
        }

        Assert.Equal(scenes.Zip(readings, PlainError).Average(), error, 10);
    }

    [Fact]
    public void The_error_saved_and_the_slope_match_their_definitions()
    {
        var window = Split.Test[100];
        var mover = Mover.Of(window);
        var points = window.Positions.ToArray();

        double SquaredError(Point velocity) =>
            Enumerable.Range(1, 5).Average(h => Math.Pow((points[9 + h] - points[9] - (h * velocity)).Length, 2));

        var forecast = new Point(0.1, -0.2);
        Assert.Equal(SquaredError(default) - SquaredError(forecast), mover.Saved(forecast), 10);

        var times = Repeat(10, time => (double)time);
        var pastX = Repeat(10, time => points[time].X);
        var (_, slope) = MathNet.Numerics.Fit.Line(times, pastX);
        Assert.Equal(slope, mover.Velocity.X, 10);
    }

    [Fact]
    public void The_network_gradient_matches_finite_differences()
    {
        const double Nudge = 1e-6;
        var random = new RandomStream(6);
        var network = new ValueNetwork<double>(3, random);
        var features = Repeat(4, _ => Repeat(3, _ => random.NextGaussian()));
        double[] targets = [1, -2, 0.5, 3];
        var gradient = network.Gradient(features, targets, [0, 1, 2, 3]);

        double Loss(int parameter, double nudge)
        {
            network.Parameters[parameter] += nudge;
            var loss = features.Zip(targets, (input, target) => Math.Pow(network.Predict(input) - target, 2)).Average();
            network.Parameters[parameter] -= nudge;
            return loss;
        }

        double Slope(int parameter) => (Loss(parameter, Nudge) - Loss(parameter, -Nudge)) / (2 * Nudge);

        Assert.True(gradient.Count(slope => slope != 0) > 1000);
        Assert.All(Enumerable.Range(0, gradient.Length), i => Assert.Equal(Slope(i), gradient[i], 1e-6));
    }

    [Fact]
    public void The_network_learns_a_product()
    {
        const int Trained = 600;
        const int HeldOut = 100;
        static float Product(float[] input) => input[0] * input[1];

        var random = new RandomStream(7);
        var features = Repeat(Trained + HeldOut, _ => Repeat(2, _ => (float)random.NextGaussian()));
        var targets = features.Take(Trained).Select(Product).ToArray();
        var network = new ValueNetwork<float>(2, random);

        network.Train(features, targets, epochs: 60, random);

        var error = features.Skip(Trained).Average(input => Math.Pow(network.Predict(input) - Product(input), 2));
        Assert.InRange(error, 0, 0.03);
    }

    private static T[] Repeat<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    private static Window InMetres(Window window)
    {
        var segment = window.Segment with { AsWritten = window.Segment.Positions };
        return window with { Segment = segment };
    }
}
