using System.Text.Json;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Runs;

/// <summary>Cells as they are saved. Even a fresh cell is judged from this form, so resuming changes nothing.</summary>
internal static class CellJson
{
    private static readonly JsonSerializerOptions Options = new(JsonOutput.Compact) { IncludeFields = true };

    public static JsonElement Write<TCell>(TCell cell) => JsonSerializer.SerializeToElement(cell, Options);

    /// <summary>
    /// For a user's type: a part that would be lost is found at the first cell, and not after the last.
    /// </summary>
    public static JsonElement WriteChecked<TCell>(TCell cell)
    {
        var saved = Write(cell);
        if (!JsonElement.DeepEquals(saved, Write(Read<TCell>(saved))))
        {
            throw new NotSupportedException(
                $"A {typeof(TCell).Name} does not read back as it was saved. "
                    + "Make it a record whose parts are all public."
            );
        }

        return saved;
    }

    public static TCell Read<TCell>(JsonElement? cell)
    {
        var value = cell is { } saved ? saved.Deserialize<TCell>(Options) : default;
        return value ?? throw new JsonException("A cell is empty.");
    }
}

/// <summary>A cell of format version 1: arrays of numbers and pieces of text, by name.</summary>
internal sealed class Version1Cell
{
    public OrderedDictionary<string, double[]> Numbers { get; init; } = [];

    public OrderedDictionary<string, string> Text { get; init; } = [];

    public double[] this[string name] => Numbers[name];

    public double[]? Optional(string name) => Numbers.GetValueOrDefault(name);
}
