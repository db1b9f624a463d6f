using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Verification;

/// <summary>What <c>gtfep verify</c> prints.</summary>
internal static class VerifyOutput
{
    private const int Width = 100;
    private const int Margin = 18;

    /// <summary>Prints the rows, and returns the exit code: 1 if any verdict is not the recorded one.</summary>
    public static int Print(IReadOnlyList<ClaimRow> rows, ulong seed, int cases, bool json)
    {
        if (json)
        {
            JsonOutput.Print(new { Seed = seed, Claims = rows });
        }
        else
        {
            Console.Out.WriteLine(
                string.Join('\n', rows.SelectMany(row => Lines(row, seed, cases)).Append(Summary(rows, seed)))
            );
        }

        foreach (var row in rows.Where(row => !row.AsRecorded))
        {
            Notices.Say(
                row.Verdict == ClaimVerdict.Refuted
                    ? $"{row.Id} is recorded as holding, but the search found a counterexample."
                    : $"{row.Id} is recorded as refuted, but the search found no counterexample. Try more --cases."
            );
        }

        return rows.All(row => row.AsRecorded) ? 0 : 1;
    }

    private static IEnumerable<string> Lines(ClaimRow row, ulong seed, int cases) =>
        [
            $"{row.Id}: {(row.Verdict == ClaimVerdict.Holds ? "holds" : "REFUTED")}{(row.AsRecorded ? "" : " (NOT THE RECORDED VERDICT)")}",
            .. Field("Statement", row.Statement),
            .. Field("Assumptions", row.Assumptions),
            .. Field("In the paper", row.Source),
            .. Field("Counterexample", row.Counterexample ?? ""),
            .. Field("Evidence", row.Evidence),
            .. Field(
                "Replay",
                row.Counterexample is null ? "" : $"gtfep verify {row.Id} --seed {seed} --cases {cases}"
            ),
            "",
        ];

    private static IEnumerable<string> Field(string label, string text) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(Wrap)
            .Select((line, index) => (index == 0 ? "  " + label : "").PadRight(Margin) + line);

    private static IEnumerable<string> Wrap(string text)
    {
        const int Room = Width - Margin;
        while (text.Length > Room && text.LastIndexOf(' ', Room) is > 0 and var space)
        {
            yield return text[..space];
            text = text[(space + 1)..];
        }

        yield return text;
    }

    private static string Summary(IReadOnlyList<ClaimRow> rows, ulong seed)
    {
        var holding = rows.Count(row => row.Verdict == ClaimVerdict.Holds);
        return $"Seed {seed}: {holding} holding, {rows.Count - holding} refuted; {rows.Count(row => row.AsRecorded)} of {rows.Count} as recorded.";
    }
}
