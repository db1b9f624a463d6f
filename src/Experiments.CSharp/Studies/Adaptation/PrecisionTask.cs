namespace GtFep.Experiments.Studies;

/// <summary>What an epoch gave: each agent's own credit, and how well the team did (higher is better).</summary>
internal sealed record Epoch(double[] Credit, double Score)
{
    /// <summary>A second measure to plot, such as collisions.</summary>
    public double Extra { get; init; } = double.NaN;
}

/// <summary>
/// One epoch of a task, counted from 0, with a β for each agent. A task takes its random numbers from the epoch's
/// number, so that contenders meet the same world. Credit may be left empty where it is not wanted.
/// </summary>
internal delegate Epoch PrecisionTask(int epoch, double[] betas, bool wantsCredit);
