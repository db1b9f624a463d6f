using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The calibrated players: individuals that are present together, and pool their readings.</summary>
internal sealed class TeamOfNeighbours(Sensing sensing) : FaultyTeam(sensing.Scenes.Size)
{
    private const int ValidationScenes = 64;

    public Sensing Sensing => sensing;

    public override WeightedTeam Weighted(double[] weights, RandomStream run)
    {
        var assumed = Precisions(weights);
        return new WeightedTeam(
            Draw: random => Read(SceneBatch.Width, random).Play(assumed).Game,
            Error: () => Read(ValidationScenes, run.Split("validation")).Play(assumed).Error
        );
    }

    public override TeamEpisode[] Episodes(Coalition coalition, int count, RandomStream random)
    {
        var prior = sensing.Prior;
        var taus = Precisions(Quality);
        double[] assumed = [.. Enumerable.Repeat(sensing.Tau, Players)];
        var members = coalition.Members;

        TeamEpisode Episode(Mover[] scene)
        {
            Point[] readings = [.. scene.Select((mover, i) => VelocityPrior.Read(mover, taus[i], random))];
            var velocities = members.Select(i => readings[i]);
            var offsets = members.Skip(1).Select(i => scene[i].Window.Now - scene[members[0]].Window.Now);
            double[] seen = [.. velocities.Concat(offsets).SelectMany(point => new[] { point.X, point.Y })];
            return new TeamEpisode(seen, prior.Value(scene, readings, assumed, coalition));
        }

        return Array.ConvertAll(sensing.Scenes.Draw(count, random), Episode);
    }

    private ISceneGames Read(int count, RandomStream random) =>
        sensing.Games(sensing.Scenes.Draw(count, random)).Read(Precisions(Quality), random);

    private double[] Precisions(double[] weights) => Array.ConvertAll(weights, weight => sensing.Tau * weight);
}
