using System.Text.RegularExpressions;

namespace GtFep.Experiments.Games;

/// <summary>How a column writes its coalitions.</summary>
internal enum Notation
{
    /// <summary>Names with a joiner between them: "A+B", "{A, B}".</summary>
    Joined,

    /// <summary>One letter or digit for each member: "AB", "12".</summary>
    Compact,

    /// <summary>A 0 or 1 for each player: "011", "(0, 1, 1)".</summary>
    Bits,

    /// <summary>A customer's journey: "email > search > email".</summary>
    Path,

    /// <summary>The rows of a paper's table: "full", "w/o A", "+ B".</summary>
    Phrases,
}

/// <summary>The notation of a column of coalitions, told from all its sampled cells together.</summary>
internal sealed partial record CoalitionSpelling(Notation Notation, string Joiner)
{
    private static readonly string[] SureJoiners = [",", ";", "|", " & ", " and "];

    /// <summary>These also stand inside names, such as "R&amp;D" and "paid search".</summary>
    private static readonly string[] DoubtfulJoiners = ["&", "/", "*", " ", "_", "-"];

    /// <summary>Cells such as "baseline", which stand for the empty coalition as they never have company.</summary>
    public string[] EmptyWords { get; private init; } = [];

    /// <summary>Cells such as "all", which likewise stand for all players.</summary>
    public string[] FullWords { get; private init; } = [];

    /// <summary>The number of players that bits stand for.</summary>
    public int Width { get; private init; }

    /// <summary>Whether a name recurs in several cells, as in no column of mere names.</summary>
    public bool HasCompany { get; private init; } = true;

    public static CoalitionSpelling Of(SampledColumn column, bool ofDividends)
    {
        var all = column.Levels.Select(cell => Unwrapped(cell, out _).ToString()).Distinct().ToArray();
        var cells = all.Where(cell => !IsEmpty(cell)).ToArray();
        if (BitWidth(all) is > 1 and var width)
        {
            return new(Notation.Bits, "") { Width = width };
        }

        var hasPlus = cells.Any(cell => cell.Contains('+'));
        var isJourney = ColumnNames.IsJourney(column.Name);
        if (cells.Any(cell => Arrow().Split(cell) is [[_, ..], _, ..] and [.., [_, ..]]) && (isJourney || !hasPlus))
        {
            return new(Notation.Path, " > ");
        }

        if (!ofDividends && ArePhrases(cells, hasEmpty: all.Length > cells.Length))
        {
            return OfPhrases(cells);
        }

        var plain = cells.Where(cell => !EmptyWord().IsMatch(cell) && !FullWord().IsMatch(cell)).ToArray();
        var joiner = hasPlus ? "+" : JoinerOf(plain, ofDividends, isJourney);
        var isBracketed = column.Levels.Any(cell => IsBracketedList(cell));
        var isCompact = joiner is null && !isBracketed && AreCompact(plain);
        joiner ??= isBracketed ? "," : "+";

        string[] Parts(string cell) =>
            isCompact && !EmptyWord().IsMatch(cell) && !FullWord().IsMatch(cell)
                ? [.. cell.Select(letter => $"{letter}")]
                :
                [
                    .. cell.Split([joiner, "+", ","], StringSplitOptions.TrimEntries)
                        .Select(part => part.Trim('\'', '"')),
                ];
        var lists = cells.Select(Parts).Where(parts => parts.Length > 1 && !parts.Contains("")).ToArray();
        var inCompany = lists.SelectMany(parts => parts).ToHashSet();
        var loners = cells.Where(cell => !inCompany.Contains(cell.Trim('\'', '"')) && inCompany.Count > 0).ToArray();
        return new(isCompact ? Notation.Compact : Notation.Joined, isCompact ? "" : joiner)
        {
            // Among dividends, a player who is never in company is nothing odd.
            EmptyWords =
            [
                .. loners.Where(cell => EmptyWord().IsMatch(cell) && !(ofDividends && cell is "0" or "control")),
            ],
            FullWords = ofDividends ? [] : [.. loners.Where(cell => FullWord().IsMatch(cell))],
            HasCompany =
                inCompany.Overlaps(cells.Select(cell => cell.Trim('\'', '"')))
                || lists.Sum(parts => parts.Distinct().Count()) > inCompany.Count,
        };
    }

