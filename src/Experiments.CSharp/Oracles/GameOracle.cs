using System.Text.Json;
using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Theory;

namespace GtFep.Experiments.Oracles;

/// <summary>
/// A game whose values come from a user's program. No coalition is asked for twice, even across runs.
/// </summary>
internal sealed class GameOracle(OracleSession session, IReadOnlyList<string> names, int batch)
{
    public const int DefaultBatch = 32;
    public const int MaxBatch = 100_000;

    /// <summary>Four million answers, and their journal, still fit in memory with ease.</summary>
    public const int MaxTablePlayers = 22;

    private readonly Dictionary<Coalition, double> known = [];

    /// <summary>Takes in the answers of earlier runs, and returns the game.</summary>
    public GameSource Resume()
    {
        foreach (var answers in session.Saved<Answers>())
        {
            Remember(answers.Coalitions.Select(FromBits), answers.Values);
        }

        if (known.Count > 0)
        {
            session.SayResuming(Words.Count(known.Count, "answer"));
        }

        var oneAtATime = Game.FromFunction(names.Count, coalition => Evaluate([coalition])[0]);
        return new GameSource("oracle", names, oneAtATime)
        {
            Evaluate = Evaluate,
            Tabulate = Tabulate,
            MaxTablePlayers = MaxTablePlayers,
        };
    }

    private static byte[] ToBits(Coalition coalition)
    {
        var bits = new byte[(coalition.Span + 7) / 8];
        foreach (var player in coalition.Members)
        {
            bits[player / 8] |= (byte)(1 << (player % 8));
        }

        return bits;
    }

    private static Coalition FromBits(byte[] bits)
    {
        bool IsMember(int player) => ((bits[player / 8] >> (player % 8)) & 1) == 1;
        return Coalition.Of(Enumerable.Range(0, 8 * bits.Length).Where(IsMember));
    }

    private Game Tabulate()
    {
        var all = Enumerable.Range(0, 1 << names.Count).Select(mask => Coalition.FromMask((ulong)mask));
        return Game.FromTable(Evaluate([.. all]));
    }

    private double[] Evaluate(Coalition[] coalitions)
    {
        foreach (var asked in coalitions.Where(coalition => !known.ContainsKey(coalition)).Chunk(batch))
        {
            var values = Ask(asked);
            session.Save(new Answers(Array.ConvertAll(asked, ToBits), values));
            Remember(asked, values);
            session.Notices.Advance($"{Words.Count(known.Count, "coalition")} evaluated.");
        }

        return Array.ConvertAll(coalitions, coalition => known[coalition]);
    }

    private double[] Ask(Coalition[] coalitions)
    {
        var teams = coalitions.Select(coalition => coalition.Members.Select(player => names[player]));
        var request = new JsonObject { ["coalitions"] = JsonSerializer.SerializeToNode(teams) };
        return session.Ask(request, "values", coalitions.Length, place => Roster.Label(names, coalitions[place]));
    }

    private void Remember(IEnumerable<Coalition> coalitions, double[] values)
    {
        foreach (var (coalition, value) in coalitions.Zip(values))
        {
            known[coalition] = value;
        }
    }

    /// <summary>One journal entry; a coalition is one bit per player.</summary>
    private sealed record Answers(byte[][] Coalitions, double[] Values);
}
