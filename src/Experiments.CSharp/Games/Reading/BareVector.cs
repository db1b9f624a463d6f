using System.Buffers;
using System.Numerics;
using System.Text;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games.Reading;

/// <summary>Values with no coalitions beside them: one a line, all on one line, or a list in square brackets.</summary>
internal static class BareVector
{
    public const string OrderNeeded =
        "this is a bare list of values, which does not say what coalition each belongs to. "
        + "State the order: --vector binary (∅, 1, 2, 12, 3, 13, 23, 123) or --vector size (∅, 1, 2, 3, 12, 13, 23, 123). If it is a table, give it a header and a column of coalitions.";

    private const int TitlesAllowed = 20;
    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789+-.,;eE[]\" \t\r\n"u8);

    /// <summary>Whether the text, below any titles, starts as nothing but numbers.</summary>
    public static bool Resembles(ReadOnlySpan<byte> text)
    {
        var body = text[BodyStart(text)..];
        body = body[..Math.Min(body.Length, 4096)];
        var firstLine = body[..(body.IndexOfAny("\r\n"u8) is >= 0 and var end ? end : body.Length)];
        return body.ContainsAnyInRange((byte)'0', (byte)'9')
            && !body.ContainsAnyExcept(NumberBytes)
            && (IsList(body) || firstLine.Count((byte)',') <= 1);
    }

    public static List<double> Parse(string file, ReadOnlySpan<byte> text, IProgress<Notice>? notices)
    {
        var start = BodyStart(text);
        var body = text[start..].TrimEnd(" \t\r\n"u8);
        var isList = IsList(body);
        if (body.StartsWith("["u8))
        {
            body = body.EndsWith("]"u8)
                ? body[1..^1]
                : throw InputException.In(
                    file,
                    "the list's closing bracket is missing, so the file may be cut short. Save it again."
                );
            start++;
        }

        // Commas part a list's values unless semicolons or tabs do; anywhere else they are decimal marks.
        var separators =
            !isList ? "\r\n"u8
            : body.ContainsAny(";\t"u8) && !body.Contains((byte)'\n') ? ";\t"u8
            : ", \t\r\n"u8;
        var values = new List<double>();
        var decimalCommas = UsesDecimalCommas(body, separators);
        foreach (var range in body.SplitAny(separators))
        {
            var field = Bare(body[range]);
            if (field.IsEmpty)
            {
                continue;
            }

            var complaint = values.Count == 1 << Game.MaxTablePlayers ? GameLimits.TooManyForTable : null;
            if ((complaint ?? Judge(field, decimalCommas, values)) is { } cause)
            {
                var above = text[..(start + range.Start.Value)];
                throw InputException.At(file, 1 + Math.Max(above.Count((byte)'\n'), above.Count((byte)'\r')), cause);
            }
        }

        if (decimalCommas)
        {
            notices.Warn(
                $"{file}: commas are read as decimal marks. If they part columns, keep only the column of values."
            );
        }

        return values;
    }

    /// <summary>The game of 2^N values, or of 2^N − 1 without the empty coalition's.</summary>
    public static GameSource ToGame(
        string file,
        List<double> values,
        VectorOrder order,
        Func<int, IReadOnlyList<string>> names,
        IProgress<Notice>? notices
    )
    {
        if (values.Count > 0 && BitOperations.IsPow2(values.Count + 1))
        {
            notices.Warn(
                $"{file}: {Words.Count(values.Count, "value")} is one short of a full table, so the empty coalition is taken to be left out, and worth 0."
            );
            values.Insert(0, 0);
        }

        if (values.Count < 2 || !BitOperations.IsPow2(values.Count))
        {
            throw InputException.In(
                file,
                $"the file has {Words.Count(values.Count, "value")}, but N players need 2^N, or 2^N − 1 without the empty coalition. Look for lost or extra values."
            );
        }

        var players = BitOperations.Log2((uint)values.Count);
        return GameSource.OfTable(
            names(players),
            order == VectorOrder.Binary ? [.. values] : FromSizeOrder(values, players)
        );
    }

    /// <summary>Adds the field's number to the values, or says why it has none.</summary>
    private static string? Judge(ReadOnlySpan<byte> field, bool decimalCommas, List<double> values)
    {
        var cause =
            !NumberText.TryParse(field, out var value) && !NumberText.TryParseLoosely(field, out value)
                ? "is not a finite number. A bare vector holds one plain number a line, or all on one line."
            : NumberText.CouldBeGrouped(field, decimalCommas ? '.' : ',')
                ? "is ambiguous: the mark may stand for decimals or thousands. Use a decimal point and no thousands separators."
            : GameLimits.Allows(value) ? null
            : GameLimits.TooLarge;
        values.Add(value);
        return cause is null ? null : $"{Words.Quote(Encoding.UTF8.GetString(field))} {cause}";
    }

    private static bool UsesDecimalCommas(ReadOnlySpan<byte> body, ReadOnlySpan<byte> separators)
    {
        if (body.Contains((byte)',') && !separators.Contains((byte)','))
        {
            foreach (var range in body.SplitAny(separators))
            {
                if (NumberText.ShowsDecimalComma(Bare(body[range])))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static ReadOnlySpan<byte> Bare(ReadOnlySpan<byte> field) =>
        field is [>= (byte)'-' and <= (byte)'9', ..] and [.., >= (byte)'0' and <= (byte)'9']
            ? field
            : field.Trim(" \t,;"u8).Trim("\" "u8);

    private static bool IsList(ReadOnlySpan<byte> body) =>
        body.StartsWith("["u8) || !body.TrimEnd(" \t\r\n"u8).ContainsAny("\r\n"u8);

    /// <summary>Passes over blank lines, comments, and titles or a header: lines that start with a word.</summary>
    private static int BodyStart(ReadOnlySpan<byte> text)
    {
        var titles = 0;
        foreach (var range in text.SplitAny("\r\n"u8))
        {
            var line = text[range].Trim(" \t,;\""u8);
            var opening = Encoding.UTF8.GetString(line[..Math.Min(line.Length, 12)]);
            var standsForValue =
                NumberText.IsMissing(line)
                || opening.ToLowerInvariant() is "inf" or "infinity"
                || opening.EndsWith('!');
            if (
                !line.IsEmpty
                && (standsForValue || !(char.IsLetter(opening[0]) || opening[0] == '#') || ++titles > TitlesAllowed)
            )
            {
                return range.Start.Value + text[range].IndexOfAnyExcept(" \t"u8);
            }
        }

        return text.Length;
    }

    private static double[] FromSizeOrder(List<double> values, int players)
    {
        var table = new double[values.Count];
        var next = 0;
        void Fill(int mask, int from, int missing)
        {
            if (missing == 0)
            {
                table[mask] = values[next++];
                return;
            }

            for (var player = from; player <= players - missing; player++)
            {
                Fill(mask | (1 << player), player + 1, missing - 1);
            }
        }

        for (var size = 0; size <= players; size++)
        {
            Fill(0, 0, size);
        }

        return table;
    }
}
