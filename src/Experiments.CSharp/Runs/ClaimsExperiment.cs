using System.Reflection;
using GtFep.Experiments.Commands;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Verification;

namespace GtFep.Experiments.Runs;

/// <summary>The theorem claims, handed in by the tool, because experiments do not depend on them.</summary>
internal sealed record ClaimSource(Func<int> Count, Func<int, ClaimRow> Check, Assembly Code);

/// <summary>Puts the theorem claims in a run, one cell each.</summary>
internal sealed class ClaimsExperiment : Experiment
{
    public override string Name => "claims";

    public override string Title => "Theorems";

    public override string Method => "Each statement is a property, and a search looks for a counterexample.";

    public override IReadOnlyList<Protocol> Protocols => [Protocol.Calibrated];

    public override Settings Defaults(Protocol protocol, bool full) => new();

    public override Plan Prepare(StudyContext study) => new(study.Claims?.Count() ?? 0, cell =>
        {
            var outcome = study.Claims!.Check(cell);
            return new CellResult
            {
                ["holds"] = [outcome.Verdict == ClaimVerdict.Holds ? 1 : 0],
                ["asRecorded"] = [outcome.AsRecorded ? 1 : 0],
                Text =
                {
                    ["id"] = outcome.Id,
                    ["statement"] = outcome.Statement,
                    ["assumptions"] = outcome.Assumptions,
                    ["place"] = outcome.Source,
                    ["evidence"] = outcome.Evidence,
                    ["counterexample"] = outcome.Counterexample ?? "",
                },
            };
        });

    public override Findings Analyse(FinishedStudy study)
    {
        var findings = new Findings();
        foreach (var cell in study.Cells)
        {
            var text = cell.Text;
            var claim = new Claim(text["id"], text["statement"], text["place"], Published: "");
            findings.Ledger.Add(
                new LedgerRow(claim, text["evidence"], cell["holds"][0] == 1 ? Verdict.Holds : Verdict.Refuted)
                {
                    Details = $"Assumptions: {text["assumptions"]}\n\n{text["counterexample"]}".Trim(),
                    IsSurprise = cell["asRecorded"][0] == 0,
                }
            );
        }

        return findings;
    }
}
