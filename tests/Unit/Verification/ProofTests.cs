using System.Text.Json;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;

namespace GtFep.Tests.Verification;

/// <summary>How proofs are cited and shown. None of this needs Coq: proofs/check.sh checks the proofs.</summary>
public sealed class ProofTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Only_claims_that_are_recorded_as_holding_have_a_proof()
    {
        var holding = Claims.Ledger.All.Where(claim => claim.Recorded == Claims.Verdict.Holds);

        Assert.NotEmpty(Proofs.ByClaim);
        Assert.Empty(Proofs.ByClaim.Keys.Except(holding.Select(claim => claim.Id)));
    }

    [Fact]
    public void Every_cited_theorem_is_in_its_file_and_on_the_page_of_proofs()
    {
        static string Read(string path) => File.ReadAllText(Path.Combine(SharedData.Repository, path));
        var page = Read("docs/proofs.md");

        Assert.All(Proofs.ByClaim.Values.SelectMany(proof => proof.Theorems), theorem =>
        {
            Assert.Matches($@"(?m)^Theorem {theorem.Name}\s", Read(theorem.File));
            Assert.Contains($"`{theorem.Name}`", page);
        });
    }

    [Fact]
    public void Verify_names_the_theorem_and_the_part_that_is_not_proved()
    {
        string[] verify = ["verify", "value-bound", "free-energy-bound", "inverted-u", "--cases", "20"];
        var words = string.Join(' ', scratch.Run(verify).Output.Split([' ', '\n']).Where(word => word.Length > 0));
        var proofs = scratch.Run([.. verify, "--json"]).Json.GetProperty("claims").EnumerateArray().Select(ProofIn);

        Assert.Contains("proved for every N: value_bound in proofs/ValueBound.v.", words);
        Assert.Contains("apart from the case of a linear-Gaussian agent: free_energy_bound in", words);
        Assert.Contains($"Proved for every N: 1 in full, 1 in part. {Proof.Meaning}", words);
        Assert.Equal(
            [
                """{"theorems":[{"file":"proofs/ValueBound.v","name":"value_bound"}],"unproved":null}""",
                """{"theorems":[{"file":"proofs/FreeEnergyBound.v","name":"free_energy_bound"}],"unproved":"""
                    + "\"the case of a linear-Gaussian agent\"}",
                "null",
            ],
            proofs
        );
    }

    [Fact]
    public void A_saved_run_keeps_its_proof_and_shows_it()
    {
        var results = RunOf(ValueBound(Verdict.Holds));
        var page = File.ReadAllText(Report.Save(results, scratch.Folder));
        var reopened = Runner.Open([scratch.Folder], Catalogue.All);

        Assert.Contains("value_bound in proofs/ValueBound.v", page);
        Assert.Contains(Proof.Meaning, page);
        Assert.StartsWith("The statement is proved for every N;", reopened.Answers[0].Reason);
        Assert.Contains("proofs/ValueBound.v", Report.ToJson(reopened));
    }

    [Fact]
    public void A_claim_that_the_search_refutes_is_never_shown_as_proved()
    {
        var refuted = ValueBound(Verdict.Refuted) with { Counterexample = "β = 1\n2 exceeds 1" };
        var results = RunOf(refuted);

        Assert.Null(refuted.Proof);
        Assert.DoesNotContain("ValueBound.v", Report.ToJson(results));
        Assert.DoesNotContain("proved for every N", File.ReadAllText(Report.Save(results, scratch.Folder)));
    }

    [Fact]
    public void A_run_from_before_the_proofs_does_not_gain_them()
    {
        var folder = Path.Combine(SharedData.Repository, "tests", "Unit", "Fixtures", "v2", "claims");

        Assert.All(Runner.Open([folder], Catalogue.All).Ledger, entry => Assert.Null(entry.Row.Proof));
    }

    [Fact]
    public void A_saved_proof_with_a_missing_theorem_is_refused_clearly()
    {
        Report.Save(RunOf(ValueBound(Verdict.Holds)), scratch.Folder);
        var saved = File.ReadAllText(scratch.PathOf("results.json"));
        scratch.Write("results.json", saved.Replace("\"theorems\":[", "\"theorems\":[null,", StringComparison.Ordinal));

        var error = Assert.Throws<InputException>(() => Runner.Open([scratch.Folder], Catalogue.All));
        Assert.Contains("damaged", error.Message);
    }

    private static string ProofIn(JsonElement claim) => JsonSerializer.Serialize(claim.GetProperty("proof"));

    private static ClaimRow ValueBound(Verdict verdict) =>
        new("value-bound", verdict, Verdict.Holds, "E[v] is near max v.", "", "Repairs Theorem 2", 1, 0, "tried", null);

    private static RunResults RunOf(ClaimRow row) =>
        Runner.Run([new TheoremExperiment(new(() => 1, _ => row, typeof(ProofTests).Assembly)).Study(new())]);
}
