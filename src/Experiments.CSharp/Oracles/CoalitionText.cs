using System.Text.Json.Nodes;
using GtFep.Experiments.Games;
using GtFep.Theory;

namespace GtFep.Experiments.Oracles;

/// <summary>Coalitions as requests and journals hold them.</summary>
internal static class CoalitionText
{
    public static Question Question(IReadOnlyList<string> names, Coalition[] coalitions, int? seed = null)
    {
        JsonNode Team(Coalition coalition) =>
            new JsonArray([.. coalition.Members.Select(player => (JsonNode)names[player])]);
        var request = new JsonObject { ["coalitions"] = new JsonArray([.. coalitions.Select(Team)]) };
        if (seed is not null)
        {
            request.Insert(0, "seed", seed);
        }

        var question = new Question(request, "values", coalitions.Length, place =>
            Roster.Label(names, coalitions[place])
        );
        return coalitions.Length == 1
            ? question
            : question with
            {
                IfSlow = $"raise --timeout, or set --batch below {coalitions.Length}",
            };
    }

    /// <summary>One bit for each player.</summary>
    public static byte[] ToBits(Coalition coalition)
    {
        var bits = new byte[(coalition.Span + 7) / 8];
        foreach (var player in coalition.Members)
        {
            bits[player / 8] |= (byte)(1 << (player % 8));
        }

        return bits;
    }

    public static Coalition FromBits(byte[] bits)
    {
        bool IsMember(int player) => ((bits[player / 8] >> (player % 8)) & 1) == 1;
        return Coalition.Of(Enumerable.Range(0, 8 * bits.Length).Where(IsMember));
    }
}
