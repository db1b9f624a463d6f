using GtFep.Experiments.Environments;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Spread;
using GtFep.Theory;

namespace GtFep.Tests.Learning;

public sealed class LearnerTests
{
    private static readonly LearnerSettings TwoSteps = new() { Steps = 40_000, Discount = 0.99 };

    /// <summary>Every action stays random, as in the QMIX paper.</summary>
    private static readonly QmixVariant Exploring = new(LeastExploration: 1);

    [Fact]
    public void Qmix_solves_the_two_step_game_with_the_published_values()
    {
        var team = new Qmix(() => new TwoStepGame(), TwoSteps, new RandomStream(1), Exploring);

        team.Train();

        Assert.Equal(8, team.Evaluate(1, new RandomStream(2)).Mean);
        Assert.Equal(0.99 * 7, team.ValueOf(TwoStepGame.Seen(TwoStepGame.Start), [0, 0]), tolerance: 0.1);
        Assert.Equal(0.99 * 8, team.ValueOf(TwoStepGame.Seen(TwoStepGame.Start), [1, 0]), tolerance: 0.1);
    }

    [Fact]
    public void An_additive_mixer_fails_the_two_step_game()
    {
        var additive = Exploring with { NewMixer = (shape, _) => new AdditiveMixer(shape.Agents) };
        var team = new Qmix(() => new TwoStepGame(), TwoSteps, new RandomStream(1), additive);

        team.Train();

        // The least-squares sum for [[0, 1], [1, 8]] is [[−1.5, 2.5], [2.5, 6.5]], whose best is below 7.
        Assert.Equal(7, team.Evaluate(1, new RandomStream(2)).Mean);
        Assert.Equal(6.5, team.ValueOf(TwoStepGame.Seen(TwoStepGame.Risky), [1, 1]), tolerance: 0.2);
    }

    [Theory]
    [InlineData("mappo", true)]
    [InlineData("mappo", false)]
    [InlineData("qmix", true)]
    [InlineData("qmix", false)]
    public void A_time_limit_is_not_a_terminal_state(string algorithm, bool truncates)
    {
        var team = Create(algorithm, () => new Orchard(truncates), new() { Steps = 8_000, Discount = 0.8 });

        team.Train();

        // Picking for ever is worth 1/(1 − 0.8) = 5, and felling 2. If all ends after one step, felling is best.
        Assert.Equal([truncates ? Orchard.Pick : Orchard.Fell], team.Act([0]));
    }

    [Theory]
    [InlineData("mappo")]
    [InlineData("qmix")]
    public void What_cannot_be_learnt_is_refused(string algorithm)
    {
        string Refusal<TError>(Func<IEnvironment> create, LearnerSettings? settings = null)
            where TError : Exception =>
            Assert.ThrowsAny<TError>(() => Create(algorithm, create, settings ?? TwoSteps).Train()).Message;
        var only = new TwoStepGame();

        Assert.Contains(
            "whole numbers",
            Refusal<ArgumentException>(() => new Orchard(true) { Actions = new(0, 1, false) })
        );
        Assert.Contains("finite", Refusal<InvalidOperationException>(() => new Orchard(true) { Timber = double.NaN }));
        Assert.Contains("a new environment", Refusal<InvalidOperationException>(() => only));
        Assert.Contains("Discount", Refusal<ArgumentException>(() => only, new() { Discount = 1 }));
    }

    [Fact]
    public void Qmix_is_not_lured_off_by_states_that_it_never_leaves()
    {
        var team = new Qmix(() => new Meeting(), new() { Steps = 60_000, Discount = 0.9 }, new RandomStream(1));

        team.Train();

        // Closing a gap of up to 10 by 2 a step takes 2.6 steps on average. Fleeing takes 20.
        Assert.InRange(team.Evaluate(200, new RandomStream(4)).Mean, -3, -2);
    }

    [Fact]
    public void Mappo_soon_beats_random_play_on_spread()
    {
        var team = Create("mappo", () => new SpreadEnvironment(), new() { Steps = 50_000, Discount = 0.85 });

        team.Train();

        Assert.True(team.Evaluate(200, new RandomStream(4)).Low > -220);
    }

    [Theory]
    [InlineData("mappo")]
    [InlineData("qmix")]
    public void Pausing_to_evaluate_changes_nothing_that_is_learnt(string algorithm)
    {
        Learner NewTeam() => Create(algorithm, () => new SpreadEnvironment(), new() { Steps = 4_000 });
        var steady = NewTeam();
        var paused = NewTeam();
        var episodes = new RandomStream(4);

        steady.Train();
        paused.TrainUntil(2_000);
        var midway = paused.Evaluate(5, episodes);
        paused.Train();

        Assert.Equal(steady.Evaluate(5, episodes), paused.Evaluate(5, episodes));
        Assert.NotEqual(midway, paused.Evaluate(5, episodes));
    }

