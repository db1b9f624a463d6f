using System.Text.Json.Serialization;

namespace GtFep.Experiments.Findings;

/// <summary>
/// What one study found. An experiment may derive a record of its own: each property that it adds is a typed result
/// for programs, and a field of the JSON output.
/// </summary>
public record StudyFindings
{
    /// <summary>The verdicts.</summary>
    [JsonIgnore]
    public IReadOnlyList<LedgerRow> Ledger { get; init; } = [];

    /// <summary>The figures, tables and animations that the report shows.</summary>
    [JsonIgnore]
    public IReadOnlyList<Exhibit> Exhibits { get; init; } = [];

    /// <summary>Tables that are written as CSV but are too long to show.</summary>
    [JsonIgnore]
    public IReadOnlyList<Table> Exports { get; init; } = [];

    /// <summary>The charts among the exhibits.</summary>
    [JsonIgnore]
    public IReadOnlyList<Figure> Figures => [.. Exhibits.OfType<Figure>()];

    /// <summary>The objects whose fields make up the study's JSON.</summary>
    internal virtual IEnumerable<object> JsonParts => [this];

    /// <summary>The verdict on the claim that has this id.</summary>
    /// <exception cref="KeyNotFoundException">The study does not judge that claim.</exception>
    public Verdict VerdictOn(string claimId)
    {
        var row = Ledger.FirstOrDefault(row => row.Claim.Id == claimId || row.Claim.TestId == claimId);
        if (row is null)
        {
            var known = string.Join(", ", Ledger.Select(row => row.Claim.Id));
            throw new KeyNotFoundException($"The study does not judge '{claimId}'. It judges: {known}.");
        }

        return row.Verdict;
    }
}

/// <summary>The findings of a study whose main result is a curve against β.</summary>
public record CurveFindings : StudyFindings
{
    /// <summary>The curve, with its peak test and its quadratic fit.</summary>
    [JsonIgnore]
    public required PrecisionCurve Curve { get; init; }

    internal override IEnumerable<object> JsonParts => [Curve.Summary, this];
}
