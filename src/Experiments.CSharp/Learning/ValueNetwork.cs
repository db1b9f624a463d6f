using System.Numerics;
using GtFep.Theory;

namespace GtFep.Experiments.Learning;

/// <summary>
/// The paper's value network: two hidden layers of 64 ReLU units, trained on mean squared error by Adam.
/// </summary>
internal sealed class ValueNetwork<T>(int inputs, RandomStream random)
    where T : struct, IFloatingPointIeee754<T>
{
    private const int Hidden = 64;
    private const int BatchSize = 32;
    private const double Rate = 1e-3;

    private readonly Network<T> network = new([inputs, Hidden, Hidden, 1], random);
    private readonly Matrix<T> samples = new(inputs);
    private readonly Matrix<T> slopes = new(1);

    public T[] Parameters => network.Parameters;

    public T Predict(T[] features)
    {
        samples.Resize(1);
        features.CopyTo(samples[0]);
        return network.Forward(samples)[0][0];
    }

    /// <summary>The gradient of the batch's mean squared error, which is valid until the next call.</summary>
    public T[] Gradient(T[][] features, T[] targets, ReadOnlySpan<int> batch)
    {
        samples.Resize(batch.Length);
        for (var row = 0; row < batch.Length; row++)
        {
            features[batch[row]].CopyTo(samples[row]);
        }

        var predicted = network.Forward(samples);
        var slopePerMiss = T.CreateChecked(2.0 / batch.Length);
        slopes.Resize(batch.Length);
        for (var row = 0; row < batch.Length; row++)
        {
            slopes[row][0] = (predicted[row][0] - targets[batch[row]]) * slopePerMiss;
        }

        network.Backward(slopes);
        return network.Gradient;
    }

    /// <summary>Adam on shuffled batches.</summary>
    public void Train(T[][] features, T[] targets, int epochs, RandomStream order)
    {
        for (var epoch = 0; epoch < epochs; epoch++)
        {
            foreach (var batch in order.Permutation(targets.Length).Chunk(BatchSize))
            {
                Gradient(features, targets, batch);
                network.Descend(Rate);
            }
        }
    }
}
