namespace GtFep.Experiments.Findings;

/// <summary>A statement that an experiment judges.</summary>
/// <param name="Id">A short name, such as "credit-vertex".</param>
/// <param name="Statement">What is claimed, in one sentence.</param>
/// <param name="Place">Where it is claimed, such as "Results, Figure 1".</param>
/// <param name="Published">The figure that was published, if any.</param>
public sealed record Claim(string Id, string Statement, string Place = "", string Published = "")
{
    /// <summary>The place of a working version that GtFep sets beside one of the paper's claims.</summary>
    internal const string Ours = "GtFep's version";
}

/// <summary>One study's answer to a claim.</summary>
/// <param name="Claim">What was tested.</param>
/// <param name="Measured">What was found, with its interval.</param>
/// <param name="Verdict">What follows for the claim.</param>
public sealed record LedgerRow(Claim Claim, string Measured, Verdict Verdict)
{
    /// <summary>A theorem's assumptions and counterexample.</summary>
    internal string? Details { get; init; }

    /// <summary>A theorem's computed verdict differs from the recorded one.</summary>
    internal bool IsSurprise { get; init; }
}
