using GtFep.Theory;

namespace GtFep.Experiments.Forecasting;

/// <summary>The game that a batch of scenes makes, and the grand coalition's mean forecast error.</summary>
internal readonly record struct SceneOutcome(Game Game, double Error);

/// <summary>The grand coalition's value, and its mean forecast error.</summary>
internal readonly record struct TeamOutcome(double Value, double Error);

/// <summary>The forecasting game on a batch of scenes. Not safe to share between threads.</summary>
internal interface ISceneGames
{
    /// <summary>Takes new readings, with each mover's true precision.</summary>
    ISceneGames Read(double[] taus, RandomStream random);

    /// <summary>The game at these assumed precisions, and the grand coalition's mean forecast error.</summary>
    SceneOutcome Play(double[] betas);

    /// <summary>What <see cref="Play"/> gives the grand coalition, without the work of the others.</summary>
    TeamOutcome PlayTogether(double[] betas);
}
