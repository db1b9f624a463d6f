using System.Text.Json;
using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Experiments.Reports;
using GtFep.Theory;

namespace GtFep.Experiments.Oracles;

/// <summary>A game whose values come from a user's program. No coalition is asked for twice, even across runs.</summary>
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
        foreach (var (bits, value) in session.Saved<Answers>().SelectMany(saved => saved.Coalitions.Zip(saved.Values)))
        {
            known[
                Coalition.Of(
                    Enumerable.Range(0, 8 * bits.Length).Where(player => ((bits[player / 8] >> (player % 8)) & 1) == 1)
                )
            ] = value;
        }

        if (known.Count > 0)
        {
            session.SayResuming(Words.Count(known.Count, "answer"));
        }

        return new("oracle", names, Game.FromFunction(names.Count, coalition => Evaluate([coalition])[0]))
        {
            Evaluate = Evaluate,
            Tabulate = () =>
                Game.FromTable(
                    Evaluate([.. Enumerable.Range(0, 1 << names.Count).Select(mask => Coalition.FromMask((ulong)mask))])
                ),
            MaxTablePlayers = MaxTablePlayers,
        };
    }

    private double[] Evaluate(Coalition[] coalitions)
    {
        foreach (var asked in coalitions.Where(coalition => !known.ContainsKey(coalition)).Chunk(batch))
        {
            var request = new JsonObject
            {
                ["coalitions"] = JsonSerializer.SerializeToNode(
                    asked.Select(coalition => coalition.Members.Select(player => names[player]))
                ),
            };
            var values = session.Ask(request, "values", asked.Length, place => Roster.Label(names, asked[place]));
            session.Save(new Answers(Array.ConvertAll(asked, Bits), values));
            foreach (var (coalition, value) in asked.Zip(values))
            {
                known[coalition] = value;
            }

            session.Progress($"{Words.Count(known.Count, "coalition")} evaluated.");
        }

        return Array.ConvertAll(coalitions, coalition => known[coalition]);
    }

    private static byte[] Bits(Coalition coalition)
    {
        var bits = new byte[(coalition.Span + 7) / 8];
        foreach (var player in coalition.Members)
        {
            bits[player / 8] |= (byte)(1 << (player % 8));
        }

        return bits;
    }

    /// <summary>One journal entry; a coalition is one bit per player.</summary>
    private sealed record Answers(byte[][] Coalitions, double[] Values);
}
