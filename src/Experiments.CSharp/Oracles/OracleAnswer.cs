using System.Text.Json;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;

namespace GtFep.Experiments.Oracles;

/// <summary>Checks one line from an oracle.</summary>
internal static partial class OracleAnswer
{
    /// <summary>The numbers that the question asks for.</summary>
    /// <exception cref="InvalidDataException">The answer is faulty; the message completes "the oracle ...".</exception>
    public static double[] Parse(string line, int id, Question question)
    {
        var shape = question.Shape(id);
        try
        {
            using var document = Read(line);
            var answer = document.RootElement;
            RejectReportedError(answer);
            CheckId(answer, id, shape);
            if (question.ForAll is { } forAll && answer.TryGetProperty(forAll, out var one))
            {
                return [.. Enumerable.Repeat(NumbersIn([one], line, _ => forAll)[0], question.Count)];
            }

            var list = ListIn(answer, question.Field, question.Count, shape);
            return NumbersIn([.. list.EnumerateArray()], line, question.Subject);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var quotes = line.Contains("'id'", StringComparison.Ordinal)
                ? ", in double quotes, as json.dumps writes"
                : "";
            throw new InvalidDataException(
                $"answered {Words.Quote(line)}, which is not a JSON object. {shape}{quotes}."
            );
        }
    }

    /// <summary>
    /// Python writes NaN and Infinity bare. As strings they parse, and a message can say where they are.
    /// </summary>
    public static JsonDocument Read(string text) =>
        JsonDocument.Parse(
            StringsAndNonNumbers().Replace(text, found => found.Value[0] == '"' ? found.Value : $"\"{found.Value}\"")
        );

    private static void RejectReportedError(JsonElement answer)
    {
        if (answer.TryGetProperty("error", out var error) && error.ValueKind != JsonValueKind.Null)
        {
            throw new InvalidDataException($"reported the error {Words.Quote(error.ToString())}.");
        }
    }

    private static void CheckId(JsonElement answer, int id, string shape)
    {
        if (!answer.TryGetProperty("id", out var echoed))
        {
            throw new InvalidDataException($"answered without the request's id. {shape}.");
        }

        if (echoed.ValueKind != JsonValueKind.Number || echoed.GetDouble() != id)
        {
            throw new InvalidDataException(
                $"answered with the id {Words.Quote(echoed.GetRawText())}, which is not the request's id. {shape}."
            );
        }
    }

    private static JsonElement ListIn(JsonElement answer, string field, int count, string shape)
    {
        var isList = answer.TryGetProperty(field, out var list) && list.ValueKind == JsonValueKind.Array;
        if (isList && list.GetArrayLength() == count)
        {
            return list;
        }

        var instead = isList ? $", but of {list.GetArrayLength()}" : "";
        throw new InvalidDataException(
            $"did not answer with a list '{field}' of {Words.Count(count, "number")}{instead}. {shape}."
        );
    }

    private static double[] NumbersIn(JsonElement[] list, string line, Func<int, string> subject)
    {
        var numbers = new double[list.Length];
        foreach (var (place, item) in list.Index())
        {
            if (item.ValueKind != JsonValueKind.Number || !GameLimits.Allows(item.GetDouble()))
            {
                throw new InvalidDataException(
                    $"answered {Words.Quote(AsWritten(item, line))} for {Words.Quote(subject(place))}. "
                        + "Each answer must be a finite number, within ±1e100."
                );
            }

            numbers[place] = item.GetDouble();
        }

        return numbers;
    }

    /// <summary>The item without the quotes that were put round a bare word for parsing.</summary>
    private static string AsWritten(JsonElement item, string line)
    {
        var raw = item.GetRawText();
        return line.Contains(raw, StringComparison.Ordinal) ? raw : item.ToString();
    }

    [GeneratedRegex("""["](?>[^"\\]+|\\.)*["]|-?\b(?:nan|infinity|inf)\b""", RegexOptions.IgnoreCase)]
    private static partial Regex StringsAndNonNumbers();
}
