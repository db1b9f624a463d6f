namespace GtFep.Experiments.Findings;

/// <summary>Whose claim it is.</summary>
public enum Origin
{
    /// <summary>It belongs to a program's own experiment, controller or environment.</summary>
    User,

    /// <summary>The paper makes it, and only the paper's own protocol judges it.</summary>
    Paper,

    /// <summary>It is a working version that GtFep sets beside one of the paper's.</summary>
    Gtfep,
}

/// <summary>A statement that an experiment judges.</summary>
/// <param name="Id">A short name, such as "credit-vertex".</param>
/// <param name="Statement">What is claimed, in one sentence.</param>
/// <param name="Place">Where it is claimed, such as "Results, Figure 1".</param>
/// <param name="Published">The figure that was published, if any.</param>
public sealed record Claim(string Id, string Statement, string Place = "", string Published = "")
{
    private const string OurPlace = "GtFep's version";
    private const string CalibratedSuffix = "-calibrated";

    /// <summary>Whose claim it is.</summary>
    public Origin Origin { get; internal init; }

    /// <summary>
    /// For a claim of the paper, the statement that the same test makes under the calibrated protocol.
    /// </summary>
    internal string? WhenCalibrated { get; init; }

    /// <summary>The id of its rows in the ledger's JSON, where a test keeps one id under both protocols.</summary>
    internal string TestId =>
        Id.EndsWith(CalibratedSuffix, StringComparison.Ordinal) ? Id[..^CalibratedSuffix.Length] : Id;

    internal static Claim OfPaper(string id, string statement, string place, string published) =>
        new(id, statement, place, published) { Origin = Origin.Paper };

    internal static Claim Ours(string id, string statement) => new(id, statement, OurPlace) { Origin = Origin.Gtfep };

    /// <summary>What the calibrated protocol shows is GtFep's, and is no support for the paper.</summary>
    internal Claim Calibrated() =>
        Ours(Id + CalibratedSuffix, WhenCalibrated ?? $"The same test under the calibrated protocol: {Statement}");
}
