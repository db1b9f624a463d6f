using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;

namespace GtFep.Experiments.Oracles;

/// <summary>How to ask a user's program for the values of coalitions; a null was not given.</summary>
internal sealed record AskingOptions
{
    private const int MaxBatch = 100_000;
    private const int MaxRepeats = 10_000;
    private const int MaxWorkers = 256;
    private const int MaxReadings = 1 << GameOracle.MaxTablePlayers;

    /// <summary>The most coalitions in one request.</summary>
    public int? Batch { get; init; }

    /// <summary>How often each coalition is asked for.</summary>
    public int? Repeats { get; init; }

    /// <summary>How many copies of the program run.</summary>
    public int? Workers { get; init; }

    public static void RequireFewReadings(int repeats, long coalitions)
    {
        if (repeats * coalitions > MaxReadings)
        {
            throw new InputException(
                $"--repeats {repeats} for {Words.Count(coalitions, "coalition")} needs "
                    + $"{Words.Count(repeats * coalitions)} answers, but the limit is {Words.Count(MaxReadings)}. "
                    + "Choose fewer repeats, or ask for fewer coalitions with --budget."
            );
        }
    }

    /// <summary>Refuses what is past a limit, before any program starts.</summary>
    public void CheckFor(int players, GameSettings settings)
    {
        RequireWithin("--batch", Batch, MaxBatch);
        RequireWithin("--repeats", Repeats, MaxRepeats);
        RequireWithin("--workers", Workers, MaxWorkers);

        // A tolerance may be met after any number of coalitions, and too large a table is refused by the analysis.
        var isTable = settings.Tolerance is null && players <= GameOracle.MaxTablePlayers;
        var planned = Math.Min(settings.Budget ?? (isTable ? int.MaxValue : 0), Math.Pow(2, players));
        if (Repeats is { } repeats)
        {
            RequireFewReadings(repeats, (long)planned);
        }
    }

    /// <summary>What decides the answers of this command. Without repeats, batches do not.</summary>
    public object InputOf(string? command) =>
        (Repeats, Batch) switch
        {
            (null, _) => new { Oracle = command },
            (_, null or 1) => new { Oracle = command, Repeats },
            _ => new
            {
                Oracle = command,
                Repeats,
                Batch,
            },
        };

    private static void RequireWithin(string flag, int? given, int most)
    {
        if (given < 1 || given > most)
        {
            throw new InputException($"{flag} must be from 1 to {most}, but is {given}.");
        }
    }
}
