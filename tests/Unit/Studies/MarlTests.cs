using System.Text.Json.Nodes;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Theory;

namespace GtFep.Tests.Studies;

public sealed class MarlTests
{
    private static readonly MarlSettings Brief = new()
    {
        Algorithm = MarlAlgorithm.Mappo,
        Runs = 1,
        Steps = 20_000,
    };

    [Fact]
    public void Without_noise_the_json_has_the_final_return_and_the_page_has_a_film()
    {
        var run = Catalogue.Marl.Run(Brief with { NoiseFree = true });

        var finalReturn = (double)JsonNode.Parse(Report.ToJson(run))!["finalReturn"]!["mappo"]!;
        Assert.Equal(run.Findings.Standings["mappo"]["noise-free"].FinalReturn.Mean, finalReturn);
        Assert.Contains("\"landmarks\":[", Report.ToHtml(run));
    }

    [Fact]
    public void Credit_is_paid_for_out_of_the_steps_of_training()
    {
        var run = Catalogue.Marl.Run(Brief with { Controllers = "apc", CreditEpisodes = 20 });

        var standings = run.Findings.Standings["mappo"];
        Assert.Equal(["fixed 256", "fixed 2", "apc", "true precision"], standings.Keys);
        Assert.Equal([0, 0, 2 * 8 * 20 * 25, 0], standings.Values.Select(standing => standing.CreditSteps));
        Assert.All(standings.Values, each => Assert.InRange(each.TrainingSteps + each.CreditSteps, 20_000, 21_600));
        Assert.Equal([64, 16, 4], standings["true precision"].FinalBetas.Select(beta => Math.Round(beta.Mean)));
    }

    [Theory]
    [InlineData(10, Verdict.Supported)]
    [InlineData(0, Verdict.NoEffect)]
    [InlineData(-10, Verdict.NotSupported)]
    public void Verdicts_follow_the_lead_within_each_seed(double lead, Verdict expected)
    {
        static MarlCell Cell(string name, double score) =>
            new(MarlAlgorithm.Mappo, [1], new ContenderRun(name, [score], [1], [1, 1, 1], null), score, 1, 0)
            {
                Film = new SpreadFilm(
                    [],
                    [
                        [],
                    ]
                ),
            };

        // Seeds differ far more than contenders do.
        MarlCell[] OfSeed(int seed) =>
            [
                Cell("fixed 256", (100 * seed) + 20),
                Cell("fixed 2", 100 * seed),
                Cell("scout", (100 * seed) + lead + (seed % 2) - 0.5),
            ];
        var study = new FinishedStudy<MarlSettings, MarlCell>
        {
            Settings = Brief with { Runs = 8 },
            Cells = [.. Enumerable.Range(0, 8).SelectMany(OfSeed)],
            Random = new RandomStream(1),
            Data = null,
            Entrants = [],
        };

        var findings = new MarlJudge(study).Findings();

        Assert.Equal(expected, findings.VerdictOn("mappo-scout-final"));
        Assert.Equal(expected, findings.VerdictOn("mappo-scout-efficiency"));
        Assert.Equal(Verdict.NotSupported, findings.VerdictOn("mappo-scout-beats-good"));
    }

    [Fact]
    public void Settings_that_do_not_go_together_are_refused_before_training()
    {
        static string Refusal(MarlSettings settings) =>
            Assert.Throws<InputException>(() => Catalogue.Marl.Run(settings)).Message;

        Assert.Contains("'nope', which is not a controller", Refusal(Brief with { Controllers = "apc,nope" }));
        Assert.Contains("must differ", Refusal(Brief with { BadBeta = 256 }));
        Assert.Contains("no use for --steady", Refusal(Brief with { NoiseFree = true, Steady = true }));
    }
}
