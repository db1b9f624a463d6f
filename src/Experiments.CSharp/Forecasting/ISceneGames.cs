using GtFep.Theory;

namespace GtFep.Experiments.Forecasting;

/// <summary>The forecasting game on a batch of scenes. Not safe to share between threads.</summary>
internal interface ISceneGames
{
    /// <summary>Takes new readings, with each mover's true precision.</summary>
    ISceneGames Read(double[] taus, RandomStream random);

    /// <summary>The game at these assumed precisions, and the grand coalition's mean forecast error.</summary>
    SceneOutcome Play(double[] betas);
}
