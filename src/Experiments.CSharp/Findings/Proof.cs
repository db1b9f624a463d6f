namespace GtFep.Experiments.Findings;

/// <summary>The Coq theorems that prove a claim's statement for any number of players.</summary>
/// <param name="Theorems">Together they are the proof.</param>
/// <param name="Unproved">The part of the claim that they leave out, as a noun phrase; null if there is none.</param>
internal sealed record Proof(IReadOnlyList<CoqTheorem> Theorems, string? Unproved)
{
    public const string Meaning =
        "A proof is of the statement. Coq checks it in CI, not in this run, and tests tie the code to it.";

    public string Extent() => Unproved is null ? "proved for every N" : $"proved for every N, apart from {Unproved}";

    public string Sentence()
    {
        var places =
            from theorem in Theorems
            group theorem.Name by theorem.File into names
            select $"{string.Join(", ", names)} in {names.Key}";
        return $"It is {Extent()}: {string.Join("; ", places)}.";
    }
}

/// <summary>A theorem's file, from the root of the repository, and its name there.</summary>
internal sealed record CoqTheorem(string File, string Name);
