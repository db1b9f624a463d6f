using GtFep.Experiments.Driving;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>
/// The mean reward and steps in collision, per agent and episode, of a policy that ignores what it sees.
/// </summary>
internal sealed record BlindScore(double Reward, double Collisions);

/// <summary>Vehicles that learn to drive, as a task for controllers. One serves one contender in one run.</summary>
internal sealed class DrivingSchool
{
    /// <summary>Credit is measured, and β updated, once in this many episodes.</summary>
    public const int EpisodesPerEpoch = 10;

    private const int Permutations = 5;

    private readonly RoadEnvironment road;
    private readonly QLearners learners;
    private readonly RandomStream random;
    private readonly Dictionary<ulong, double> maskedRewards = [];
    private long trainingEpisodes;
    private long creditEpisodes;

    public DrivingSchool(Traffic traffic, double? tau, RandomStream random, SharedDraws? shared = null)
    {
        this.random = random;
        road = new RoadEnvironment(traffic, tau, shared?.Noise);
        learners = new QLearners(road, shared?.Explorations);
    }

    /// <summary>The episodes that credit has needed so far, for each episode of training.</summary>
    public double CreditCost => (double)creditEpisodes / trainingEpisodes;

    /// <summary>The score is the reward per agent and episode, and the second measure the steps in collision.</summary>
    public Epoch Train(int epoch, double[] betas, bool wantsCredit)
    {
        road.Betas = betas;
        var reward = 0.0;
        var collisions = 0.0;
        for (var episode = 0; episode < EpisodesPerEpoch; episode++)
        {
            reward += learners.Learn(random.Split((epoch * EpisodesPerEpoch) + episode).Seed) / EpisodesPerEpoch;
            collisions += (double)road.Collisions / road.Agents / EpisodesPerEpoch;
        }

        trainingEpisodes += EpisodesPerEpoch;
        return new Epoch(wantsCredit ? Credit() : [], reward) { Extra = collisions };
    }

    public BlindScore ActAtRandom() => DriveBlind(road.Actions.Sample);

    public BlindScore Coast() => DriveBlind(_ => 0);

    /// <summary>One greedy episode: x, y and heading of one vehicle after another, step after step.</summary>
    public double[] Film()
    {
        var numbers = new List<double>();
        void Record()
        {
            foreach (var pose in Enumerable.Range(0, road.Agents).Select(road.Pose))
            {
                numbers.AddRange(Math.Round(pose.Place.X, 2), Math.Round(pose.Place.Y, 2), Math.Round(pose.Heading, 2));
            }
        }

        learners.Evaluate(Coalition.Grand(road.Agents), seed: 0, Record);
        return [.. numbers];
    }

    /// <summary>
    /// Each permutation has an episode of its own. The same ones serve every reading of a run, so that readings differ
    /// only by β and by what was learnt.
    /// </summary>
    private double[] Credit()
    {
        double[] Sample(RandomStream stream)
        {
            double Play(Coalition sighted)
            {
                creditEpisodes++;
                return sighted.Size == 0 ? WithAllMasked(stream.Seed) : learners.Evaluate(sighted, stream.Seed);
            }

            var game = Game.FromFunction(road.Agents, Play);
            return Shapley.Sampled(1, stream.Split("order"), game).Values;
        }

        var streams = random.Split("credit");
        var samples = Enumerable.Range(0, Permutations).Select(index => Sample(streams.Split(index))).ToArray();
        return [.. Enumerable.Range(0, road.Agents).Select(agent => samples.Average(values => values[agent]))];
    }

    /// <summary>Neither β nor learning changes such an episode, so it is played only once.</summary>
    private double WithAllMasked(ulong seed)
    {
        if (!maskedRewards.TryGetValue(seed, out var reward))
        {
            reward = learners.Evaluate(Coalition.Empty, seed);
            maskedRewards.Add(seed, reward);
        }

        return reward;
    }

    private BlindScore DriveBlind(Func<RandomStream, double> act)
    {
        var stream = random.Split("baseline");
        var reward = 0.0;
        var collisions = 0.0;
        for (var episode = 0; episode < EpisodesPerEpoch; episode++)
        {
            road.Reset(stream.NextBits());
            var isOver = false;
            while (!isOver)
            {
                double[] actions = [.. Enumerable.Range(0, road.Agents).Select(_ => act(stream))];
                isOver = road.Step(actions).IsLast;
                reward += road.Rewards.ToArray().Sum();
            }

            collisions += road.Collisions;
        }

        return new BlindScore(reward / road.Agents / EpisodesPerEpoch, collisions / road.Agents / EpisodesPerEpoch);
    }
}
