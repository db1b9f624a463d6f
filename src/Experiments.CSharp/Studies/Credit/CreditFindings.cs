using System.Text.Json.Serialization;
using GtFep.Experiments.Findings;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>How one credit method did.</summary>
/// <param name="FinalError">The validation error after the last epoch.</param>
/// <param name="MissFromShapley">The root mean square miss of one estimate from the exact Shapley values.</param>
public sealed record MethodScore(Estimate FinalError, Estimate MissFromShapley);

/// <summary>What <see cref="Catalogue.Credit"/> finds.</summary>
public sealed record CreditFindings : StudyFindings
{
    internal CreditFindings() { }

    /// <summary>Each credit method's score in the team with faulty sensors, by name.</summary>
    public required IReadOnlyDictionary<string, MethodScore> Methods { get; init; }

    /// <summary>The value networks' accuracy; null where none was trained.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public NetworkAccuracy? Network { get; init; }

    /// <summary>The mean dividend of each kind of pair, such as "opposed"; null under the paper protocol.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, Estimate>? PairDividends { get; init; }

    /// <summary>Each method's score in the team with sound sensors; null under the calibrated protocol.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, MethodScore>? SoundMethods { get; init; }

    /// <summary>
    /// The correlation of nearest neighbours' velocities, beside that on tracks which are shifted in time; null under
    /// the paper protocol.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlaceboTest? NeighbourLikeness { get; init; }
}
