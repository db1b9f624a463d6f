using GtFep.Experiments.Flocking;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;
using GtFep.Tests.Trajectories;
using GtFep.Theory;

namespace GtFep.Tests.Forecasting;

public sealed class ForecastFindingTests
{
    [Fact]
    public void The_sweep_on_simulated_traffic_follows_the_closed_forms() => CheckSweep(RoundaboutTests.Small);

    [SharedFact]
    public void The_sweep_on_recorded_traffic_follows_the_closed_forms() =>
        CheckSweep(TrackReader.Read(SharedData.File("trajectories/songdo.csv")));

    [Fact]
    public void The_tracker_meets_its_benchmark_and_settles_a_team()
    {
        var findings = Studies.Run("track", Protocol.Calibrated, null, ("runs", 40));
        Assert.InRange(findings.Number("regret/tracker"), 0.005, 0.03);
        Assert.Equal(0.098, findings.Number("regret/best-fixed"), 3);
        Assert.InRange(findings.Number("teamLargestMiss/tracker"), 0, 0.25);
        Assert.True(findings.Number("regret/gp-ucb-forgetting") < findings.Number("regret/gp-ucb"));
        foreach (var scenario in new[] { "peak at 0.3", "peak at 30", "drift from 1 to 8", "only rises" })
        {
            Assert.True(
                findings.Number($"scenarios/{scenario}/tracker/mean")
                    < 0.25 * findings.Number($"scenarios/{scenario}/fixed/mean"),
                scenario
            );
        }
    }

    [Fact]
    public void Under_the_paper_protocol_apc_stays_near_its_start_and_the_tracker_reaches_the_bound()
    {
        var findings = Studies.Run("adapt", Protocol.Paper, RoundaboutTests.Small, ("runs", 4), ("epochs", 80));
        Assert.InRange(findings.Number("paperHorizon/apc/finalBeta/mean"), 1.8, 2.2);
        Assert.InRange(findings.Number("longHorizon/tracker/finalBeta/mean"), 4.5, 5.001);
        Assert.Equal(
            [Verdict.NotSupported, Verdict.Supported, Verdict.NotReproduced, Verdict.Supported],
            findings.Ledger.Take(4).Select(row => row.Verdict)
        );
        Assert.Equal(
            Verdict.NoEffect,
            Studies
                .Run("sensitivity", Protocol.Paper, RoundaboutTests.Small, ("runs", 3))
                .VerdictOn("sensitivity-robust")
        );
    }

    [Fact]
    public void Credit_finds_faulty_sensors_where_uniform_shares_cannot()
    {
        var findings = Studies.Run(
            "credit",
            Protocol.Calibrated,
            RoundaboutTests.Small,
            ("runs", 6),
            ("epochs", 6),
            ("network-agents", 0)
        );
        Assert.True(
            findings.Number("methods/permutation Shapley/finalError/high")
                < findings.Number("methods/uniform/finalError/low")
        );
        Assert.True(
            findings.Number("methods/permutation Shapley/missFromShapley/mean")
                < findings.Number("methods/uniform/missFromShapley/mean")
        );
    }

    [SharedFact]
    public void On_recorded_traffic_aligned_pairs_gain_and_opposed_pairs_lose()
    {
        var findings = Studies.Run(
            "credit",
            Protocol.Calibrated,
            TrackReader.Read(SharedData.File("trajectories/songdo.csv")),
            ("runs", 5),
            ("epochs", 1),
            ("network-agents", 0)
        );
        Assert.Equal(
            (Verdict.Supported, Verdict.Supported),
            (findings.VerdictOn("dividend-aligned"), findings.VerdictOn("dividend-opposed"))
        );
    }

    [Fact]
    public void A_controller_fits_in_five_lines_of_a_training_loop()
    {
        var controller = Controllers.Tracker(PrecisionRange.Default, new RandomStream(1));
        for (var epoch = 0; epoch < 200; epoch++)
        {
            controller = controller.Observe(Fusion.SoloValue(8, controller.Propose()));
        }

        Assert.InRange(controller.Estimate, 7.5, 8.5);
    }

