using System.Text;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;
using GtFep.Tests.Trajectories;
using GtFep.Theory;

namespace GtFep.Tests.Studies;

/// <summary>What the experiments find, through the public door.</summary>
public sealed class StudyTests
{
    internal static Recording Traffic { get; } = new("traffic", RoundaboutTests.Small);

    private static Recording Songdo => Recording.Load(SharedData.File("trajectories/songdo.csv"));

    [Fact]
    public void The_sweep_on_simulated_traffic_follows_the_closed_forms() => CheckSweep(Traffic);

    [SharedFact]
    public void The_sweep_on_recorded_traffic_follows_the_closed_forms() => CheckSweep(Songdo);

    [Fact]
    public void The_scout_and_the_tracker_meet_their_benchmarks_and_settle_a_team()
    {
        var findings = Catalogue.Track.Run(new() { Runs = 40, Thinning = 7 }).Findings;
        Assert.InRange(findings.Regret["scout"], 0.005, 0.04);
        Assert.InRange(findings.Generated!.Ratio.Mean, 0.3, 0.9);
        Assert.InRange(findings.Generated.Coverage.Mean, 0.9, 1);
        Assert.InRange(findings.NoisyTeamShareNear!["scout"], 0.9, 1);
        Assert.All(findings.Ledger, row => Assert.Equal(row.Claim.Id.Contains("tracker"), row.IsContext));
        Assert.InRange(findings.Regret["tracker"], 0.005, 0.03);
        Assert.Equal(0.098, findings.Regret["best-fixed"], 3);
        Assert.InRange(findings.TeamLargestMiss["tracker"], 0, 0.25);
        Assert.True(findings.Regret["gp-ucb-forgetting"] < findings.Regret["gp-ucb"]);
        foreach (var scenario in new[] { "peak at 0.3", "peak at 30", "drift from 1 to 8", "only rises" })
        {
            var regrets = findings.Scenarios[scenario];
            Assert.True(regrets["tracker"].Mean < 0.25 * regrets["fixed"].Mean, scenario);
        }
    }

    [Fact]
    public void Further_runs_of_the_shared_scout_are_those_of_a_longer_study_and_leave_the_others_alone()
    {
        var small = new FlockAdaptSettings
        {
            Runs = 2,
            Episodes = 4,
            Steps = 10,
            Agents = 8,
            OnlySharedScout = true,
        };
        static ContestFindings Run(FlockAdaptSettings settings) => Catalogue.FlockAdapt.Run(settings).Findings;
        static LedgerRow OnScout(ContestFindings findings) =>
            findings.Ledger.Single(row => row.Claim.Id == "flock-scout-comparable");

        var extended = Run(small with { SharedRuns = 3 });
        Assert.Equal(OnScout(Run(small with { Runs = 5 })), OnScout(extended));
        Assert.Equal(Run(small).Controllers["apc"], extended.Controllers["apc"]);
        Assert.DoesNotContain("scout", extended.Controllers.Keys);
        Assert.True(extended.Ledger.Single(row => row.Claim.Id == "flock-tracker-comparable").IsContext);
    }

    [Fact]
    public void Under_the_paper_protocol_apc_stays_near_its_start_and_the_tracker_reaches_the_bound()
    {
        var findings = Catalogue
            .Adapt.Run(
                new()
                {
                    Protocol = Protocol.Paper,
                    Runs = 4,
                    Epochs = 80,
                },
                Traffic
            )
            .Findings;
        Assert.InRange(findings.PaperHorizon["apc"].FinalBeta.Mean, 1.8, 2.2);
        Assert.InRange(findings.LongHorizon["tracker"].FinalBeta.Mean, 4.5, 5.001);
        Assert.Equal(Verdict.NotSupported, findings.VerdictOn("apc-comparable"));
        Assert.Equal(Verdict.Supported, findings.VerdictOn("apc-beats-low"));
        Assert.Equal(Verdict.NotReproduced, findings.VerdictOn("apc-final-beta"));
        Assert.Equal(Verdict.Supported, findings.VerdictOn("tracker-comparable"));

        var table = Catalogue.Sensitivity.Run(new() { Protocol = Protocol.Paper, Runs = 3 }, Traffic).Findings;
        Assert.Equal(Verdict.NoEffect, table.VerdictOn("sensitivity-robust"));
    }

    [Fact]
    public void Credit_finds_faulty_sensors_where_uniform_shares_cannot()
    {
        var methods = Catalogue
            .Credit.Run(
                new()
                {
                    Runs = 6,
                    Epochs = 6,
                    NetworkAgents = 0,
                },
                Traffic
            )
            .Findings.Methods;
        Assert.True(methods["permutation Shapley"].FinalError.High < methods["uniform"].FinalError.Low);
        Assert.True(methods["permutation Shapley"].MissFromShapley.Mean < methods["uniform"].MissFromShapley.Mean);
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
        var findings = Catalogue.Control.Run(new() { Runs = 3, Betas = [0.0625, 4, 4096] }, Traffic).Findings;
        var learned = findings.Controllers["fixed 4.13"].Score.Mean;
        Assert.Equal(Verdict.Supported, findings.VerdictOn("control-learns"));
        Assert.All(findings.Baselines.Values, baseline => Assert.True(learned > 0.2 * baseline.Mean));
        Assert.True(findings.Curve.Test.Points[1].Low > findings.Curve.Test.Points[0].High);
    }

