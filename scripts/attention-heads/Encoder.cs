using System.Numerics.Tensors;
using Google.Protobuf;
using GtFep.Theory;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;
using Onnx;

namespace AttentionHeads;

/// <summary>Runs a model, and turns each sentence into one vector. Several threads may call it at once.</summary>
internal sealed class Encoder : IDisposable
{
    public const int Dimensions = 384;

    private readonly InferenceSession session;

    public Encoder(ModelProto model)
    {
        // The batches are small, so cores are better spent on different coalitions.
        using var options = new SessionOptions { IntraOpNumThreads = 1 };
        session = new InferenceSession(model.ToByteArray(), options);
    }

    /// <summary>The embeddings from a model that has no switches.</summary>
    public float[][] Embed(Batch[] batches) => [.. batches.SelectMany(batch => Run(batch, []))];

    /// <summary>The embeddings with only these heads switched on.</summary>
    public float[][] Embed(Batch[] batches, Coalition heads) =>
        [.. batches.SelectMany(batch => Run(batch, Switches(heads)))];

    public void Dispose() => session.Dispose();

    private static IEnumerable<NamedOnnxValue> Switches(Coalition heads) =>
        Heads
            .All.Members.Select(head => heads.Contains(head) ? 1f : 0f)
            .Chunk(Heads.PerLayer)
            .Select((switches, layer) => Input(ModelGraph.SwitchesOf(layer), switches, [1, Heads.PerLayer, 1, 1]));

    private static NamedOnnxValue Input<T>(string name, T[] values, int[] shape) =>
        NamedOnnxValue.CreateFromTensor(name, new DenseTensor<T>(values, shape));

    private static float[] MeanOfTokens(ReadOnlySpan<float> states, int tokens)
    {
        var mean = new float[Dimensions];
        for (var token = 0; token < tokens; token++)
        {
            TensorPrimitives.Add(mean, states.Slice(token * Dimensions, Dimensions), mean);
        }

        TensorPrimitives.Divide(mean, tokens, mean);
        return mean;
    }

    private float[][] Run(Batch batch, IEnumerable<NamedOnnxValue> switches)
    {
        int[] shape = [batch.Lengths.Length, batch.Width];
        NamedOnnxValue[] inputs =
        [
            Input("input_ids", batch.Tokens, shape),
            Input("attention_mask", batch.IsToken, shape),
            Input("token_type_ids", new long[batch.Tokens.Length], shape),
            .. switches,
        ];
        using var outputs = session.Run(inputs, ["last_hidden_state"]);
        var states = ((DenseTensor<float>)outputs[0].Value).Buffer;
        var rowLength = batch.Width * Dimensions;
        return [.. batch.Lengths.Select((tokens, row) => MeanOfTokens(states.Span[(row * rowLength)..], tokens))];
    }
}
