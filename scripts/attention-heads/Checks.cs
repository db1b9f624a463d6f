using Google.Protobuf;
using GtFep.Theory;
using Onnx;

namespace AttentionHeads;

/// <summary>Reaches the embeddings by other roads, before anything is concluded from them.</summary>
internal static class Checks
{
    /// <summary>The model computes in single precision.</summary>
    private const double Rounding = 1e-5;

    public static bool AllPass()
    {
        using var switched = new Encoder(ModelGraph.WithSwitches());
        var batches = Batch.Of(Files.GameSentences());
        var half = Coalition.Of(new RandomStream(1).Permutation(Heads.Count)[..(Heads.Count / 2)]);
        bool[] passed =
        [
            Check("Published similarities", MissOfPublished(switched), 1e-4),
            Check("All heads on, against the original", MissOf(ModelGraph.Original(), Heads.All), Rounding),
            Check("Half the heads off, against zeroed weights", MissOf(WithOnly(half), half), Rounding),
        ];
        return passed.All(each => each);

        double MissOf(ModelProto reference, Coalition heads)
        {
            using var encoder = new Encoder(reference);
            var expected = encoder.Embed(batches).SelectMany(embedding => embedding);
            var found = switched.Embed(batches, heads).SelectMany(embedding => embedding);
            return expected.Zip(found, (first, second) => Math.Abs(first - second)).Max();
        }
    }

    private static bool Check(string name, double miss, double allowed)
    {
        var passed = miss <= allowed;
        Console.WriteLine($"{name}: {(passed ? "passed" : "FAILED")}, largest difference {miss:0.#e0}");
        return passed;
    }

    /// <summary>The README of Sentence Transformers gives these cosines for all-MiniLM-L6-v2, to four places.</summary>
    private static double MissOfPublished(Encoder encoder)
    {
        string[] sentences = ["The weather is lovely today.", "It's so sunny outside!", "He drove to the stadium."];
        var embeddings = encoder.Embed(Batch.Of(sentences), Heads.All);
        double Miss(int first, int second, double published) =>
            Math.Abs(Agreement.Cosine(embeddings[first], embeddings[second]) - published);
        return new[] { Miss(0, 1, 0.6660), Miss(0, 2, 0.1046), Miss(1, 2, 0.1411) }.Max();
    }

    /// <summary>Prunes without switches, by zeroing the other heads' rows in each layer's output projection.</summary>
    private static ModelProto WithOnly(Coalition heads)
    {
        const int BytesPerHead = Encoder.Dimensions / Heads.PerLayer * Encoder.Dimensions * sizeof(float);
        var model = ModelGraph.Original();
        var weights = model.Graph.Initializer.ToDictionary(tensor => tensor.Name);
        foreach (var (layer, softmax) in ModelGraph.Softmaxes(model).Index())
        {
            var later = model.Graph.Node.SkipWhile(node => !ReferenceEquals(node, softmax));
            var projection = later.First(node => node.OpType == "MatMul" && weights.ContainsKey(node.Input[1]));
            var matrix = weights[projection.Input[1]];
            var rows = matrix
                .RawData.Chunk(BytesPerHead)
                .Select((own, head) => heads.Contains(layer * Heads.PerLayer + head) ? own : new byte[BytesPerHead]);
            matrix.RawData = ByteString.CopyFrom([.. rows.SelectMany(bytes => bytes)]);
        }

        return model;
    }
}
