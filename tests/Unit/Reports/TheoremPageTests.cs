using System.Xml.Linq;
using GtFep.Claims;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using Verdict = GtFep.Claims.Verdict;

namespace GtFep.Tests.Reports;

public sealed class TheoremPageTests
{
    private static string Version1 { get; } =
        Path.Combine(SharedData.Repository, "tests", "Unit", "Fixtures", "v1", "claims");

    [Fact]
    public void Version_1_s_theorems_are_counted_apart_from_the_repairs()
    {
        var tallies = new Digest(Runner.Open([Version1], Catalogue.All)).Tallies;
        Assert.Equal(
            [("The paper's theorems", "8 hold, 7 refuted"), ("GtFep's repairs", "7 hold")],
            tallies.Select(tally => (tally.Name, tally.Counts))
        );
    }

    [Fact]
    public void The_slider_has_the_closed_form_of_version_1_s_counterexample()
    {
        var findings = (TheoremFindings)Runner.Open([Version1], Catalogue.All).Studies[0].Findings;
        var curve = findings.Notes.Single(notes => notes.Id == "nash-bound").Bound!;
        Assert.Equal(2, curve.Found);
        Assert.All(curve.Points, point =>
        {
            // v is 0, 1, 2, 2, and player 1 gains 1 unless it is the coalition of one that plays.
            var weight = Math.Exp(point.Beta);
            Assert.Equal(1 - (weight / (1 + weight + (2 * weight * weight))), point.Epsilon, 1e-12);
            Assert.Equal(2 * Math.Log(2) / point.Beta, point.Bound, 1e-12);
        });
    }

    [Fact]
    public void Whatever_the_seed_a_counterexample_becomes_a_table_and_a_plain_reason()
    {
        var refuted = Ledger.All.Where(claim => claim.Recorded == Verdict.Refuted).ToArray();
        foreach (var result in Enumerable.Range(1, 8).SelectMany(seed => Verifier.CheckAll((ulong)seed, 2000, refuted)))
        {
            var text = new Counterexample(result.Counterexample);
            var nash = NashCounterexample.Read(text);
            Assert.NotEmpty((nash?.Tables() ?? text.Tables())[0].Rows);
            Assert.True(nash is null || nash.Found.Epsilon > nash.Found.Bound);
            Assert.DoesNotMatch(@"^in the case that|exceeds|\.$", TheoremReasons.Of(CellOf(result)));
        }
    }

    [Fact]
    public void Every_theorem_has_a_formula_that_is_well_formed()
    {
        foreach (var claim in Ledger.All)
        {
            var formulas = TheoremFormulas.Of(new(claim.Id, claim.Statement, "", "", "", "", true, true));
            Assert.NotEmpty(formulas);
            Assert.All(formulas, tex =>
                Assert.DoesNotMatch(@"[\\{}_^]", XElement.Parse(MathMarkup.Formula(tex)).Value)
            );
        }
    }

    [Fact]
    public void Scripts_and_fractions_nest() =>
        Assert.Contains(
            "<mfrac><mrow><msubsup><mi>β</mi><mi>i</mi><mn>2</mn></msubsup></mrow><mrow><mi>Z</mi></mrow></mfrac>",
            MathMarkup.Formula(@"\frac{β_i^2}{Z}")
        );

    private static TheoremCell CellOf(ClaimResult result) =>
        new(result.Id, result.Statement, "", result.Source, result.Evidence, result.Counterexample, false, true);
}
