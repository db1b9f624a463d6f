namespace GtFep.Experiments.Findings;

/// <summary>
/// A checked theorem as it is shown and saved. Its verdicts are <see cref="Verdict.Holds"/> or
/// <see cref="Verdict.Refuted"/>. The counterexample has the case on one line and its failure on the next.
/// </summary>
internal sealed record ClaimRow(
    string Id,
    Verdict Verdict,
    Verdict Recorded,
    string Statement,
    string Assumptions,
    string Source,
    int Cases,
    int ProvedPlayers,
    string Evidence,
    string? Counterexample
)
{
    public bool AsRecorded => Verdict == Recorded;

    public Origin Origin => OriginOf(Id, Source);

    /// <summary>Null where there is none, and for a refuted claim: then the code is not what was proved.</summary>
    public Proof? Proof => Verdict == Verdict.Holds ? Proofs.ByClaim.GetValueOrDefault(Id) : null;

    /// <summary>A repair says so in its source, but for "value-bound" in the cells that version 1 saved.</summary>
    public static Origin OriginOf(string id, string source) =>
        source.StartsWith("Repairs", StringComparison.Ordinal) || id == "value-bound" ? Origin.Gtfep : Origin.Paper;
}