    [Fact]
    public void The_vehicles_learn_and_the_assumed_precision_matters()
    {
        var findings = Studies.Run(
            "control",
            Protocol.Calibrated,
            RoundaboutTests.Small,
            ("runs", 3),
            ("betas", "0.0625,4,4096")
        );
        var learned = findings.Number("controllers/fixed 4.13/score/mean");
        Assert.Equal(Verdict.Supported, findings.VerdictOn("control-learns"));
        Assert.True(
            learned > 0.2 * findings.Number("baselines/coasting/mean")
                && learned > 0.2 * findings.Number("baselines/random actions/mean")
        );
        Assert.True(findings.Number("curve/1/low") > findings.Number("curve/0/high"));
    }

    [Theory]
    [InlineData(Protocol.Paper, "0.5,4,200", "rising")]
    [InlineData(Protocol.Calibrated, "0.2,8,200", "peak")]
    public void Order_falls_again_only_when_β_is_trust(Protocol protocol, string betas, string shape) =>
        Assert.Equal(shape, Studies.Run("flock", protocol, null, ("runs", 20), ("betas", betas)).Json["shape"]);

    [Theory]
    [InlineData(Protocol.Paper)]
    [InlineData(Protocol.Calibrated)]
    public void Planted_precisions_are_recovered(Protocol protocol) =>
        Assert.Equal(Verdict.Supported, Studies.Run("swarm", protocol, null, ("runs", 3)).VerdictOn("swarm-recovers"));

    [Fact]
    public void Planted_precisions_are_recovered_from_a_file_of_tracks()
    {
        var settings = new FlockSettings(12, 1e4, 300, 0.02, Tau: 2);
        var (flock, text) = (new FlockEnvironment(settings), new System.Text.StringBuilder("id,time,x,y\n"));
        double[] betas = [.. Enumerable.Range(0, 12).Select(i => Math.Pow(1.35, i))];
        flock.Reset(1, i => new Bird(new Point(5000 + (0.03 * i), 5000), new Point(1, 0)));
        for (var step = 0; step < settings.Steps; step++)
        {
            flock.Step(betas);
            text.AppendJoin(
                "",
                flock
                    .Birds.ToArray()
                    .Select((bird, i) => FormattableString.Invariant($"{i},{step},{bird.Place.X},{bird.Place.Y}\n"))
            );
        }

        var findings = Studies.Run(
            "swarm",
            Protocol.Calibrated,
            TrackReader.Parse("f", System.Text.Encoding.UTF8.GetBytes(text.ToString())),
            ("runs", 1),
            ("radius", 1)
        );
        Assert.InRange(
            Statistics.RankCorrelation(betas, [.. betas.Select((_, i) => findings.Number($"individuals/{i}/beta"))]),
            0.9,
            1.000001
        );
    }

    [Fact]
    public void No_credit_method_exceeds_the_common_budget()
    {
        foreach (var method in CreditMethod.All)
        {
            var calls = 0;
            method.Estimate(8, _ => Game.FromFunction(8, _ => calls++), new RandomStream(0));
            Assert.InRange(calls, CreditMethod.Budget(8) - method.Cost(8) + 1, CreditMethod.Budget(8));
        }
    }

    private static void CheckSweep(TrackSet tracks)
    {
        var paper = Studies.Run("sweep", Protocol.Paper, tracks, ("runs", 20));
        Assert.Equal("rising", paper.Json["shape"]);
        Assert.Equal(4.126, paper.Number("quadratic/vertex"), 0.01);
        Assert.Equal(Math.Sqrt(2 / (20 * Math.PI)), paper.Number("error/3/mean"), 0.003);
        Assert.Equal(
            (Verdict.NotSupported, Verdict.Reproduced),
            (paper.VerdictOn("credit-inverted-u"), paper.VerdictOn("credit-vertex"))
        );
        foreach (var tau in new[] { 1, 4 })
        {
            Assert.InRange(
                Studies.Run("sweep", Protocol.Calibrated, tracks, ("runs", 20), ("tau", tau)).Number("peak"),
                tau / 2.0,
                tau * 2
            );
        }
    }
}