    [Fact]
    public void A_recording_that_cannot_serve_adds_no_answer_beside_one_that_can()
    {
        var tooShort = new Recording("short", TrackReader.Parse("f", "id,t,x,y\n1,0,0,0\n1,1,1,0\n"u8.ToArray()));
        Study On(Recording recording) => Catalogue.Sweep.Study(new() { Runs = 2, Agents = 2 }, recording);
        Assert.Equal(Verdict.NotTestable, Assert.Single(Runner.Run([On(tooShort)]).Answers).Verdict);
        Assert.DoesNotContain(Runner.Run([On(tooShort), On(Traffic)]).Answers, answer =>
            answer.Verdict == Verdict.NotTestable
        );
    }

    [Fact]
    public void Credit_costs_five_orders_of_eleven_coalitions_for_every_ten_episodes()
    {
        ControlSettings settings = new()
        {
            Protocol = Protocol.Paper,
            Runs = 1,
            Episodes = 20,
            Betas = [1],
        };
        var answer = Catalogue
            .Control.Run(settings, Traffic)
            .Answers.Single(answer => answer.Claim.Id == "apc-overhead");
        Assert.Equal(Verdict.NotSupported, answer.Verdict);
        Assert.Contains("5.5 episodes", answer.Reason);
    }

    [Theory]
    [InlineData(Protocol.Paper, new[] { 0.5, 4, 200 }, CurveShape.Rising)]
    [InlineData(Protocol.Calibrated, new[] { 0.2, 8, 200 }, CurveShape.Peak)]
    public void Order_falls_again_only_when_β_is_trust(Protocol protocol, double[] betas, CurveShape shape)
    {
        var findings = Catalogue
            .Flock.Run(
                new()
                {
                    Protocol = protocol,
                    Runs = 20,
                    DeviantRuns = 4,
                    Betas = betas,
                }
            )
            .Findings;
        Assert.Equal(shape, findings.Curve.Test.Shape);
    }

    [Theory]
    [InlineData(Protocol.Paper)]
    [InlineData(Protocol.Calibrated)]
    public void Planted_precisions_are_recovered(Protocol protocol)
    {
        var findings = Catalogue.Swarm.Run(new() { Protocol = protocol, Runs = 3 }).Findings;
        Assert.Equal(Verdict.Supported, findings.VerdictOn("swarm-recovers"));
    }

    [Fact]
    public void Planted_precisions_are_recovered_from_a_file_of_tracks()
    {
        var flock = new FlockEnvironment(new FlockSettings(12, 1e4, 300, 0.02, Tau: 2));
        var text = new StringBuilder("id,time,x,y\n");
        double[] betas = [.. Enumerable.Range(0, 12).Select(i => Math.Pow(1.35, i))];
        flock.Reset(1, i => new Bird(new Point(5000 + (0.03 * i), 5000), new Point(1, 0)));
        for (var step = 0; step < 300; step++)
        {
            flock.Step(betas);
            foreach (var (id, bird) in flock.Birds.ToArray().Index())
            {
                text.Append(FormattableString.Invariant($"{id},{step},{bird.Place.X},{bird.Place.Y}\n"));
            }
        }

        var recording = new Recording("f", TrackReader.Parse("f", Encoding.UTF8.GetBytes(text.ToString())));
        var results = Catalogue.Swarm.Run(new() { Runs = 1, Radius = 1 }, recording);
        var table = results.Findings.Exhibits.OfType<Table>().First();
        Assert.Equal(["individual", "beta", "low", "high"], table.Columns);
        Assert.Equal(["simulated", "f"], results.Ledger.Select(entry => entry.Data));
        var found = results.Findings.Individuals!;
        Assert.InRange(Statistics.RankCorrelation(betas, [.. found.Select(each => each.Beta)]), 0.9, 1.000001);
    }

    [Fact]
    public void Reproduce_plans_every_experiment_but_marl_and_notes_what_the_data_cannot_serve()
    {
        var tooShort = new Recording("short", TrackReader.Parse("f", "id,t,x,y\n1,0,0,0\n1,1,1,0\n"u8.ToArray()));
        var studies = RunPlan.Of(Catalogue.Reproduce([tooShort]), seed: 1).Results.Studies;
        var experiments = Catalogue
            .All.Where(experiment => !experiment.IsTheory && experiment != Catalogue.Marl)
            .Select(experiment => experiment.Name);
        Assert.Equal(experiments, studies.Select(study => study.Experiment).Distinct());
        Assert.All(studies, study => Assert.Equal(study.Input is not null, study.Obstacle is not null));
        var sweeps = studies.Where(study => study.Experiment == "sweep");
        Assert.Equal([null, "auto"], sweeps.Select(study => study.Settings.GetValueOrDefault("tau")));
        Assert.Throws<UnsuitableDataException>(() => Catalogue.Sweep.Run(new(), tooShort));
    }

    private static void CheckSweep(Recording recording)
    {
        var paper = Catalogue.Sweep.Run(new() { Protocol = Protocol.Paper, Runs = 20 }, recording).Findings;
        Assert.Equal(CurveShape.Rising, paper.Curve.Test.Shape);
        Assert.Equal(4.126, paper.Curve.Test.Vertex.Mean, 0.01);
        Assert.Equal(Math.Sqrt(2 / (20 * Math.PI)), paper.Error.Single(error => error.Beta == 2).Mean, 0.003);
        Assert.Equal(Verdict.NotSupported, paper.VerdictOn("credit-inverted-u"));
        Assert.Equal(Verdict.Reproduced, paper.VerdictOn("credit-vertex"));
        Assert.Equal(4.126, paper.Placebo!.Test.Vertex.Mean, 0.01);
        Assert.Equal(Verdict.NotReproduced, paper.VerdictOn("optimum-moves"));
        foreach (var tau in new[] { 1.0, 4 })
        {
            var curve = Catalogue.Sweep.Run(new() { Runs = 20, Tau = tau }, recording).Findings.Curve;
            Assert.InRange(curve.Test.Peak.Mean, tau / 2, tau * 2);
        }
    }
}
