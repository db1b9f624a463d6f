using System.Text.Json.Serialization;
using GtFep.Experiments.Findings;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>How one contender did with one learner. Returns are interquartile means over seeds.</summary>
public sealed record MarlStanding
{
    internal MarlStanding() { }

    /// <summary>The return after training, in 1,000 new episodes.</summary>
    public required Estimate FinalReturn { get; init; }

    /// <summary>The mean return over all steps of the run, those of credit included. Higher is better.</summary>
    public required Estimate SampleEfficiency { get; init; }

    /// <summary>The steps of a run that the learner learnt from.</summary>
    public required double TrainingSteps { get; init; }

    /// <summary>The steps of a run that measured credit.</summary>
    public required double CreditSteps { get; init; }

    /// <summary>Each agent's last β, as a geometric mean over seeds; empty without noise.</summary>
    public required IReadOnlyList<Estimate> FinalBetas { get; init; }
}

/// <summary>What <see cref="Catalogue.Marl"/> finds. A return is the sum of all rewards in an episode.</summary>
public sealed record MarlFindings : StudyFindings
{
    internal MarlFindings() { }

    /// <summary>For "mappo" and "qmix", the mean final return: without noise, or else under the good fixed β.</summary>
    public required IReadOnlyDictionary<string, double> FinalReturn { get; init; }

    /// <summary>For each learner, each contender's standing by name.</summary>
    public required IReadOnlyDictionary<string, IReadOnlyDictionary<string, MarlStanding>> Standings { get; init; }

    /// <summary>Without noise, the return of each scripted team; otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, Estimate>? Baselines { get; init; }
}
