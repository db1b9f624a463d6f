using GtFep.Experiments.Games;
using GtFep.Theory;

namespace GtFep.Experiments.Oracles;

/// <summary>A game whose values come from a user's program.</summary>
internal static class GameOracle
{
    public const int DefaultBatch = 32;

    /// <summary>Four million answers, and their journal, still fit in memory with ease.</summary>
    public const int MaxTablePlayers = 22;

    private const string NoiseWarning =
        "the oracle's answers were taken as free of noise. "
        + "If they vary from run to run, give --repeats, such as --repeats 5, so that the intervals include the noise.";

    /// <summary>What a journal is tied to, besides the command. Seeded answers carry their own seeds.</summary>
    public static object Subject(IReadOnlyList<string> names, AskingOptions asking) =>
        asking.Repeats is null ? new { Players = names } : new { Players = names, Seeded = true };

    /// <summary>The game, with the answers of earlier runs taken in.</summary>
    public static GameSource Resume(
        OracleSession session,
        IReadOnlyList<string> names,
        AskingOptions asking,
        ulong seed
    )
    {
        if (asking.Repeats is not { } repeats)
        {
            var single = new SingleAnswers(session, names, asking.Batch ?? DefaultBatch);
            return Source(names, single.Evaluate) with { Warnings = [NoiseWarning] };
        }

        var repeated = new RepeatedAnswers(session, names, repeats, asking.Batch ?? 1, seed);
        var source = Source(names, repeated.Evaluate);
        return repeats == 1
            ? source with
            {
                Warnings = [NoiseWarning],
            }
            : source with
            {
                Readings = new Readings(repeated.ReadingsOf, ArePaired: false),
            };
    }

    private static GameSource Source(IReadOnlyList<string> names, Func<Coalition[], double[]> evaluate)
    {
        Game Tabulate() => Game.FromTable(evaluate(Coalition.All(names.Count)));

        var oneAtATime = Game.FromFunction(names.Count, coalition => evaluate([coalition])[0]);
        return new GameSource("oracle", names, oneAtATime)
        {
            Evaluate = evaluate,
            Tabulate = Tabulate,
            MaxTablePlayers = MaxTablePlayers,
        };
    }
}
