using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The calibrated players: individuals that are present together, and pool their readings.</summary>
internal sealed class TeamOfNeighbours(Sensing sensing, Sight sight) : SensorTeam(sensing.Scenes.Size, Sensors.Faulty)
{
    private const int ValidationScenes = 64;

    /// <summary>The dividend of a large coalition is a difference of many values, and so needs many scenes.</summary>
    private const int SweepScenes = 1024;

    /// <summary>β/τ, from 1/32 to 32.</summary>
    private static readonly double[] TrustGrid = [.. Enumerable.Range(-5, 11).Select(power => Math.Pow(2, power))];

    public override WeightedTeam Weighted(double[] weights, RandomStream run)
    {
        var assumed = Precisions(weights);
        return new WeightedTeam(
            Draw: random => Read(SceneBatch.Width, random).GameAt(assumed),
            Error: () => Read(ValidationScenes, run.Split("validation")).PlayTogether(assumed).Error
        );
    }

    public override DividendsAtBeta[] SweepDividends(RandomStream random)
    {
        var games = sensing.Games(sensing.Scenes.Draw(SweepScenes, random)).Read(Equal(sensing.Tau), random);
        DividendsAtBeta At(double trust) => DividendsAtBeta.Of(trust, games.GameAt(Equal(trust * sensing.Tau)));
        return Array.ConvertAll(TrustGrid, At);
    }

    public override TeamEpisode[] Episodes(Coalition coalition, int count, RandomStream random)
    {
        TeamEpisode Episode(Mover[] scene) =>
            sight == Sight.Shared ? WithSharedSight(scene, coalition, random) : WithOwnSight(scene, coalition, random);

        return Array.ConvertAll(sensing.Scenes.Draw(count, random), Episode);
    }

    /// <summary>What the members read, and where the others are from the first.</summary>
    private static double[] Observation(IEnumerable<Point> readings, Mover[] scene, int[] members)
    {
        var offsets = members.Skip(1).Select(i => scene[i].Window.Now - scene[members[0]].Window.Now);
        return [.. readings.Concat(offsets).SelectMany(point => new[] { point.X, point.Y })];
    }

    private TeamEpisode WithOwnSight(Mover[] scene, Coalition coalition, RandomStream random)
    {
        var taus = Precisions(Quality);
        var members = coalition.Members;
        Point[] readings = [.. scene.Select((mover, i) => VelocityPrior.Read(mover, taus[i], random))];
        var reward = sensing.Prior.Value(scene, readings, Equal(sensing.Tau), coalition);
        return new TeamEpisode(Observation(members.Select(i => readings[i]), scene, members), reward);
    }

    /// <summary>One coalition of <see cref="SharedSightBatch"/>, with the same readings in the same order.</summary>
    private TeamEpisode WithSharedSight(Mover[] scene, Coalition coalition, RandomStream random)
    {
        var taus = Precisions(Quality);
        var members = coalition.Members;
        var sharpness = SharedSightBatch.Sharpness(scene);
        Point[] ReadBy(int observer) =>
            [.. scene.Select((mover, i) => VelocityPrior.Read(mover, taus[observer] * sharpness[observer, i], random))];
        Point[][] readings = [.. Enumerable.Range(0, Players).Select(ReadBy)];

        double Saved(int target)
        {
            var precision = 1 / sensing.Prior.Variance;
            Point weighted = default;
            foreach (var observer in members)
            {
                var weight = Mover.SlopePrecision * sensing.Tau * sharpness[observer, target];
                precision += weight;
                weighted += weight * readings[observer][target];
            }

            return scene[target].Saved(sensing.Prior.Persistence / precision * weighted);
        }

        var seen = members.SelectMany(observer => members.Select(target => readings[observer][target]));
        return new TeamEpisode(Observation(seen, scene, members), members.Sum(Saved));
    }

    private double[] Equal(double precision) => [.. Enumerable.Repeat(precision, Players)];

    private SceneGames Read(int count, RandomStream random) =>
        sensing.Games(sensing.Scenes.Draw(count, random)).Read(Precisions(Quality), random);

    private double[] Precisions(double[] weights) => Array.ConvertAll(weights, weight => sensing.Tau * weight);
}
