using System.Text.Json.Serialization;
using GtFep.Experiments.Findings;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The forecast error at one β: the mean distance from forecast to truth.</summary>
/// <param name="Beta">The precision.</param>
/// <param name="Mean">The mean over the runs.</param>
/// <param name="Low">The lower end of its 95% interval.</param>
/// <param name="High">The upper end.</param>
public sealed record ErrorAtBeta(double Beta, double Mean, double Low, double High)
{
    internal static ErrorAtBeta[] Along(IReadOnlyList<double> betas, IReadOnlyList<Estimate> errors) =>
        [.. betas.Zip(errors, (beta, error) => new ErrorAtBeta(beta, error.Mean, error.Low, error.High))];
}

/// <summary>
/// What <see cref="Catalogue.Sweep"/> finds. The curve is that of credit. Results of format version 1 lack the other
/// curves.
/// </summary>
public sealed record SweepFindings : CurveFindings
{
    internal SweepFindings() { }

    /// <summary>The forecast error at each β.</summary>
    public required IReadOnlyList<ErrorAtBeta> Error { get; init; }

    /// <summary>The true precision, as given or as set from the data; null under the paper protocol.</summary>
    public double? Tau { get; init; }

    /// <summary>What the agent saves with no teammate; null under the paper protocol.</summary>
    [JsonIgnore]
    public PrecisionCurve? Solo { get; init; }

    /// <summary>
    /// Credit on parked individuals under the paper protocol, and else on independent simulated ones.
    /// </summary>
    [JsonIgnore]
    public PrecisionCurve? Placebo { get; init; }

    /// <summary>Credit when the noise's standard deviation is doubled.</summary>
    [JsonIgnore]
    public PrecisionCurve? Noisier { get; init; }

    internal override IEnumerable<object> JsonParts =>
        [
            .. base.JsonParts,
            new
            {
                Solo = Solo?.Summary,
                Placebo = Placebo?.Summary,
                Noisier = Noisier?.Summary,
            },
        ];
}
