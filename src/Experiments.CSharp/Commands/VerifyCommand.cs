using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Commands;

/// <summary>What <c>gtfep verify</c> prints.</summary>
internal static class VerifyCommand
{
    private static readonly TerminalTable Fields = new()
    {
        Indent = 2,
        LeastFirstWidth = 14,
        Width = 100,
    };

    /// <summary>Prints the rows, and returns the exit code: 1 if any verdict is not the recorded one.</summary>
    public static int Print(IReadOnlyList<ClaimRow> rows, ulong seed, int cases, bool json)
    {
        if (json)
        {
            Terminal.PrintJson(new { Seed = seed, Claims = rows });
        }
        else
        {
            Terminal.Print(rows.SelectMany(row => Lines(row, seed, cases)).Append(Summary(rows, seed)));
        }

        var surprises = rows.Where(row => !row.AsRecorded).ToArray();
        foreach (var row in surprises)
        {
            Terminal.Notices.Say(Surprise(row));
        }

        return surprises.Length == 0 ? 0 : 1;
    }

    private static string Surprise(ClaimRow row) =>
        row.Verdict == Verdict.Refuted
            ? $"{row.Id} is recorded as holding, but the search found a counterexample."
            : $"{row.Id} is recorded as refuted, but the search found no counterexample. Try more --cases.";

    private static IEnumerable<string> Lines(ClaimRow row, ulong seed, int cases)
    {
        var verdict = row.Verdict == Verdict.Holds ? "holds" : "REFUTED";
        var surprise = row.AsRecorded ? "" : " (NOT THE RECORDED VERDICT)";
        var replay = row.Counterexample is null ? null : $"gtfep verify {row.Id} --seed {seed} --cases {cases}";
        object?[][] fields =
        [
            ["Statement", row.Statement],
            ["Assumptions", row.Assumptions],
            [row.Origin == Origin.Paper ? "In the paper" : "GtFep's own", row.Source],
            ["Counterexample", row.Counterexample],
            ["Proof", row.Proof?.Sentence()],
            ["Evidence", row.Evidence],
            ["Replay", replay],
        ];
        var filled = fields.Where(field => field[1] is not (null or ""));
        return [$"{row.Id}: {verdict}{surprise}", .. Fields.Lines(filled), ""];
    }

    private static string Summary(IReadOnlyList<ClaimRow> rows, ulong seed)
    {
        var counts = rows.GroupBy(row => row.Origin).OrderBy(group => group.Key).Select(Count);
        var asRecorded = $"Seed {seed}: {rows.Count(row => row.AsRecorded)} of {rows.Count} as recorded.";
        return string.Join('\n', [.. counts, .. ProofSummary(rows), asRecorded]);
    }

    private static string[] ProofSummary(IReadOnlyList<ClaimRow> rows)
    {
        var proofs = rows.Select(row => row.Proof).OfType<Proof>().ToArray();
        var whole = proofs.Count(proof => proof.Unproved is null);
        var count = $"Proved for every N: {whole} in full, {proofs.Length - whole} in part.";
        return proofs.Length == 0 ? [] : [count, Proof.Meaning];
    }

    private static string Count(IGrouping<Origin, ClaimRow> rows)
    {
        var whose = rows.Key == Origin.Paper ? "The paper's statements" : "GtFep's repairs";
        var holding = rows.Count(row => row.Verdict == Verdict.Holds);
        return $"{whose}: {holding} holding, {rows.Count() - holding} refuted.";
    }
}
