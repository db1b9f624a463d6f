using System.Text.Json.Serialization;
using GtFep.Experiments.Findings;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>One individual's effective precision.</summary>
/// <param name="Name">Its id in the recording.</param>
/// <param name="Beta">The estimate.</param>
/// <param name="Low">The lower end of its 95% interval.</param>
/// <param name="High">The upper end.</param>
public sealed record IndividualPrecision(string Name, double Beta, double Low, double High)
{
    internal Estimate Estimate => new(Beta, Low, High);

    internal static IndividualPrecision Of(string name, Estimate beta) => new(name, beta.Mean, beta.Low, beta.High);
}

/// <summary>What <see cref="Catalogue.Swarm"/> finds.</summary>
public sealed record SwarmFindings : StudyFindings
{
    internal SwarmFindings() { }

    /// <summary>In simulated flocks, the rank correlation of planted and estimated β.</summary>
    public required Estimate Recovery { get; init; }

    /// <summary>The same when the neighbours' radius is guessed, as it is for a recording.</summary>
    public required Estimate RecoveryWithGuessedRadius { get; init; }

    /// <summary>The correlation of spread with order in simulated flocks, whose precisions never change.</summary>
    public required Estimate SimulatedCorrelation { get; init; }

    /// <summary>The recording's individuals that were seen long enough; null without a recording.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<IndividualPrecision>? Individuals { get; init; }

    /// <summary>The correlation of the spread of ln β with the group's order; null where it cannot be had.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Estimate? Correlation { get; init; }

    /// <summary>How many independent periods that correlation is worth.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? EffectivePeriods { get; init; }

    /// <summary>
    /// The correlation with order of the spread beyond what constant precisions give; null without a placebo.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Estimate? ExcessCorrelation { get; init; }

    /// <summary>That correlation beside those of the recording's placebos, on which the verdict rests.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlaceboTest? Placebo { get; init; }
}
