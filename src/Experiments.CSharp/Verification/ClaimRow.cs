namespace GtFep.Experiments.Verification;

internal enum ClaimVerdict
{
    Holds,
    Refuted,
}

/// <summary>A checked claim as it is shown and saved. The counterexample has the case on one line and its failure on the next.</summary>
internal sealed record ClaimRow(
    string Id,
    ClaimVerdict Verdict,
    ClaimVerdict Recorded,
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
}
