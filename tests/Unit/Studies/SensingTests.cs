using System.Text;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;
using GtFep.Tests.Trajectories;
using GtFep.Theory;

namespace GtFep.Tests.Studies;

/// <summary>Shared sight, and the precision that is set from the data.</summary>
public sealed class SensingTests
{
    private static readonly SweepSettings Team = new()
    {
        Runs = 20,
        Tau = null,
        Sight = Sight.Shared,
        Agents = 6,
    };

    [Fact]
    public void The_batched_game_of_shared_sight_equals_the_plain_one()
    {
        var windows = Windows.Of(RoundaboutTests.Small);
        var prior = VelocityPrior.Of(windows.Train);
        var scenes = new Scenes(windows.Test, 4).Draw(16, new RandomStream(2));
        double[] taus = [0.3, 1, 2, 4];
        double[] betas = [5, 0.1, 2, 1];
        var game = new SharedSightBatch(scenes, prior).Read(taus, new RandomStream(3)).Play(betas).Game;

        for (var mask = 0UL; mask < 16; mask++)
        {
            var noise = new RandomStream(3);
            var coalition = Coalition.FromMask(mask);
            var plain = scenes.Average(scene => PlainValue(scene, prior, taus, betas, coalition.Members, noise));
            Assert.Equal(plain, game.Value(coalition), 10);
        }
    }

    [Fact]
    public void Movers_that_never_interact_have_the_peak_too_and_a_team_deepens_the_fall()
    {
        var findings = Catalogue.Sweep.Run(Team, StraightMovers()).Findings;
        Assert.Equal(Verdict.Supported, findings.VerdictOn("credit-peak-at-tau"));
        Assert.Equal(Verdict.Supported, findings.VerdictOn("credit-peak-placebo"));
        Assert.Equal(Verdict.Supported, findings.VerdictOn("credit-team-fall"));

        // Alone and at β = τ, a reading with the velocities' variance saves half of 11·2·variance.
        var variance = 1 / (82.5 * findings.Tau!.Value);
        Assert.Equal(1, findings.Solo!.Test.Points[5].Mean / (11 * variance), 0.1);
    }

    [Fact]
    public void An_agent_with_no_teammate_has_its_solo_curve()
    {
        var findings = Catalogue.Sweep.Run(Team with { Agents = 1, Runs = 2 }, StraightMovers()).Findings;
        Assert.Equal(findings.Solo!.Samples, findings.Curve.Samples);
        Assert.Equal(Verdict.NotTestable, findings.VerdictOn("credit-team-fall"));
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1000)]
    public void A_precision_set_from_the_data_frees_the_results_of_its_scale(double scale)
    {
        var sweep = Team with { Runs = 4 };
        var plain = Catalogue.Sweep.Run(sweep, StraightMovers()).Findings;
        var scaled = Catalogue.Sweep.Run(sweep, StraightMovers(scale)).Findings;
        Assert.Equal(1, scaled.Tau!.Value * scale * scale / plain.Tau!.Value, 6);
        Assert.Equal(1, scaled.Curve.Test.Peak.Mean * scale * scale / plain.Curve.Test.Peak.Mean, 6);
        Assert.Equal(plain.Ledger.Select(row => row.Verdict), scaled.Ledger.Select(row => row.Verdict));

        AdaptSettings adapt = new()
        {
            Runs = 2,
            Epochs = 12,
            Tau = null,
            Sight = Sight.Shared,
            Agents = 3,
        };
        double FinalBeta(double unit) =>
            Catalogue.Adapt.Run(adapt, StraightMovers(unit)).Findings.LongHorizon["apc"].FinalBeta.Mean;
        Assert.Equal(FinalBeta(1), FinalBeta(scale), 6);
    }

    [Theory]
    [InlineData(null, 1, 6, null)]
    [InlineData(1e4, 1, 6, "negligible")]
    [InlineData(1e-5, 1, 6, "overwhelming")]
    [InlineData(null, 0.3, 6, "training and test parts differ")]
    [InlineData(null, 1, 3, "scenes shrink from 6 individuals to 3")]
    public void What_makes_a_sweep_hard_to_read_is_warned_of(double? tau, double lateSpeed, int present, string? words)
    {
        var recording = StraightMovers(lateSpeed: lateSpeed, present: present);
        var warnings = Catalogue.Sweep.Run(Team with { Runs = 1, Tau = tau }, recording).Studies[0].Warnings;
        Assert.Equal(words is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(words!, warning));
    }

    /// <summary>A hundred waves of independent movers, each of 20 steps. The last fifth may be slower.</summary>
    private static Recording StraightMovers(double scale = 1, double lateSpeed = 1, int present = 20)
    {
        var random = new RandomStream(7);
        var text = new StringBuilder("id,frame,x,y\n");
        for (var id = 0; id < 100 * present; id++)
        {
            var wave = id / present;
            var start = 50 * new Point(random.NextDouble(), random.NextDouble());
            var velocity = (wave < 80 ? 1 : lateSpeed) * new Point(random.NextGaussian(), random.NextGaussian());
            for (var step = 0; step < 20; step++)
            {
                var place = start + (step * velocity);
                text.Append(FormattableString.Invariant($"{id},{(20 * wave) + step},{place.X},{place.Y}\n"));
            }
        }

        var bytes = Encoding.UTF8.GetBytes(text.ToString());
        return new Recording("movers", TrackReader.Parse("f", bytes, new TrackOptions { Scale = scale }));
    }

    private static double PlainValue(
        Mover[] scene,
        VelocityPrior prior,
        double[] taus,
        double[] betas,
        int[] members,
        RandomStream noise
    )
    {
        var distances = scene.SelectMany((mover, i) => scene.Take(i).Select(mover.DistanceTo)).Order().ToArray();
        var median = (distances[2] + distances[3]) / 2;
        double Sharpness(int observer, int target) =>
            1 / (1 + Math.Pow(scene[observer].DistanceTo(scene[target]) / median, 2));
        Point[] ReadingsOf(int observer) =>
            [
                .. scene.Select(
                    (mover, target) => VelocityPrior.Read(mover, taus[observer] * Sharpness(observer, target), noise)
                ),
            ];

        var readings = Enumerable.Range(0, scene.Length).Select(ReadingsOf).ToArray();
        double Saved(int target)
        {
            double Weight(int observer) => 82.5 * betas[observer] * Sharpness(observer, target);
            var sum = members.Aggregate(default(Point), (total, each) =>
                total + (Weight(each) * readings[each][target])
            );
            var precision = (1 / prior.Variance) + members.Sum(Weight);
            return scene[target].Saved(prior.Persistence / precision * sum);
        }

        return members.Sum(Saved);
    }
}
