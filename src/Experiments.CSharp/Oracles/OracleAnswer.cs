using System.Text.Json;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games.Reading;

namespace GtFep.Experiments.Oracles;

/// <summary>Checks one line from an oracle.</summary>
internal static partial class OracleAnswer
{
    /// <summary>The numbers, or an <see cref="InvalidDataException"/> whose message completes "the oracle ...".</summary>
    public static double[] Parse(string line, int id, string field, int count, Func<int, string> subject)
    {
        var shape = $"Each answer is one line, {{\"id\": {id}, \"{field}\": [...]}}";
        try
        {
            // Python writes these words bare. As strings they parse, and the message can say what they stand for.
            using var document = JsonDocument.Parse(BareNonNumbers().Replace(line, "\"$0\""));
            var root = document.RootElement;
            if (root.TryGetProperty("error", out var error) && error.ValueKind != JsonValueKind.Null)
            {
                throw new InvalidDataException($"reported the error {Words.Quote(error.ToString())}.");
            }

            if (
                !root.TryGetProperty("id", out var echoed)
                || echoed.ValueKind != JsonValueKind.Number
                || echoed.GetDouble() != id
            )
            {
                throw new InvalidDataException(
                    $"answered {(echoed.ValueKind == JsonValueKind.Undefined ? "without" : $"with the id {Words.Quote(echoed.GetRawText())}, which is not")} the request's id. {shape}."
                );
            }

            if (
                !root.TryGetProperty(field, out var numbers)
                || numbers.ValueKind != JsonValueKind.Array
                || numbers.GetArrayLength() != count
            )
            {
                throw new InvalidDataException(
                    $"did not answer with a list '{field}' of {Words.Count(count, "number")}{(numbers.ValueKind == JsonValueKind.Array ? $", but of {numbers.GetArrayLength()}" : "")}. {shape}."
                );
            }

            return
            [
                .. numbers
                    .EnumerateArray()
                    .Select(
                        (number, place) =>
                            number.ValueKind == JsonValueKind.Number && GameLimits.Allows(number.GetDouble())
                                ? number.GetDouble()
                                : throw new InvalidDataException(
                                    $"answered {Words.Quote(line.Contains(number.GetRawText(), StringComparison.Ordinal) ? number.GetRawText() : number.ToString())} for {Words.Quote(subject(place))}. Each answer must be a finite number, within ±1e100."
                                )
                    ),
            ];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InvalidDataException(
                $"answered {Words.Quote(line)}, which is not a JSON object. {shape}; print anything else to standard error."
            );
        }
    }

    [GeneratedRegex(@"(?<=[\[,] ?)-?(?:nan|infinity|inf)(?=[\],])", RegexOptions.IgnoreCase)]
    private static partial Regex BareNonNumbers();
}
