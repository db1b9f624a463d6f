using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The calibrated players: individuals that are present together, and pool their readings.</summary>
internal sealed class TeamOfNeighbours(Scenes scenes, Windows windows, double tau) : FaultyTeam(scenes.Size)
{
    private const int ValidationScenes = 64;

    public Scenes Scenes => scenes;

    public VelocityPrior Prior => VelocityPrior.Of(windows.Train);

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
        var prior = Prior;
        var taus = Precisions(Quality);
        double[] assumed = [.. Enumerable.Repeat(tau, Players)];
        var members = coalition.Members;

        TeamEpisode Episode(Mover[] scene)
        {
            Point[] readings = [.. scene.Select((mover, i) => VelocityPrior.Read(mover, taus[i], random))];
            var velocities = members.Select(i => readings[i]);
            var offsets = members.Skip(1).Select(i => scene[i].Window.Now - scene[members[0]].Window.Now);
            double[] seen = [.. velocities.Concat(offsets).SelectMany(point => new[] { point.X, point.Y })];
            return new TeamEpisode(seen, prior.Value(scene, readings, assumed, coalition));
        }

        return Array.ConvertAll(scenes.Draw(count, random), Episode);
    }

    private SceneBatch Read(int count, RandomStream random) =>
        new SceneBatch(scenes.Draw(count, random), Prior).Read(Precisions(Quality), random);

    private double[] Precisions(double[] weights) => Array.ConvertAll(weights, weight => tau * weight);
}
