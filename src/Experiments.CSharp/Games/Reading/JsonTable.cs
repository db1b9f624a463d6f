using System.Text.Json;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>A JSON dictionary from coalitions to values, or a list of records, as rows of delimited text.</summary>
internal static class JsonTable
{
    /// <summary>Null for shapiq's files, and for JSON that is broken or of any other shape.</summary>
    public static HeadedText? TryConvert(string file, ReadOnlyMemory<byte> text, IProgress<Notice>? notices)
    {
        if (text.Span.IndexOf("\"metadata\""u8) >= 0)
        {
            return null;
        }

        try
        {
            var values = TopLevelValues(text.Span);
            return values is [var root] ? Convert(file, root, "value", notices) : OfRecords(values);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>One, or in JSON Lines many.</summary>
    private static List<JsonElement> TopLevelValues(ReadOnlySpan<byte> text)
    {
        var lenient = new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        var reader = new Utf8JsonReader(text, lenient);
        var values = new List<JsonElement>();
        while (reader.Read())
        {
            values.Add(JsonElement.ParseValue(ref reader));
        }

        return values;
    }

    private static HeadedText? Convert(string file, JsonElement root, string name, IProgress<Notice>? notices)
    {
        if (root.ValueKind == JsonValueKind.Array)
        {
            return OfRecords([.. root.EnumerateArray()]);
        }

        var entries = root.EnumerateObject().ToArray();
        if (entries.Where(entry => HoldsTable(entry.Value)).ToArray() is [var inner])
        {
            notices.Warn(
                $"{file}: the game is read from {Words.Quote(inner.Name)}, and any other fields are not used."
            );
            return Convert(file, inner.Value, inner.Name, notices);
        }

        if (entries.Length == 0 || entries.Any(entry => entry.Value.ValueKind == JsonValueKind.Object))
        {
            return null;
        }

        var isMeant = ColumnNames.IsCost(name) || ColumnNames.IsAmong(name, GameHeader.DividendKeys);
        var width = entries.Max(entry => Readings(entry.Value).Length);
        string[] scores =
            width > 1 ? [.. Enumerable.Range(1, width).Select(run => $"run {run}")] : [isMeant ? name : "value"];
        string[] Row(JsonProperty entry) =>
            [entry.Name, .. Readings(entry.Value).Concat(Enumerable.Repeat("", width + 1)).Take(scores.Length)];
        return HeadedText.Of(["coalition", .. scores], entries.Select(Row));
    }

    private static bool HoldsTable(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
        || (value.ValueKind == JsonValueKind.Array && value.EnumerateArray().Any(HoldsTable));

    private static string[] Readings(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray().Select(Cell)] : [Cell(value)];

    private static HeadedText? OfRecords(List<JsonElement> records)
    {
        var names = records
            .SelectMany(record => record.EnumerateObject())
            .Select(field => field.Name)
            .Distinct()
            .ToArray();
        string[] Row(JsonElement record) =>
            Array.ConvertAll(names, name => record.TryGetProperty(name, out var value) ? Cell(value) : "");
        return names.Length > 1 ? HeadedText.Of(names, records.Select(Row)) : null;
    }

    private static string Cell(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(Cell))}]",
            JsonValueKind.String => value.GetString() ?? "",
            JsonValueKind.Null => "",
            _ => value.GetRawText(),
        };
}
