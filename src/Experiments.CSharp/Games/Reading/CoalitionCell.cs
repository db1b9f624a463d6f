using System.Text;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>The names in the order to show, and each player's place among them, by its number as met.</summary>
internal sealed record ShownPlayers(string[] Names, int[] Places);

/// <summary>
/// Reads a column of coalitions: "A+B" or "{A, B}", and for the empty one a blank, "{}", "∅" or "empty".
/// </summary>
internal sealed class CoalitionCell(TableReader table, int column)
{
    private const string WrongJoiners = ",;&|/ ";
    private readonly List<int> members = [];
    private char[] buffer = [];

    public Roster Roster { get; } = new(table.Error);

    /// <summary>The current row's members, valid until the next call.</summary>
    public List<int> Read()
    {
        var text = CurrentText();
        var bracketed = IsBracketed(text);
        if (bracketed)
        {
            text = text[1..^1].Trim().TrimEnd(',');
        }

        members.Clear();
        if (text is "" or "∅" || text.Equals("empty", StringComparison.OrdinalIgnoreCase))
        {
            return members;
        }

        var joiner = bracketed && !text.Contains('+') ? ',' : '+';
        foreach (var part in text.Split(joiner))
        {
            var name = text[part].Trim();
            AddMember(bracketed ? name.Trim("'\"") : name);
        }

        return members;
    }

    /// <summary>Checks the names, once all rows are read.</summary>
    public ShownPlayers Finish()
    {
        if (Roster.Names.Count == 0)
        {
            throw table.HeaderError("no row below the header names a player. Add rows such as A+B.");
        }

        RejectWronglyJoined();
        var order = Roster.DisplayOrder();
        var names = Array.ConvertAll(order, player => Roster.Names[player]);
        var places = Enumerable.Range(0, order.Length).OrderBy(place => order[place]).ToArray();
        return new ShownPlayers(names, places);
    }

    private static bool IsBracketed(ReadOnlySpan<char> text)
    {
        var hasPair = text is ['{', .., '}'] or ['[', .., ']'] or ['(', .., ')'];
        return hasPair && !text[1..^1].ContainsAny("{[(");
    }

    private ReadOnlySpan<char> CurrentText()
    {
        var bytes = table.Span(column);
        if (buffer.Length < bytes.Length)
        {
            buffer = new char[2 * bytes.Length];
        }

        var length = Encoding.UTF8.GetChars(bytes, buffer);
        return buffer.AsSpan(0, length).Trim();
    }

    private void AddMember(ReadOnlySpan<char> name)
    {
        var player = Roster.NumberOf(name);
        if (members.Contains(player))
        {
            throw table.FieldError(column, $"names {Words.Quote(name.ToString())} twice. List each member once.");
        }

        members.Add(player);
    }

    private void RejectWronglyJoined()
    {
        var known = Roster.Names.ToHashSet();
        foreach (var name in Roster.Names)
        {
            var parts = name.Split(WrongJoiners.ToCharArray(), StringSplitOptions.RemoveEmptyEntries);
            if (parts.Length > 1 && parts.All(known.Contains))
            {
                throw InputException.In(
                    table.File,
                    $"{Words.Quote(name)} looks like a list of players. "
                        + "Join members with +, or rename the player if it is one."
                );
            }
        }
    }
}
