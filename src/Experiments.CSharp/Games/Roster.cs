using System.Globalization;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Players' names, numbered as they are met.</summary>
/// <param name="fail">Turns a complaint into an error that says where it arose.</param>
internal sealed partial class Roster(Func<string, InputException> fail)
{
    public const int MaxPlayers = ShapleyEstimator.MaxPlayers;
    private const string ZeroWidthSpace = "\u200B";
    private const string ByteOrderMark = "\uFEFF";
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> spellings = [];
    private readonly Dictionary<string, int> ignoringCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> outlines = [];

    public IReadOnlyList<string> Names => names;

    /// <summary>A count, which gives p1, p2, ..., or names apart by commas or as separate words.</summary>
    public static IReadOnlyList<string> FromOption(IReadOnlyList<string> words)
    {
        if (words is [var only] && IsNumber(only, out var count))
        {
            if (count is < 1 or > MaxPlayers || !double.IsInteger(count))
            {
                throw OptionError(
                    $"a count must be a whole number from 1 to {Words.Count(MaxPlayers)}, but is {only}."
                );
            }

            return Numbered((int)count);
        }

        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var listed = words.SelectMany(word => word.Split(',', Tidy)).ToArray();
        if (listed.Length == 0)
        {
            throw OptionError("give names, such as Ana,Ben,Cy, or a count.");
        }

        return Distinct(listed, OptionError);
    }

    public static IReadOnlyList<string> Distinct(IEnumerable<string> names, Func<string, InputException> fail)
    {
        var roster = new Roster(fail);
        foreach (var name in names)
        {
            roster.AddNew(name);
        }

        return roster.Names;
    }

    public static string[] Numbered(int count) =>
        [.. Enumerable.Range(1, count).Select(number => FormattableString.Invariant($"p{number}"))];

    /// <summary>"A+B". A name that has a plus of its own stands in brackets when it has company.</summary>
    public static string Label(IReadOnlyList<string> names, Coalition coalition) =>
        coalition.Members switch
        {
            [] => "(empty)",
            [var only] => names[only],
            var members => string.Join('+', members.Select(player => InCompany(names[player]))),
        };

    public void AddNew(string name)
    {
        var before = names.Count;
        if (NumberOf(name.AsSpan().Trim()) < before)
        {
            throw fail($"the player {Words.Quote(name)} is named twice. Give each player a name of its own.");
        }
    }

    /// <summary>The player's number; a name not met before gets the next.</summary>
    public int NumberOf(ReadOnlySpan<char> spelling)
    {
        if (spellings.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(spelling, out var known))
        {
            return known;
        }

        var text = spelling.ToString();
        var number = Admit(text);
        spellings[text] = number;
        return number;
    }

    /// <summary>
    /// The numbers in the order to show: as met, but p2 before p10 where all names are one word and a number.
    /// </summary>
    public int[] DisplayOrder()
    {
        var matches = names.ConvertAll(name => WordAndNumber().Match(name));
        string WordIn(Match match) => match.Groups["word"].Value;
        int NumberIn(Match match) => int.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);

        var asMet = Enumerable.Range(0, names.Count);
        var areNumbered = matches.All(match => match.Success && WordIn(match) == WordIn(matches[0]));
        return areNumbered ? [.. asMet.OrderBy(player => NumberIn(matches[player]))] : [.. asMet];
    }

    private static InputException OptionError(string complaint) => new($"--players: {complaint}");

    private static bool IsNumber(string word, out double number)
    {
        const NumberStyles Style = NumberStyles.Integer | NumberStyles.AllowDecimalPoint;

        // "Nan" and "Infinity" parse, but are names.
        return double.TryParse(word, Style, CultureInfo.InvariantCulture, out number) && char.IsAsciiDigit(word[^1]);
    }

    private static string InCompany(string name) => name.Contains('+') ? $"({name})" : name;

    private int Admit(string spelling)
    {
        RejectUnprintable(spelling);

        // Names that look the same on screen are the same player.
        var visible = spelling.Replace(ZeroWidthSpace, "").Replace(ByteOrderMark, "");
        var name = Blanks().Replace(visible, " ");
        if (ignoringCase.TryGetValue(name, out var twin))
        {
            RejectOtherCase(name, names[twin]);
            return twin;
        }

        RejectOtherAccents(name);
        if (names.Count == MaxPlayers)
        {
            throw fail(
                $"there are more than the limit of {Words.Count(MaxPlayers)} players. Merge players into groups."
            );
        }

        var number = names.Count;
        names.Add(name);
        ignoringCase[name] = number;
        return number;
    }

    private void RejectUnprintable(string spelling)
    {
        if (spelling.Length == 0)
        {
            throw fail("a player's name is empty. Fill it in, or remove the stray separator.");
        }

        if (spelling.Any(char.IsControl))
        {
            throw fail($"the name {Words.Quote(spelling)} holds a line break or another control character. Remove it.");
        }
    }

    private void RejectOtherCase(string name, string known)
    {
        if (name != known)
        {
            throw fail(
                $"{Words.Quote(name)} and {Words.Quote(known)} differ only in letter case. "
                    + "Spell one player one way, or give two players clearly different names."
            );
        }
    }

    // The tool runs without Unicode tables, so it can suspect, but not tell, that é and e + ´ are one letter.
    private void RejectOtherAccents(string name)
    {
        var outline = AccentedLetter().Replace(name, "\0");
        if (outlines.TryAdd(outline, name))
        {
            return;
        }

        var known = outlines[outline];
        if (HasLooseAccent(name) != HasLooseAccent(known))
        {
            throw fail(
                $"{Words.Quote(name)} and {Words.Quote(known)} may be one name with its accents encoded in two ways. "
                    + "Paste one spelling everywhere."
            );
        }
    }

    private static bool HasLooseAccent(string name) => name.AsSpan().ContainsAnyInRange('\u0300', '\u036F');

    [GeneratedRegex(@"[A-Za-z][\u0300-\u036F]+|[\u00C0-\u024F]")]
    private static partial Regex AccentedLetter();

    [GeneratedRegex("^(?<word>[^0-9]*)(?<number>[0-9]{1,9})$")]
    private static partial Regex WordAndNumber();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
