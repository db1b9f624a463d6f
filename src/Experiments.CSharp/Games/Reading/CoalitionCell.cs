using System.Text;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games.Reading;

/// <summary>Reads a column of coalitions: "A+B" or "{A, B}", and for the empty one a blank, "{}", "∅" or "empty".</summary>
internal sealed class CoalitionCell(TableReader table, int column)
{
    private const string WrongJoiners = ",;&|/ ";
    private readonly List<int> members = [];
    private char[] buffer = [];

    public Roster Roster { get; } = new(table.Error);

    /// <summary>The current row's members, valid until the next call.</summary>
    public List<int> Read()
    {
        var bytes = table.Span(column);
        buffer = buffer.Length < bytes.Length ? new char[2 * bytes.Length] : buffer;
        var text = new ReadOnlySpan<char>(buffer, 0, Encoding.UTF8.GetChars(bytes, buffer)).Trim();
        var bracketed = (text is ['{', .., '}'] or ['[', .., ']'] or ['(', .., ')']) && !text[1..^1].ContainsAny("{[(");
        text = bracketed ? text[1..^1].Trim().TrimEnd(',') : text;
        members.Clear();
        if (text is "" or "∅" || text.Equals("empty", StringComparison.OrdinalIgnoreCase))
        {
            return members;
        }

        foreach (var part in text.Split(bracketed && !text.Contains('+') ? ',' : '+'))
        {
            var name = bracketed ? text[part].Trim().Trim("'\"") : text[part].Trim();
            var player = Roster.NumberOf(name);
            if (members.Contains(player))
            {
                throw table.FieldError(column, $"names {Words.Quote(name.ToString())} twice. List each member once.");
            }

            members.Add(player);
        }

        return members;
    }

    /// <summary>The names in the order to show, and each player's place among them.</summary>
    public (string[] Names, int[] Numbers) Finish()
    {
        if (Roster.Names.Count == 0)
        {
            throw InputException.At(
                table.File,
                table.HeaderLine,
                "no row below the header names a player. Add rows such as A+B."
            );
        }

        var known = Roster.Names.ToHashSet();
        var list = Roster.Names.FirstOrDefault(name =>
            name.Split(WrongJoiners.ToCharArray(), StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } parts
            && parts.All(known.Contains)
        );
        if (list is not null)
        {
            throw InputException.In(
                table.File,
                $"{Words.Quote(list)} looks like a list of players. Join members with +, or rename the player if it is one."
            );
        }

        var order = Roster.DisplayOrder();
        return (
            [.. order.Select(player => Roster.Names[player])],
            [.. Enumerable.Range(0, order.Length).OrderBy(place => order[place])]
        );
    }
}