    public static bool IsEmpty(ReadOnlySpan<char> text) =>
        text is "" or "∅" or "Ø" or "ø" || text.Equals("empty", StringComparison.OrdinalIgnoreCase);

    /// <summary>The members' text inside "{A, B}", "('A',)", "v(1,2)" or "frozenset({'A'})".</summary>
    public static ReadOnlySpan<char> Unwrapped(ReadOnlySpan<char> text, out bool wasBracketed)
    {
        wasBracketed = false;
        if (text is [.., ')'] && text.IndexOf('(') is > 0 and var opening)
        {
            if (text[..opening] is "v" or "V" or "c" or "C" or "set" or "frozenset" or "tuple" or "list")
            {
                text = text[(opening + 1)..^1].Trim();
                wasBracketed = true;
            }
        }

        var hasPair = text is ['{', .., '}'] or ['[', .., ']'] or ['(', .., ')'];
        if (hasPair && !text[1..^1].ContainsAny("{[("))
        {
            text = text[1..^1].Trim();
            wasBracketed = true;
        }

        return wasBracketed ? text.TrimEnd(',') : text;
    }

    /// <summary>The cell as a string of 0 and 1, if it is a row of bits.</summary>
    public static string BitsOf(string text) =>
        text.Replace("true", "1", StringComparison.OrdinalIgnoreCase)
            .Replace("false", "0", StringComparison.OrdinalIgnoreCase)
            .Replace("0b", "")
            .Replace(",", "")
            .Replace(" ", "");

    [GeneratedRegex(@"\s*(?:-{0,2}>+|=>|→|»)\s*")]
    public static partial Regex Arrow();

