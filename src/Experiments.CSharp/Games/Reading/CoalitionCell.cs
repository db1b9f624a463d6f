using System.Text;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>The names in the order to show, and each player's place among them, by its number as met.</summary>
internal sealed record ShownPlayers(string[] Names, int[] Places);

/// <summary>Reads a column of coalitions in its notation, and says what that assumes.</summary>
internal sealed class CoalitionCell(
    TableReader table,
    int column,
    CoalitionSpelling spelling,
    IProgress<Notice>? notices
)
{
    private const string WrongJoiners = ",;&|/> ";
    private static readonly string[] PathEnds = ["(start)", "(conversion)", "start", "conversion"];
    private readonly List<int> members = [];
    private char[] buffer = [];
    private bool hasExplained;

    public Roster Roster { get; } = new(table.Error);

    /// <summary>Whether the current row's coalition is everyone but those that <see cref="Read"/> gave.</summary>
    public bool IsComplement { get; private set; }

    /// <summary>The players that the current row names, valid until the next call.</summary>
    public List<int> Read()
    {
        var whole = CurrentText();
        var text = CoalitionSpelling.Unwrapped(whole, out var bracketed);
        members.Clear();
        IsComplement = IsAmong(text, spelling.FullWords);
        if (IsComplement || IsAmong(text, spelling.EmptyWords))
        {
            Explain(whole, IsComplement ? "all the players named in other rows" : "the empty coalition");
            return members;
        }

        if (CoalitionSpelling.IsEmpty(text))
        {
            return members;
        }

        switch (spelling.Notation)
        {
            case Notation.Compact:
                ReadCompact(text);
                break;
            case Notation.Bits:
                ReadBits(text.ToString());
                break;
            case Notation.Path:
                ReadPath(whole.ToString());
                break;
            case Notation.Phrases:
                ReadPhrase(text.ToString());
                break;
            default:
                ReadJoined(text, bracketed);
                break;
        }

        return members;
    }

    /// <summary>A coalition as this column would write it.</summary>
    public string Spell(IReadOnlyList<string> names, Coalition coalition)
    {
        var players = Enumerable.Range(0, names.Count);
        var absent = players.Except(coalition.Members).Select(player => names[player]).ToArray();
        return spelling.Notation switch
        {
            Notation.Bits => string.Concat(players.Select(player => coalition.Members.Contains(player) ? '1' : '0')),
            Notation.Phrases when absent.Length == 0 => "full",
            Notation.Phrases when absent.Length < coalition.Size => $"w/o {string.Join(" and ", absent)}",
            Notation.Phrases => $"only {Roster.Label(names, coalition)}",
            _ => string.Join(spelling.Joiner, coalition.Members.Select(player => names[player])),
        };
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

    private static bool IsAmong(ReadOnlySpan<char> text, string[] words) =>
        words.Length > 0 && words.Contains(text.ToString());

    private void ReadJoined(ReadOnlySpan<char> text, bool bracketed)
    {
        var joiner = bracketed && spelling.Joiner == "+" && !text.Contains('+') ? "," : spelling.Joiner;
        var parts = joiner.Length == 1 ? text.Split(joiner[0]) : text.Split(joiner);
        foreach (var part in parts)
        {
            var name = text[part].Trim();
            AddMember(bracketed ? name.Trim("'\"") : name);
        }

        if (members.Count > 1 && !bracketed && joiner != "+")
        {
            ExplainOnce(text);
        }
    }

    private void ReadCompact(ReadOnlySpan<char> text)
    {
        for (var letter = 0; letter < text.Length; letter++)
        {
            AddMember(text.Slice(letter, 1));
        }

        if (members.Count > 1)
        {
            ExplainOnce(text);
        }
    }

    private void ReadBits(string text)
    {
        var bits = CoalitionSpelling.BitsOf(text).PadLeft(spelling.Width, '0');
        if (bits.Length != spelling.Width || bits.AsSpan().ContainsAnyExcept("01"))
        {
            throw table.FieldError(column, $"is not {spelling.Width} bits, as the rows above are. Correct it.");
        }

        if (Roster.Names.Count == 0)
        {
            Array.ForEach(Roster.Numbered(spelling.Width), Roster.AddNew);
            notices.Warn($"{table.File}: coalitions are read as bits, of which the leftmost is the first player.");
        }

        members.AddRange(Enumerable.Range(0, bits.Length).Where(player => bits[player] == '1'));
    }

    private void ReadPath(string text)
    {
        var steps = CoalitionSpelling.Arrow().Split(text);
        foreach (var (place, step) in steps.Index())
        {
            if (step.ToLowerInvariant() is "(null)" or "null")
            {
                throw table.FieldError(column, "is a path that did not convert. Keep only those that did.");
            }

            if ((place == 0 || place == steps.Length - 1) && PathEnds.Contains(step, StringComparer.OrdinalIgnoreCase))
            {
                Explain(step, "an end of a path, not as a channel");
            }
            else if (Roster.NumberOf(step) is var channel && !members.Contains(channel))
            {
                members.Add(channel);
            }
        }
    }

    private void ReadPhrase(string text)
    {
        var phrase = AblationPhrase.Parse(text);
        IsComplement = phrase.AreLeftOut;
        foreach (var name in phrase.Names.Where(name => !spelling.EmptyWords.Contains(name)))
        {
            AddMember(name);
        }

        if (phrase.Names.Length == 0)
        {
            Explain(text, IsComplement ? "all the players named in other rows" : "the empty coalition");
        }
        else if (text.StartsWith('+'))
        {
            notices.Warn(
                $"{table.File}: a row that starts with + is read as adding to the baseline, not to the row above."
            );
        }
    }

    private void Explain(ReadOnlySpan<char> text, string meaning) =>
        notices.Warn($"{table.File}: {Words.Quote(text.ToString())} is read as {meaning}.");

    private void ExplainOnce(ReadOnlySpan<char> text)
    {
        if (!hasExplained)
        {
            hasExplained = true;
            var names = string.Join(", ", members.Select(player => Words.Quote(Roster.Names[player])));
            Explain(text, $"the players {names}, and other rows likewise. If it is one player, rename it");
        }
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
            if (name.Length > 1 && name.All(letter => char.IsLetter(letter) && known.Contains($"{letter}")))
            {
                Explain(name, "one player, as other rows join their members. If it is several, join them too");
            }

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
