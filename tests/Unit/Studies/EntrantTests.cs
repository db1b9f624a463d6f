using GtFep.Experiments.Findings;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Theory;

namespace GtFep.Tests.Studies;

/// <summary>A user's controller and a user's world. The tracker under another name must tie with itself.</summary>
public sealed class EntrantTests
{
    private static readonly Entrant[] Twin = [new("twin", Controllers.Tracker)];
    private static readonly PrecisionWorld Flock = new(() =>
        new FlockEnvironment(new FlockSettings(30, 5, 150, 0.1, Tau: 2))
    );

    [Fact]
    public void An_entrant_meets_the_same_worlds_as_its_rivals_in_every_contest()
    {
        var track = Catalogue.Track.Run(new() { Runs = 2, Entrants = Twin }).Findings;
        Assert.Equal(track.Regret["tracker"], track.Regret["twin"]);
        Assert.Equal(track.TeamLargestMiss["tracker"], track.TeamLargestMiss["twin"]);

        var flock = Catalogue
            .FlockAdapt.Run(
                new()
                {
                    Runs = 2,
                    Episodes = 4,
                    Steps = 10,
                    Entrants = Twin,
                }
            )
            .Findings;
        Assert.Equal(flock.Controllers["shared tracker"], flock.Controllers["shared twin"]);
        IReadOnlyDictionary<string, Standing>[] standings =
        [
            flock.Controllers,
            Catalogue
                .Adapt.Run(
                    new()
                    {
                        Runs = 2,
                        Epochs = 20,
                        Entrants = Twin,
                    },
                    StudyTests.Traffic
                )
                .Findings.LongHorizon,
            Catalogue
                .Control.Run(
                    new()
                    {
                        Runs = 2,
                        Episodes = 20,
                        Betas = [1, 4],
                        Entrants = Twin,
                    },
                    StudyTests.Traffic
                )
                .Findings.Controllers,
            Catalogue
                .ContestIn(Flock)
                .Run(
                    new()
                    {
                        Runs = 2,
                        Episodes = 4,
                        Entrants = Twin,
                    }
                )
                .Findings.Controllers,
        ];
        Assert.All(standings, each => Assert.Equal(each["tracker"], each["twin"]));
    }

    [Fact]
    public void The_tool_rebuilds_a_contest_that_had_an_entrant_and_offers_no_command_for_it()
    {
        using var scratch = new Scratch();
        var run = Catalogue.Track.Run(
            new() { Runs = 2, Entrants = Twin },
            options: new() { Folder = scratch.PathOf("a") }
        );
        Assert.Equal(Verdict.Supported, run.Findings.VerdictOn("twin-finds-peak"));
        Assert.Equal(Report.ToJson(run), scratch.Run("report", "a", "--json").Output.TrimEnd());
        Assert.DoesNotContain("gtfep run", File.ReadAllText(scratch.PathOf("a/report.html")));
    }

    [Theory]
    [InlineData("tracker", 2, "blank or taken")]
    [InlineData("fixed 3", 2, "blank or taken")]
    [InlineData("greedy", 1000, "'greedy' chose β = 1000, outside")]
    public void An_entrant_that_would_spoil_the_contest_is_named(string name, double beta, string message)
    {
        var settings = new TrackSettings { Runs = 1, Entrants = [new(name, (_, _) => Controllers.Fixed(beta))] };
        Assert.Contains(message, Assert.Throws<InputException>(() => Catalogue.Track.Run(settings)).Message);
    }

    [Fact]
    public void A_sweep_in_a_users_world_gives_the_returns_of_playing_it_by_hand()
    {
        var curve = Catalogue
            .SweepIn(Flock)
            .Run(new() { Runs = 2, Betas = [8, 0.5] }, options: new() { Seed = 7 })
            .Findings.Curve;
        var world = new FlockEnvironment(new FlockSettings(30, 5, 150, 0.1, Tau: 2));
        world.Reset(new RandomStream(7).Split("world-sweep").Split("Calibrated").Split(1).Seed);
        var total = 0.0;
        for (var step = 0; step < 150; step++)
        {
            world.Step([.. Enumerable.Repeat(8.0, 30)]);
            total += world.Polarisation;
        }

        Assert.Equal([0.5, 8], curve.Betas);
        Assert.Equal(total, curve.Samples[1][1], 1e-9);
    }

    [Fact]
    public void A_policy_with_memory_is_new_for_each_agent_and_episode()
    {
        static Policy FirstStepOnly(RandomStream random)
        {
            var steps = 0;
            return (beta, _) => ++steps > 150 ? double.NaN : beta;
        }

        var remembering = PrecisionWorld.WithMemory(
            () => new FlockEnvironment(new FlockSettings(30, 5, 150, 0.1, Tau: 2)),
            FirstStepOnly
        );
        var settings = new WorldSweepSettings { Runs = 2, Betas = [1, 2] };
        Assert.Equal(
            Report.ToJson(Catalogue.SweepIn(Flock).Run(settings)),
            Report.ToJson(Catalogue.SweepIn(remembering).Run(settings))
        );
    }
}
