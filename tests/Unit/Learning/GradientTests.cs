using GtFep.Experiments.Learning;
using GtFep.Theory;

namespace GtFep.Tests.Learning;

public sealed class GradientTests
{
    private const double Nudge = 1e-6;
    private const double Tolerance = 1e-6;

    private readonly RandomStream random = new(11);

    [Fact]
    public void A_product_is_summed_in_order_as_plain_arithmetic_would()
    {
        const int Rows = 8;
        const int Inner = 70;
        const int Columns = 64;
        float[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => (float)random.NextGaussian())];
        var left = Draw(Rows * Inner);
        var right = Draw(Inner * Columns);
        var sum = Draw(Rows * Columns);
        float Plain(float start, int entry) =>
            Enumerable
                .Range(0, Inner)
                .Aggregate(start, (total, k) =>
                    MathF.FusedMultiplyAdd(
                        left[(entry / Columns * Inner) + k],
                        right[(k * Columns) + (entry % Columns)],
                        total
                    )
                );
        float[] expected = [.. sum.Select(Plain)];

        Tiles.AddProduct<float>(left, new Layout(Inner, 1), right, sum, Columns);

        Assert.Equal(expected, sum);
    }

    [Fact]
    public void A_network_of_odd_sizes_has_the_gradient_of_finite_differences_after_a_larger_batch()
    {
        var network = new Network<double>([5, 7, 33, 3], random);
        network.Forward(Gaussians(80, 5));
        network.Backward(Gaussians(80, 3));
        var inputs = Gaussians(67, 5);
        var slopes = Gaussians(67, 3);
        // This moves the biases off zero, where a sample that silences one layer would sit on the kink of the next.
        network.Descend(0.1);
        double Loss()
        {
            var outputs = network.Forward(inputs);
            return Enumerable.Range(0, inputs.Rows).Sum(row => Dot(outputs[row], slopes[row]));
        }

        Loss();
        network.Backward(slopes);

        AssertSlopes(network.Gradient, network.Parameters, Loss);
    }

    [Fact]
    public void The_mixer_has_the_gradient_of_finite_differences_and_rises_in_every_utility()
    {
        var mixer = new MonotonicMixer<double>(agents: 3, stateSize: 4, random);
        var states = Gaussians(3, 4);
        var utilities = Gaussians(3, 3);
        double[] weights = [1, 0.5, 2];
        double Loss() => Dot(mixer.Forward(states, utilities), weights);

        Loss();
        var utilitySlopes = mixer.Backward(weights);

        AssertSlopes(mixer.Hypernetwork.Gradient, mixer.Hypernetwork.Parameters, Loss);
        for (var row = 0; row < utilities.Rows; row++)
        {
            AssertSlopes(utilitySlopes[row], utilities[row], Loss);
            Assert.All(utilitySlopes[row].ToArray(), slope => Assert.True(slope > 0));
        }
    }

    [Theory]
    [InlineData(1.1, 1.5)]
    [InlineData(1.1, -1.5)]
    [InlineData(1.5, 1.5)]
    [InlineData(1.5, -1.5)]
    [InlineData(0.6, 1.5)]
    [InlineData(0.6, -1.5)]
    public void The_clipped_loss_has_the_gradient_of_finite_differences(double ratio, double advantage)
    {
        double[] logits = [0.3, -1, 0.8, 0];
        double[] Chances() => Array.ConvertAll(logits, logit => Math.Exp(logit) / logits.Sum(Math.Exp));
        var taken = new Choice(2, (float)(Chances()[2] / ratio));
        double Loss()
        {
            var now = Chances()[taken.Action] / taken.Chance;
            var entropy = -Chances().Sum(chance => chance * Math.Log(chance));
            return 0.5 * (-Math.Min(now * advantage, Math.Clamp(now, 0.8, 1.2) * advantage) - (0.01 * entropy));
        }

        var slopes = new double[logits.Length];
        Mappo.ClippedSlopes<double>(logits, taken, advantage, weight: 0.5, slopes);

        AssertSlopes(slopes, logits, Loss);
    }

    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second) =>
        first.ToArray().Zip(second.ToArray(), (a, b) => a * b).Sum();

    private static void AssertSlopes(ReadOnlySpan<double> slopes, Span<double> arguments, Func<double> loss)
    {
        Assert.True(slopes.ContainsAnyExcept(0));
        for (var i = 0; i < arguments.Length; i++)
        {
            var original = arguments[i];
            arguments[i] = original + Nudge;
            var above = loss();
            arguments[i] = original - Nudge;
            var below = loss();
            arguments[i] = original;
            Assert.Equal((above - below) / (2 * Nudge), slopes[i], Tolerance);
        }
    }

    private Matrix<double> Gaussians(int rows, int columns)
    {
        var matrix = new Matrix<double>(columns);
        matrix.Resize(rows);
        for (var row = 0; row < rows; row++)
        {
            random.FillGaussian(matrix[row]);
        }

        return matrix;
    }
}