    private static Learner Create(string algorithm, Func<IEnvironment> create, LearnerSettings settings) =>
        algorithm == "mappo"
            ? new Mappo(create, settings, new RandomStream(3))
            : new Qmix(create, settings, new RandomStream(3));

    /// <summary>The first agent chooses a state that always pays 7, or one that pays [[0, 1], [1, 8]].</summary>
    private sealed class TwoStepGame : IEnvironment
    {
        public const int Start = 0;
        public const int Safe = 1;
        public const int Risky = 2;

        private static readonly double[] RiskyPay = [0, 1, 8];

        private readonly double[] rewards = new double[2];
        private int state;

        public string Name => "two-step-v1";

        public int Agents => 2;

        public int ObservationSize => 3;

        public ActionSpace Actions { get; } = new(0, 1, WholeNumbers: true);

        public ReadOnlySpan<double> Observations => Seen(state);

        public ReadOnlySpan<double> Rewards => rewards;

        public static double[] Seen(int state) => [.. Enumerable.Range(0, 6).Select(i => i % 3 == state ? 1.0 : 0)];

        public void Reset(ulong seed) => state = Start;

        public StepResult Step(ReadOnlySpan<double> actions)
        {
            var isLast = state != Start;
            var pay = state == Safe ? 7 : RiskyPay[(int)(actions[0] + actions[1])];
            Array.Fill(rewards, isLast ? pay / 2 : 0);
            state = isLast ? state : Safe + (int)actions[0];
            return new StepResult(Terminated: isLast, Truncated: false);
        }
    }

    /// <summary>One step, in which picking pays 1, and felling pays 2 and ends everything.</summary>
    private sealed class Orchard(bool truncates) : IEnvironment
    {
        public const double Fell = -1;
        public const double Pick = 0;

        private readonly double[] reward = new double[1];

        public double Timber { get; init; } = 2;

        public string Name => "orchard-v1";

        public int Agents => 1;

        public int ObservationSize => 1;

        public ActionSpace Actions { get; init; } = new(Fell, Pick, WholeNumbers: true);

        public ReadOnlySpan<double> Observations => [0];

        public ReadOnlySpan<double> Rewards => reward;

        public void Reset(ulong seed) => reward[0] = 0;

        public StepResult Step(ReadOnlySpan<double> actions)
        {
            reward[0] = actions[0] == Pick ? 1 : Timber;
            var couldGoOn = truncates && actions[0] == Pick;
            return new StepResult(Terminated: !couldGoOn, Truncated: couldGoOn);
        }
    }

    /// <summary>Two agents on an endless line pay 1 for each step until they meet.</summary>
    private sealed class Meeting : IEnvironment
    {
        private double gap;
        private int steps;

        public string Name => "meeting-v1";

        public int Agents => 2;

        public int ObservationSize => 1;

        public ActionSpace Actions { get; } = new(-1, 1, WholeNumbers: true);

        public ReadOnlySpan<double> Observations => new[] { gap, -gap };

        public ReadOnlySpan<double> Rewards => [-0.5, -0.5];

        public void Reset(ulong seed)
        {
            gap = 20 * (new RandomStream(seed).NextDouble() - 0.5);
            steps = 0;
        }

        public StepResult Step(ReadOnlySpan<double> actions)
        {
            gap += actions[1] - actions[0];
            steps++;
            return new StepResult(Terminated: Math.Abs(gap) <= 1, Truncated: steps == 20);
        }
    }

    /// <summary>Value decomposition: the team's value is the sum of the utilities.</summary>
    private sealed class AdditiveMixer(int agents) : IMixer<float>
    {
        private readonly Matrix<float> utilitySlopes = new(agents);

        public float[] Forward(Matrix<float> states, Matrix<float> utilities) =>
            [.. Enumerable.Range(0, utilities.Rows).Select(row => utilities[row].ToArray().Sum())];

        public Matrix<float> Backward(float[] slopes)
        {
            utilitySlopes.Resize(slopes.Length);
            for (var row = 0; row < slopes.Length; row++)
            {
                utilitySlopes[row].Fill(slopes[row]);
            }

            return utilitySlopes;
        }

        public void Descend(double rate) { }

        public void CopyFrom(IMixer<float> twin) { }
    }
}