    [GeneratedRegex(
        @"^(base ?line|base|vanilla|control|none|null|nothing|nobody|no one|empty ?(set|coalition)|[-–—0])( model)?$",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex EmptyWord();

    [GeneratedRegex(
        @"^(?-i:N)$|^(full|all|ours|complete|both|everyone|grand coalition)"
            + @"( (model|system|features|players))?( \((ours|full)\))?$",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex FullWord();

    private static bool IsBracketedList(string cell) =>
        Unwrapped(cell, out var wasBracketed).Contains(',') && wasBracketed;

    /// <summary>0 unless the cells are bits. A spreadsheet drops their leading zeros.</summary>
    private static int BitWidth(string[] cells)
    {
        if (
            cells.Length < 2
            || !cells.All(cell => BitsOf(cell) is [_, ..] bits && !bits.AsSpan().ContainsAnyExcept("01"))
        )
        {
            return 0;
        }

        var lengths = cells.Select(cell => BitsOf(cell).Length).Distinct().ToArray();
        var lostZeros = cells.Length > 2 && cells.All(cell => cell == BitsOf(cell) && cell is "0" or ['1', ..]);
        return lengths.Length == 1 || lostZeros ? lengths.Max() : 0;
    }

    /// <summary>
    /// One row may bear the model's own name: the baseline that others add to, or the whole they take from.
    /// </summary>
    private static CoalitionSpelling OfPhrases(string[] cells)
    {
        var spelling = new CoalitionSpelling(Notation.Phrases, "+");
        var phrases = Array.ConvertAll(cells, AblationPhrase.Parse);
        var named = phrases.SelectMany(phrase => phrase.Names).CountBy(name => name).ToDictionary();
        var stem = StemOf(cells);
        var models = cells.Where(cell => named.GetValueOrDefault(cell) == 1 || cell == stem).ToArray();
        if (models is not [var model])
        {
            return spelling;
        }

        var othersAdd = model == stem || cells.Any(cell => cell.StartsWith('+'));
        if (othersAdd && !cells.Any(EmptyWord().IsMatch))
        {
            return spelling with { EmptyWords = [model] };
        }

        return phrases.Any(phrase => phrase.AreLeftOut) && !cells.Any(FullWord().IsMatch)
            ? spelling with
            {
                FullWords = [model],
            }
            : spelling;
    }

    /// <summary>
    /// What every row starts from, as "ResNet" in "ResNet", "ResNet + A", "ResNet + B"; otherwise null.
    /// </summary>
    private static string? StemOf(string[] cells)
    {
        bool MeansAll(string cell) =>
            FullWord().IsMatch(cell)
            && !cells.Any(other => other.Split('+', StringSplitOptions.TrimEntries).Skip(1).Contains(cell));
        var starts = cells.Where(cell => !MeansAll(cell)).Select(cell => cell.Split('+')[0].Trim());
        return cells.Length > 2 && starts.Distinct().Take(2).ToArray() is [var stem] && cells.Contains(stem)
            ? stem
            : null;
    }

    private static bool ArePhrases(string[] cells, bool hasEmpty)
    {
        var allExtendBaseline = !hasEmpty && StemOf(cells) is not null;
        var hasFull = cells.Any(FullWord().IsMatch);
        var namesPlayer = cells
            .Where(cell => cell.Contains('+'))
            .SelectMany(cell => cell.Split('+', StringSplitOptions.TrimEntries))
            .ToHashSet();
        bool IsPhrase(string cell) => AblationPhrase.IsOne(cell, hasFull) && !namesPlayer.Contains(cell);
        var leading = cells.Where(cell => !cell.Contains('+') || cell.StartsWith('+'));
        var hasAnchor = hasFull || cells.Any(EmptyWord().IsMatch) || cells.Any(cell => cell.StartsWith('+'));
        return allExtendBaseline || (leading.Any(IsPhrase) && (hasAnchor || namesPlayer.Count == 0));
    }

    private static string? JoinerOf(string[] cells, bool ofDividends, bool isJourney)
    {
        var alone = cells.Select(cell => cell.Trim('\'', '"')).ToHashSet();
        IEnumerable<string[]> Lists(string joiner) =>
            cells
                .Where(cell => cell.Contains(joiner, StringComparison.Ordinal))
                .Select(cell => cell.Split(joiner, StringSplitOptions.TrimEntries))
                .Select(parts => Array.ConvertAll(parts, part => part.Trim('\'', '"')));
        bool HasRecurringPart(string joiner) =>
            Lists(joiner)
                .SelectMany(parts => parts)
                .CountBy(part => part)
                .Any(part => isJourney || part.Value > 1 || alone.Contains(part.Key));

        return SureJoiners.FirstOrDefault(HasRecurringPart)
            ?? DoubtfulJoiners.FirstOrDefault(joiner =>
                !ofDividends && Lists(joiner).Any(parts => parts.All(alone.Contains))
            );
    }

    private static bool AreCompact(string[] cells)
    {
        var longer = cells.Where(cell => cell.Length > 1).ToArray();
        if (
            longer.Length == 0
            || !longer.All(cell => cell.All(char.IsLetterOrDigit) && cell.Distinct().Count() == cell.Length)
        )
        {
            return false;
        }

        var singles = cells.Where(cell => cell.Length == 1).Select(cell => cell[0]).ToHashSet();
        var letters = cells.SelectMany(cell => cell).ToHashSet();
        var areSymbols = letters.All(char.IsAsciiLetterUpper) || letters.All(letter => letter is >= '1' and <= '9');
        var hasGrand = cells.Length > 2 && longer.Any(cell => cell.Length == letters.Count);
        return longer.All(cell => singles.IsSupersetOf(cell))
            || (areSymbols && (hasGrand || longer.Any(cell => singles.IsSupersetOf(cell))));
    }
}
