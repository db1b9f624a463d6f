using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GtFep.Experiments.Oracles;

/// <summary>How much a piece of output resembles the answer that is awaited.</summary>
internal enum Likeness
{
    Stray,

    /// <summary>A faulty answer, unless a proper one follows at once: debugging prints look the same.</summary>
    Doubtful,

    /// <summary>The answer, though its numbers have yet to be checked.</summary>
    Answer,
}

/// <summary>One line of output, taken apart.</summary>
/// <param name="Likeness">What was found.</param>
/// <param name="Found">The text that resembles an answer.</param>
/// <param name="Stray">The text to pass on.</param>
internal readonly record struct SiftedLine(Likeness Likeness, string Found, string Stray);

/// <summary>Tells the answer to one request from all else that a program prints.</summary>
/// <param name="question">What was asked.</param>
/// <param name="id">The request's id, which counts from 1.</param>
/// <param name="previous">The text of the answer before, which a program may also print to its log.</param>
internal sealed partial class AnswerSieve(Question question, int id, string? previous)
{
    /// <summary>Each try may read the rest of the line.</summary>
    private const int MostTriesInLine = 200;

    private static readonly string[] LogFields =
    [
        "level",
        "levelname",
        "severity",
        "logger",
        "event",
        "msg",
        "message",
    ];

    private static readonly string[] MistakenFields =
    [
        "value",
        "values",
        "credit",
        "credits",
        "reward",
        "rewards",
        "result",
        "results",
        "scores",
    ];

    /// <summary>A program that has answered once knows the protocol, so less of its output is suspect.</summary>
    private bool IsFirst => previous is null;

    public SiftedLine Sift(string line)
    {
        var outsideObjects = new StringBuilder();
        string? doubtful = null;
        var position = 0;
        for (
            var tries = 0;
            tries < MostTriesInLine && ObjectStart().Match(line, position) is { Success: true } start;
            tries++
        )
        {
            outsideObjects.Append(line, position, start.Index - position);
            if (LeadingObject(line.AsSpan(start.Index)) is not { } text || Judge(text) is not { } likeness)
            {
                outsideObjects.Append('{');
                position = start.Index + 1;
                continue;
            }

            position = start.Index + text.Length;
            if (likeness == Likeness.Answer)
            {
                return new(Likeness.Answer, text, line.Remove(start.Index, text.Length));
            }

            doubtful ??= likeness == Likeness.Doubtful ? text : null;
        }

        outsideObjects.Append(line.AsSpan(position));
        doubtful ??= IsBrokenAnswer(outsideObjects.ToString()) ? line : null;
        return doubtful is null ? new(Likeness.Stray, "", line) : new(Likeness.Doubtful, doubtful, line);
    }

    /// <summary>The text up to the brace that closes its first one; null if none does.</summary>
    private static string? LeadingObject(ReadOnlySpan<char> text)
    {
        var depth = 0;
        var isInString = false;
        for (var place = 0; place < text.Length; place++)
        {
            switch (text[place])
            {
                case '\\' when isInString:
                    place++;
                    break;
                case '"':
                    isInString = !isInString;
                    break;
                case '{' when !isInString:
                    depth++;
                    break;
                case '}' when !isInString && --depth == 0:
                    return text[..(place + 1)].ToString();
            }
        }

        return null;
    }

    /// <summary>Null if the text is not JSON.</summary>
    private Likeness? Judge(string text)
    {
        try
        {
            using var document = OracleAnswer.Read(text);
            return text == previous ? Likeness.Stray : Judge(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private Likeness Judge(JsonElement found)
    {
        bool Has(string? field) => field is not null && found.TryGetProperty(field, out _);
        bool Holds(string field, JsonValueKind kind) =>
            found.TryGetProperty(field, out var value) && value.ValueKind == kind;

        var hasOurId = Holds("id", JsonValueKind.Number) && found.GetProperty("id").GetDouble() == id;
        var hasNumbers = Has(question.Field) || Has(question.ForAll);
        if (hasOurId && (Holds(question.Field, JsonValueKind.Array) || Has(question.ForAll)))
        {
            return Likeness.Answer;
        }

        if (LogFields.Any(Has))
        {
            return hasOurId && Holds("error", JsonValueKind.String) ? Likeness.Doubtful : Likeness.Stray;
        }

        var hasOneField = found.GetPropertyCount() == (Has("id") ? 2 : 1);
        var hasError = Has("error") && !Holds("error", JsonValueKind.Null);
        if ((hasOurId && hasNumbers) || (hasError && (hasOurId || hasOneField)))
        {
            // A number may be a code for giving up, or a model's error in a log.
            return Holds("error", JsonValueKind.Number) ? Likeness.Doubtful : Likeness.Answer;
        }

        var hasWrongId = hasNumbers && (hasOneField || (Has("id") && Holds(question.Field, JsonValueKind.Array)));
        var hasWrongField = IsFirst && hasOurId && hasOneField && MistakenFields.Any(Has);
        return hasWrongId || hasWrongField || Holds("error", JsonValueKind.String) ? Likeness.Doubtful : Likeness.Stray;
    }

    /// <summary>Whether text that is no JSON object was meant as the answer.</summary>
    private bool IsBrokenAnswer(string text)
    {
        if (IsFirst && NumberList().IsMatch(text))
        {
            return text.Count(',') + 1 == question.Count;
        }

        var named = IdField().Match(text);
        if (!named.Success || named.Groups["id"].Value != id.ToString(CultureInfo.InvariantCulture))
        {
            return false;
        }

        var isJsonLike = named.Value.StartsWith('"');
        var isLineOfIndentedJson = isJsonLike && text.Trim(' ', '\t', ',') == named.Value;
        bool Names(string? field) => field is not null && text.Contains(field, StringComparison.Ordinal);
        var hasNumbers = text.Contains('{') && (Names(question.Field) || Names(question.ForAll));
        return IsFirst ? hasNumbers || isLineOfIndentedJson : hasNumbers && isJsonLike;
    }

    [GeneratedRegex("\\{\\s*\"")]
    private static partial Regex ObjectStart();

    [GeneratedRegex("""["']?\bid["']? ?: ?(?<id>\d+)""")]
    private static partial Regex IdField();

    [GeneratedRegex(@"^\[-?\d[-+\d.eE, ]*\]$")]
    private static partial Regex NumberList();
}
