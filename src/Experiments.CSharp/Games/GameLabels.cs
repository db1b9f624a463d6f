using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Turns the kernel's numbers into results by name, and the names of groups back into coalitions.</summary>
internal sealed class GameLabels(IReadOnlyList<string> names)
{
    public OrderedDictionary<string, double> ByPlayer(double[] values)
    {
        // LINQ over numbers would have to be compiled at every start.
        var labelled = new OrderedDictionary<string, double>();
        for (var player = 0; player < values.Length; player++)
        {
            labelled.Add(names[player], values[player]);
        }

        return labelled;
    }

    public OrderedDictionary<string, double> ByCoalition(IEnumerable<CoalitionScore> scores)
    {
        var labelled = new OrderedDictionary<string, double>();
        foreach (var score in scores)
        {
            var label = Roster.Label(names, score.Coalition);
            if (!labelled.TryAdd(label, score.Score))
            {
                throw new InputException(
                    $"{Words.Quote(label)} would name both a player and a group. Rename the player."
                );
            }
        }

        return labelled;
    }

    /// <summary>The inverse of <see cref="ByCoalition"/>.</summary>
    public CoalitionScore[] Scores(IReadOnlyDictionary<string, double> labelled)
    {
        var numbers = names.Index().ToDictionary(player => player.Item, player => player.Index);
        return [.. labelled.Select(group => new CoalitionScore(Parse(group.Key, numbers), group.Value))];
    }

    private static Coalition Parse(string label, Dictionary<string, int> numbers)
    {
        if (numbers.TryGetValue(label, out var alone))
        {
            return Coalition.Of(alone);
        }

        var members = new List<int>();
        string? pending = null;
        foreach (var piece in label.Split('+'))
        {
            pending = pending is null ? piece : $"{pending}+{piece}";
            // A name with a plus of its own stands in brackets.
            var name = pending is ['(', .. var inner, ')'] && inner.Contains('+') ? inner : pending;
            if (numbers.TryGetValue(name, out var player))
            {
                members.Add(player);
                pending = null;
            }
        }

        return pending is null
            ? Coalition.Of(members)
            : throw new FormatException($"{Words.Quote(label)} is no group.");
    }
}
