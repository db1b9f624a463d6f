using GtFep.Experiments.Learning;
using GtFep.Theory;
using MathNet.Numerics.Statistics;
using Statistics = GtFep.Theory.Statistics;

namespace GtFep.Experiments.Studies;

/// <summary>The paper's value network for one coalition, scored on episodes that it has not seen.</summary>
/// <param name="Mask">The coalition.</param>
/// <param name="Direct">Its mean reward in those episodes.</param>
/// <param name="Miss">The network's mean less that.</param>
/// <param name="Explained">The share of the rewards' variance that the network explains.</param>
/// <param name="Sensors">Those of the team.</param>
internal sealed record NetworkFit(
    ulong Mask,
    double Direct,
    Estimate Miss,
    double Explained,
    Sensors Sensors = Sensors.Faulty
)
{
    public const int HeldOut = 2000;
    private const int Training = 2000;
    private const int Epochs = 100;
    private const int LargestCoalition = 3;

    /// <summary>The coalitions of up to three among the first agents.</summary>
    public static Coalition[] Coalitions(int agents)
    {
        var all = Enumerable.Range(1, (1 << agents) - 1).Select(mask => Coalition.FromMask((ulong)mask));
        return [.. all.Where(coalition => coalition.Size <= LargestCoalition)];
    }

    public static NetworkFit Run(SensorTeam team, Coalition coalition, RandomStream random)
    {
        var episodes = team.Episodes(coalition, Training + HeldOut, random.Split("episodes"));
        var predict = Train(episodes[..Training], random.Split("network").Split((int)coalition.Mask));
        var direct = Array.ConvertAll(episodes[Training..], episode => episode.Reward);
        var predicted = Array.ConvertAll(episodes[Training..], episode => predict(episode.Observation));
        var squaredError = predicted.Zip(direct, (a, b) => (a - b) * (a - b)).Average();
        var explained = 1 - (squaredError / direct.AsEnumerable().PopulationVariance());
        return new NetworkFit(
            coalition.Mask,
            direct.Average(),
            Statistics.PairedDifference(predicted, direct),
            explained,
            team.Sensors
        );
    }

    /// <summary>Trains on standardised inputs and rewards, and returns a predictor in the original units.</summary>
    private static Func<double[], double> Train(TeamEpisode[] episodes, RandomStream random)
    {
        Scale ScaleOfInput(int input) => Scale.Of(episodes.Select(episode => episode.Observation[input]));
        var inputs = Enumerable.Range(0, episodes[0].Observation.Length).Select(ScaleOfInput).ToArray();
        var reward = Scale.Of(episodes.Select(episode => episode.Reward));
        float[] Features(double[] observation) => [.. observation.Select((value, i) => inputs[i].Standard(value))];

        var network = new ValueNetwork<float>(inputs.Length, random);
        var features = Array.ConvertAll(episodes, episode => Features(episode.Observation));
        var targets = Array.ConvertAll(episodes, episode => reward.Standard(episode.Reward));
        network.Train(features, targets, Epochs, random);
        return observation => reward.Original(network.Predict(Features(observation)));
    }
}
