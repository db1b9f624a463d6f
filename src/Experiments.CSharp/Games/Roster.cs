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
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> spellings = [];
    private readonly Dictionary<string, int> ignoringCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> outlines = [];

    public IReadOnlyList<string> Names => names;

    /// <summary>A count, which gives p1, p2, ..., or names apart by commas or as separate words.</summary>
    public static IReadOnlyList<string> FromOption(IReadOnlyList<string> words)
    {
        static InputException Fail(string complaint) => new($"--players: {complaint}");
        if (
            words is [var only]
            && double.TryParse(
                only,
                NumberStyles.Integer | NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var count
            )
            && char.IsAsciiDigit(only[^1])
        )
        {
            return count is >= 1 and <= MaxPlayers && double.IsInteger(count)
                ? Numbered((int)count)
                : throw Fail($"a count must be a whole number from 1 to {Words.Count(MaxPlayers)}, but is {only}.");
        }

        var listed = words
            .SelectMany(word => word.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .ToArray();
        return listed.Length > 0 ? Distinct(listed, Fail) : throw Fail("give names, such as Ana,Ben,Cy, or a count.");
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
            var members => string.Join(
                '+',
                members.Select(player => names[player].Contains('+') ? $"({names[player]})" : names[player])
            ),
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
    public int NumberOf(ReadOnlySpan<char> spelling) =>
        spellings.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(spelling, out var known)
            ? known
            : spellings[spelling.ToString()] = Admit(spelling.ToString());

    /// <summary>The numbers in the order to show: as met, but p2 before p10 where all names are one word and a number.</summary>
    public int[] DisplayOrder()
    {
        var parts = names.Select(name => WordAndNumber().Match(name)).ToArray();
        var order = Enumerable.Range(0, names.Count);
        return parts.All(part => part.Success && part.Groups[1].Value == parts[0].Groups[1].Value)
            ? [.. order.OrderBy(player => int.Parse(parts[player].Groups[2].ValueSpan, CultureInfo.InvariantCulture))]
            : [.. order];
    }

    private int Admit(string spelling)
    {
        if (spelling.Length == 0)
        {
            throw fail("a player's name is empty. Fill it in, or remove the stray separator.");
        }

        if (spelling.Any(char.IsControl))
        {
            throw fail($"the name {Words.Quote(spelling)} holds a line break or another control character. Remove it.");
        }

        // Names that look the same on screen are the same player.
        var name = Blanks().Replace(spelling.Replace("\u200B", "").Replace("\uFEFF", ""), " ");
        if (ignoringCase.TryGetValue(name, out var twin))
        {
            return names[twin] == name
                ? twin
                : throw fail(
                    $"{Words.Quote(name)} and {Words.Quote(names[twin])} differ only in letter case. Spell one player one way, or give two players clearly different names."
                );
        }

        // The tool runs without Unicode tables, so it can suspect, but not tell, that é and e + ´ are one letter.
        var outline = AccentedLetter().Replace(name, "\0");
        if (!outlines.TryAdd(outline, name) && HasLooseAccent(name) != HasLooseAccent(outlines[outline]))
        {
            throw fail(
                $"{Words.Quote(name)} and {Words.Quote(outlines[outline])} may be one name with its accents encoded in two ways. Paste one spelling everywhere."
            );
        }

        if (names.Count == MaxPlayers)
        {
            throw fail(
                $"there are more than the limit of {Words.Count(MaxPlayers)} players. Merge players into groups."
            );
        }

        names.Add(name);
        return ignoringCase[name] = names.Count - 1;
    }

    private static bool HasLooseAccent(string name) => name.AsSpan().ContainsAnyInRange('\u0300', '\u036F');

    [GeneratedRegex(@"[A-Za-z][\u0300-\u036F]+|[\u00C0-\u024F]")]
    private static partial Regex AccentedLetter();

    [GeneratedRegex("^([^0-9]*)([0-9]{1,9})$")]
    private static partial Regex WordAndNumber();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
