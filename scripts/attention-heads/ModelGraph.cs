using Onnx;

namespace AttentionHeads;

/// <summary>MiniLM's ONNX graph, and the edit that gives each head a switch.</summary>
internal static class ModelGraph
{
    public static ModelProto Original()
    {
        using var weights = Files.Weights();
        return ModelProto.Parser.ParseFrom(weights);
    }

    /// <summary>The name of the input that holds a layer's switches, 1 for on and 0 for off.</summary>
    public static string SwitchesOf(int layer) => $"switches_{layer}";

    /// <summary>Multiplies each head's attention weights by its switch, so a head that is off puts out zeros.</summary>
    public static ModelProto WithSwitches()
    {
        var model = Original();
        var nodes = model.Graph.Node;
        foreach (var (layer, softmax) in Softmaxes(model).Index())
        {
            var multiply = new NodeProto
            {
                OpType = "Mul",
                Input = { $"attention_{layer}", SwitchesOf(layer) },
                Output = { softmax.Output[0] },
            };
            softmax.Output[0] = multiply.Input[0];
            nodes.Insert(nodes.IndexOf(softmax) + 1, multiply);
            model.Graph.Input.Add(FloatInput(SwitchesOf(layer)));
        }

        return model;
    }

    /// <summary>Each layer has one, which gives the attention weights as [sentence, head, token, token].</summary>
    public static NodeProto[] Softmaxes(ModelProto model) =>
        [.. model.Graph.Node.Where(node => node.OpType == "Softmax")];

    private static ValueInfoProto FloatInput(string name) =>
        new()
        {
            Name = name,
            Type = new() { TensorType = new() { ElemType = (int)TensorProto.Types.DataType.Float } },
        };
}
