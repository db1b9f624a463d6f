using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>A coalition's first joint observation in one episode, and the reward that it earned.</summary>
internal readonly record struct TeamEpisode(double[] Observation, double Reward);

/// <summary>A forecasting team in which every fourth sensor has five times the noise, and nobody is told which.</summary>
internal abstract class FaultyTeam(int players)
{
    public int Players => players;

    public static FaultyTeam For(StudyContext study)
    {
        var windows = Windows.Of(study.Tracks);
        if (study.Protocol == Protocol.Paper)
        {
            return new OfPositions(windows);
        }

        var scenes = new Scenes(windows.Validation, study.Settings.Whole("agents", 3, 10));
        return scenes.Size >= 3
            ? new OfNeighbours(scenes, windows, study.Settings.Tau)
            : throw new UnsuitableDataException(
                $"Comparing credit methods needs three individuals at a time, but the validation part mostly has {scenes.Size}."
            );
    }

    /// <summary>
    /// The team when each agent's reading is trusted in proportion to its weight. <c>Draw</c> gives the game on a
    /// fresh batch of eight episodes; <c>Error</c> is the validation error, always on the same data and noise.
    /// </summary>
    public abstract (Func<RandomStream, Game> Draw, Func<double> Error) Weighted(double[] weights, RandomStream run);

    /// <summary>Episodes of one coalition at equal weights. The same stream gives every coalition the same episodes.</summary>
    public abstract TeamEpisode[] Episodes(Coalition coalition, int count, RandomStream random);

    private double[] Quality => [.. Enumerable.Range(0, Players).Select(agent => agent % 4 == 1 ? 1.0 / 25 : 1)];

    /// <summary>The paper's players, the ten past positions, at APC's starting precision.</summary>
    private sealed class OfPositions(Windows windows) : FaultyTeam(TrackSet.Past)
    {
        private const double Beta = 2;

        public override (Func<RandomStream, Game> Draw, Func<double> Error) Weighted(double[] weights, RandomStream run)
        {
            var predictor = NoisyTraining.Of(windows.Train).Fit(Spreads(weights), run.Split("training"));
            var spreads = Spreads(Quality);
            Game Play(Window[] batch, RandomStream random)
            {
                var noise = Array.ConvertAll(batch, _ => Noise(random));
                return Game.FromFunction(Players, coalition =>
                    -batch.Select((window, i) => predictor.Error(window, noise[i], spreads, coalition.Mask)).Average()
                );
            }

            return (
                random => Play([.. Enumerable.Range(0, SceneBatch.Width).Select(_ => Pick(random))], random),
                () => -Play(PaperForecast.EpochBatch(windows), run.Split("validation")).GrandValue
            );
        }

        public override TeamEpisode[] Episodes(Coalition coalition, int count, RandomStream random)
        {
            var (predictor, spreads) = (
                NoisyTraining.Of(windows.Train).Fit(PaperForecast.Spreads(Beta), random.Split("training")),
                Spreads(Quality)
            );
            return
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ =>
                    {
                        var (window, noise) = (Pick(random), Noise(random));
                        var seen = coalition
                            .Members.SelectMany(position => new[] { 2 * position, (2 * position) + 1 })
                            .Select(i => LinearPredictor.Numbers(window)[i] + (spreads[i / 2] * noise[i]));
                        return new TeamEpisode(
                            [.. seen],
                            predictor.Error(window, noise, spreads, 0)
                                - predictor.Error(window, noise, spreads, coalition.Mask)
                        );
                    }),
            ];
        }

        private static double[] Spreads(double[] weights) =>
            Array.ConvertAll(weights, weight => 1 / Math.Sqrt(Beta * weight));

        private static double[] Noise(RandomStream random)
        {
            var noise = new double[LinearPredictor.Inputs];
            random.FillGaussian(noise);
            return noise;
        }

        private Window Pick(RandomStream random) => windows.Validation[random.NextInt(windows.Validation.Length)];
    }

    private sealed class OfNeighbours(Scenes scenes, Windows windows, double tau) : FaultyTeam(scenes.Size)
    {
        public override (Func<RandomStream, Game> Draw, Func<double> Error) Weighted(double[] weights, RandomStream run)
        {
            (Game Game, double Error) Play(int count, RandomStream random) =>
                new SceneBatch(scenes.Draw(count, random), VelocityPrior.Of(windows.Train))
                    .Read(Precisions(Quality), random)
                    .Play(Precisions(weights));
            return (random => Play(SceneBatch.Width, random).Game, () => Play(64, run.Split("validation")).Error);
        }

        public override TeamEpisode[] Episodes(Coalition coalition, int count, RandomStream random)
        {
            var (prior, taus, assumed, members) = (
                VelocityPrior.Of(windows.Train),
                Precisions(Quality),
                Enumerable.Repeat(tau, Players).ToArray(),
                coalition.Members
            );
            return
            [
                .. scenes
                    .Draw(count, random)
                    .Select(scene =>
                    {
                        Point[] readings = [.. scene.Select((mover, i) => VelocityPrior.Read(mover, taus[i], random))];
                        var seen = members
                            .Select(i => readings[i])
                            .Concat(members.Skip(1).Select(i => scene[i].Window.Now - scene[members[0]].Window.Now));
                        return new TeamEpisode(
                            [.. seen.SelectMany(point => new[] { point.X, point.Y })],
                            prior.Value(scene, readings, assumed, coalition)
                        );
                    }),
            ];
        }

        private double[] Precisions(double[] weights) => Array.ConvertAll(weights, weight => tau * weight);
    }
}
