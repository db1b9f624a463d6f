using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>A group's score as it is saved, with players counted from 0.</summary>
internal sealed record GroupScore(int[] Members, double Score)
{
    public static GroupScore Of(CoalitionScore score) => new(score.Coalition.Members, score.Score);

    public CoalitionScore ToScore() => new(Coalition.Of(Members), Score);
}

/// <summary>What a game's report shows beyond its result.</summary>
/// <param name="Title">The name of the input.</param>
/// <param name="Command">The command that made it.</param>
/// <param name="Pairs">The Shapley interaction index up to pairs, where it can be had.</param>
/// <param name="Membership">Marginals against β, where the game has a table.</param>
internal sealed record GameDetails(string Title, string? Command, GroupScore[]? Pairs, Membership[]? Membership);

/// <summary>A game's result with its figures and tables: all that its report shows.</summary>
public sealed class GameFindings
{
    internal const string Kind = "game";

    internal GameFindings(SavedAnalysis<GameResult, GameDetails> saved)
    {
        Saved = saved;
        Figures = [.. GameFigures.Of(Result, Details)];
        Diagrams = [.. GameDiagrams.Of(Result)];
        Tables = [.. GameTables.Of(Result)];
    }

    /// <summary>The numbers.</summary>
    public GameResult Result => Saved.Result;

    /// <summary>Credit, and where they can be had, the synergy of pairs and membership against β.</summary>
    public IReadOnlyList<Exhibit> Figures { get; }

    /// <summary>The tables that the command prints.</summary>
    public IReadOnlyList<Table> Tables { get; }

    internal IReadOnlyList<Diagram> Diagrams { get; }

    internal SavedAnalysis<GameResult, GameDetails> Saved { get; }

    internal GameDetails Details => Saved.Details!;

    internal GameFindings MadeBy(string command) => new(Saved with { Details = Details with { Command = command } });
}
