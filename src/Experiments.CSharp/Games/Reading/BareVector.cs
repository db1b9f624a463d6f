using System.Buffers;
using System.Numerics;
using System.Text;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Values with no coalitions beside them: one a line, all on one line, or a list in square brackets.</summary>
internal static class BareVector
{
    public const string OrderNeeded =
        "this is a bare list of values, which does not say what coalition each belongs to. "
        + "State the order: --vector binary (∅, 1, 2, 12, 3, 13, 23, 123) "
        + "or --vector size (∅, 1, 2, 3, 12, 13, 23, 123). "
        + "If it is a table, give it a header and a column of coalitions.";

    private const string NotANumber =
        "is not a finite number. A bare vector holds one plain number a line, or all on one line.";
    private const string Ambiguous =
        "is ambiguous: the mark may stand for decimals or thousands. Use a decimal point and no thousands separators.";
    private const int TitlesAllowed = 20;
    private const int BytesSampled = 4096;
    private const int OpeningLength = 12;
    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789+-.,;eE[]\" \t\r\n"u8);

    private static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    private static ReadOnlySpan<byte> LineBreaks => "\r\n"u8;

    /// <summary>Whether the text, below any titles, starts as nothing but numbers.</summary>
    public static bool Resembles(ReadOnlySpan<byte> text)
    {
        var body = text[BodyStart(text)..];
        var sample = body[..Math.Min(body.Length, BytesSampled)];
        if (!sample.ContainsAnyInRange((byte)'0', (byte)'9') || sample.ContainsAnyExcept(NumberBytes))
        {
            return false;
        }

        return IsList(sample) || FirstLine(sample).Count((byte)',') <= 1;
    }

    public static List<double> Parse(string file, ReadOnlySpan<byte> text, IProgress<Notice>? notices)
    {
        var start = BodyStart(text);
        var first = FirstLine(text[start..]);
        var rest = text[(start + first.Length)..].TrimStart(Blanks);
        if (
            rest.IsEmpty
            || !int.TryParse(Bare(first), out var players)
            || players < 1
            || players > Game.MaxTablePlayers
        )
        {
            return Parse(file, text, start, notices);
        }

        // The first line may count the players. Above a column of 2^N − 1 values it could be v(∅) as well.
        var restIsList = IsList(rest) && rest.TrimEnd(Blanks).ContainsAny(", ;\t"u8);
        var values = Parse(file, text, restIsList ? text.Length - rest.Length : start, notices);
        var following = restIsList ? values.Count : values.Count - 1;
        var isOneShort = following == (1 << players) - 1;
        if (following == 1 << players || (restIsList && isOneShort))
        {
            notices.Warn($"{file}: the first number, {players}, is read as the number of players.");
            values.RemoveRange(0, values.Count - following);
            return values;
        }

        if (isOneShort)
        {
            notices.Warn($"{file}: the first number, {players}, is read as v(∅). If it counts the players, remove it.");
        }

        return restIsList ? Parse(file, text, start, notices) : values;
    }

    private static List<double> Parse(string file, ReadOnlySpan<byte> text, int start, IProgress<Notice>? notices)
    {
        var body = text[start..].TrimEnd(Blanks);
        var isList = IsList(body);
        if (body.StartsWith("["u8))
        {
            body = InsideBrackets(file, body);
            start++;
        }

        var separators = isList ? SeparatorsOfList(body) : LineBreaks;
        var values = new List<double>(RoomFor(file, body, separators));
        var decimalCommas = UsesDecimalCommas(body, separators);
        foreach (var range in body.SplitAny(separators))
        {
            var field = Bare(body[range]);
            if (field.IsEmpty)
            {
                continue;
            }

            var fault = TryAdd(field, decimalCommas, values);
            if (fault is not null)
            {
                throw InputException.At(file, TextFile.LineAt(text, start + range.Start.Value), fault);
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

    /// <summary>Counts the fields, and refuses more than a table or the memory holds.</summary>
    private static int RoomFor(string file, ReadOnlySpan<byte> body, ReadOnlySpan<byte> separators)
    {
        Span<bool> separates = stackalloc bool[byte.MaxValue + 1];
        foreach (var separator in separators)
        {
            separates[separator] = true;
        }

        var fields = 0;
        var isBetween = true;
        foreach (var letter in body)
        {
            fields += isBetween & !separates[letter] ? 1 : 0;
            isBetween = separates[letter];
        }

        // The first may count the players.
        if (fields - 1 > GameLimits.MaxTableLength)
        {
            throw InputException.In(file, GameLimits.TooManyForTable);
        }

        GameLimits.RequireMemory(tables: 2, fields, $"{file}: analysing its {Words.Count(fields, "value")}");
        return fields;
    }

    /// <summary>The game of 2^N values, or of 2^N − 1 without the empty coalition's.</summary>
    public static GameSource ToGame(
        string file,
        double[] values,
        VectorOrder order,
        Func<int, IReadOnlyList<string>> names,
        IProgress<Notice>? notices
    )
    {
        if (values.Length > 0 && BitOperations.IsPow2(values.Length + 1))
        {
            notices.Warn(
                $"{file}: {Words.Count(values.Length, "value")} is one short of a full table, "
                    + "so the empty coalition is taken to be left out, and worth 0."
            );
            values = [0, .. values];
        }

        if (values.Length < 2 || !BitOperations.IsPow2(values.Length))
        {
            throw InputException.In(
                file,
                $"the file has {Words.Count(values.Length, "value")}, but N players need 2^N, "
                    + "or 2^N − 1 without the empty coalition. Look for lost or extra values."
            );
        }

        var players = BitOperations.Log2((uint)values.Length);
        var table = order == VectorOrder.Binary ? values : FromSizeOrder(values, players);
        return GameSource.OfTable(names(players), table);
    }

    private static ReadOnlySpan<byte> FirstLine(ReadOnlySpan<byte> text)
    {
        var end = text.IndexOfAny(LineBreaks);
        return end < 0 ? text : text[..end];
    }

    private static ReadOnlySpan<byte> InsideBrackets(string file, ReadOnlySpan<byte> list)
    {
        if (!list.EndsWith("]"u8))
        {
            throw InputException.In(
                file,
                "the list's closing bracket is missing, so the file may be cut short. Save it again."
            );
        }

        return list[1..^1];
    }

    /// <summary>Commas part a list's values unless semicolons or tabs do; then they are decimal marks.</summary>
    private static ReadOnlySpan<byte> SeparatorsOfList(ReadOnlySpan<byte> list)
    {
        var isOneLine = !list.Contains((byte)'\n');
        return isOneLine && list.ContainsAny(";\t"u8) ? ";\t"u8 : ", \t\r\n"u8;
    }

    /// <summary>Adds the field's number to the values and returns null, or says why it cannot.</summary>
    private static string? TryAdd(ReadOnlySpan<byte> field, bool decimalCommas, List<double> values)
    {
        if (values.Count == GameLimits.MaxTableLength)
        {
            return GameLimits.TooManyForTable;
        }

        if (!NumberText.TryParse(field, out var value) && !NumberText.TryParseLoosely(field, out value))
        {
            return Fault(field, NotANumber);
        }

        var thousandsMark = decimalCommas ? '.' : ',';
        if (NumberText.CouldBeGrouped(field, thousandsMark))
        {
            return Fault(field, Ambiguous);
        }

        if (!GameLimits.Allows(value))
        {
            return Fault(field, GameLimits.TooLarge);
        }

        values.Add(value);
        return null;
    }

    private static string Fault(ReadOnlySpan<byte> field, string complaint) =>
        $"{Words.Quote(Encoding.UTF8.GetString(field))} {complaint}";

    private static bool UsesDecimalCommas(ReadOnlySpan<byte> body, ReadOnlySpan<byte> separators)
    {
        if (!body.Contains((byte)',') || separators.Contains((byte)','))
        {
            return false;
        }

        foreach (var range in body.SplitAny(separators))
        {
            if (NumberText.ShowsDecimalComma(Bare(body[range])))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The field without blanks, stray separators and quotes around it.</summary>
    private static ReadOnlySpan<byte> Bare(ReadOnlySpan<byte> field)
    {
        // Most fields have nothing to trim, which two comparisons show sooner than trimming does.
        var startsAsNumber = field is [>= (byte)'-' and <= (byte)'9', ..];
        if (startsAsNumber && char.IsAsciiDigit((char)field[^1]))
        {
            return field;
        }

        return field.Trim(" \t,;"u8).Trim("\" "u8);
    }

    private static bool IsList(ReadOnlySpan<byte> body) =>
        body.StartsWith("["u8) || !body.TrimEnd(Blanks).ContainsAny(LineBreaks);

    /// <summary>Passes over blank lines, comments, and titles or a header.</summary>
    private static int BodyStart(ReadOnlySpan<byte> text)
    {
        var titles = 0;
        foreach (var range in text.SplitAny(LineBreaks))
        {
            var line = text[range].Trim(" \t,;\""u8);
            if (line.IsEmpty)
            {
                continue;
            }

            if (titles == TitlesAllowed || !IsTitle(line))
            {
                return range.Start.Value + text[range].IndexOfAnyExcept(" \t"u8);
            }

            titles++;
        }

        return text.Length;
    }

    /// <summary>A comment, or a line that starts with a word other than one like NaN, inf or #DIV/0!.</summary>
    private static bool IsTitle(ReadOnlySpan<byte> line)
    {
        var opening = Encoding.UTF8.GetString(line[..Math.Min(line.Length, OpeningLength)]);
        var standsForValue =
            NumberText.IsMissing(line) || opening.ToLowerInvariant() is "inf" or "infinity" || opening.EndsWith('!');
        return !standsForValue && (char.IsLetter(opening[0]) || opening[0] == '#');
    }

    private static double[] FromSizeOrder(double[] values, int players)
    {
        var table = new double[values.Length];
        var next = 0;
        void Fill(int mask, int from, int missing)
        {
            if (missing == 0)
            {
                table[mask] = values[next];
                next++;
                return;
            }

            for (var player = from; player <= players - missing; player++)
            {
                Fill(mask | (1 << player), player + 1, missing - 1);
            }
        }

        for (var size = 0; size <= players; size++)
        {
            Fill(mask: 0, from: 0, missing: size);
        }

        return table;
    }
}
