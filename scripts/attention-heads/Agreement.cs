using System.Numerics.Tensors;
using GtFep.Theory;

namespace AttentionHeads;

/// <summary>How well some heads alone reproduce the whole model's embeddings of some sentences.</summary>
internal sealed class Agreement
{
    private readonly Encoder encoder;
    private readonly Batch[] batches;
    private readonly float[][] whole;

    public Agreement(Encoder encoder, IEnumerable<string> sentences)
    {
        this.encoder = encoder;
        batches = Batch.Of(sentences);
        whole = encoder.Embed(batches, Heads.All);
    }

    /// <summary>One cosine for each sentence. Their mean is the coalition's value.</summary>
    public double[] Cosines(Coalition heads) => [.. encoder.Embed(batches, heads).Zip(whole, Cosine)];

    public static double Cosine(float[] first, float[] second) => TensorPrimitives.CosineSimilarity(first, second);
}
