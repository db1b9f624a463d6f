using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Reads the text of --groups. A name may itself hold a plus or a comma, so the longest match wins.</summary>
internal sealed class GroupList
{
    private const int NamesSuggested = 12;
    private readonly string text;
    private readonly IReadOnlyList<string> names;

    // No two players differ only in letter case.
    private readonly Dictionary<string, int> numbers = new(StringComparer.OrdinalIgnoreCase);

    private GroupList(string text, IReadOnlyList<string> names)
    {
        this.text = text;
        this.names = names;
        foreach (var (player, name) in names.Index())
        {
            numbers[name] = player;
            numbers.TryAdd($"({name})", player);
        }
    }

    /// <summary>The groups as they are written, which may leave players out.</summary>
    public static Coalition[] Parse(string text, IReadOnlyList<string> names) => new GroupList(text, names).Groups();

    private static InputException Error(string complaint) => new($"--groups: {complaint}");

    private Coalition[] Groups()
    {
        int[] ends = [.. Enumerable.Range(0, text.Length).Where(place => text[place] is '+' or ','), text.Length];
        var mostSeparators = names.Max(name => name.Count(letter => letter is '+' or ','));
        var groups = new List<Coalition>();
        var group = Coalition.Empty;
        var seen = new HashSet<int>();
        for (var next = 0; next < ends.Length; next++)
        {
            var start = next == 0 ? 0 : ends[next - 1] + 1;
            var (player, separators) = LongestName(start, [.. ends.Skip(next).Take(mostSeparators + 1)]);
            if (!seen.Add(player))
            {
                throw Error($"{Words.Quote(names[player])} is named twice. A player can be in only one group.");
            }

            next += separators;
            group = group.With(player);
            if (ends[next] == text.Length || text[ends[next]] == ',')
            {
                groups.Add(group);
                group = Coalition.Empty;
            }
        }

        return [.. groups];
    }

    private (int Player, int Separators) LongestName(int start, int[] ends)
    {
        for (var separators = ends.Length - 1; separators >= 0; separators--)
        {
            if (numbers.TryGetValue(text[start..ends[separators]].Trim(), out var player))
            {
                return (player, separators);
            }
        }

        var word = text[start..ends[0]].Trim();
        var known = string.Join(", ", names.Take(NamesSuggested)) + (names.Count > NamesSuggested ? ", ..." : ".");
        throw word.Length == 0
            ? Error("a name is missing. Join a group's members with + and part groups with commas, as in \"A+B,C\".")
            : Error($"{Words.Quote(word)} is no player. The players are {known}");
    }
}
