namespace GtFep.Experiments.Findings;

/// <summary>The table proofs/claims.tsv, which is built in. CI checks the same file against the proofs.</summary>
internal static class Proofs
{
    public static IReadOnlyDictionary<string, Proof> ByClaim { get; } = Read();

    private static Dictionary<string, Proof> Read()
    {
        using var reader = new StreamReader(typeof(Proofs).Assembly.GetManifestResourceStream("proved-claims.tsv")!);
        var lines = reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var rows = lines.Skip(1).Select(line => line.TrimEnd().Split('\t'));
        return rows.ToDictionary(row => row[0], row => ProofOf(theorems: row[1], unproved: row.ElementAtOrDefault(2)));
    }

    private static Proof ProofOf(string theorems, string? unproved) =>
        new([.. theorems.Split(' ').Select(TheoremOf)], unproved);

    /// <summary>From Coq's own way to name it, such as Gibbs.gibbs_minimiser.</summary>
    private static CoqTheorem TheoremOf(string qualified)
    {
        var parts = qualified.Split('.');
        return new CoqTheorem($"proofs/{parts[0]}.v", parts[1]);
    }
}
