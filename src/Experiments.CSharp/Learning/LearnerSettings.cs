namespace GtFep.Experiments.Learning;

/// <summary>What <see cref="Mappo"/> and <see cref="Qmix"/> are told of a task.</summary>
public sealed record LearnerSettings
{
    /// <summary>The steps of the whole training, over which the learning rate and exploration fall.</summary>
    public long Steps { get; init; } = 1_000_000;

    /// <summary>γ, from 0 to below 1. A team looks about 1/(1 − γ) steps ahead.</summary>
    public double Discount { get; init; } = 0.95;

    /// <summary>Adam's first learning rate; null for the learner's own.</summary>
    public double? LearningRate { get; init; }

    internal void Check()
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Steps);
        if (Discount is not (>= 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(Discount), Discount, "It must be from 0 to below 1.");
        }

        if (LearningRate is not (null or (> 0 and <= 1)))
        {
            throw new ArgumentOutOfRangeException(nameof(LearningRate), LearningRate, "It must be above 0, up to 1.");
        }
    }
}
