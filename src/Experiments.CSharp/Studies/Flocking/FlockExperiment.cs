using GtFep.Experiments.Flocking;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>One flock at one β.</summary>
/// <param name="Order">Its polarisation.</param>
/// <param name="Shares">
/// The Shapley share of an agent that holds each β of the grid in it; null in a tiny flock, and in later runs.
/// </param>
/// <param name="Film">In the first run, x, y and heading of one agent after another, frame after frame.</param>
internal sealed record FlockCell(double Order, double[]? Shares, double[]? Film);

/// <summary>
/// Order against precision in the Vicsek model: the paper's Figure 5, and Theorem 4 on the flock itself.
/// </summary>
internal sealed class FlockExperiment : Experiment<FlockSweepSettings, FlockCell, FlockFindings>
{
    public const int FilmAgents = 100;
    private const int FilmFrames = 50;
    private const int StepsPerFrame = 2;

    /// <summary>One agent in this many leaves the flock's β to try another.</summary>
    private const int AgentsPerDeviant = 10;

    /// <summary>A flock of up to this size holds few deviants, so it is run twice.</summary>
    private const int SmallFlock = 200;

    public override string Name => "flock";

    public override string Title => "Order in a flock";

    public override string Method =>
        "The Vicsek model with radius 1, speed 0.1 and a periodic box; order is the polarisation over the last fifth "
        + "of the steps. Paper: every heading, the agent's own included, is perceived with noise 1/β. Calibrated: "
        + "neighbours are perceived with noise 1/τ and weighted by β against a weight of 50 on the agent's own "
        + "heading. With --blend, agents above β = 4 keep part of their old heading, "
        + "as in the authors' adaptive script.";

    internal override FlockCell Upgrade(Version1Cell cell) => Version1Cells.Flock(cell);

    protected override CellPlan<FlockCell> Plan(FlockSweepSettings settings, StudyInputs inputs)
    {
        var flock = settings.World();
        var grid = settings.Betas;

        FlockCell RunCell(int cell)
        {
            var (run, place) = Math.DivRem(cell, grid.Count);
            var random = inputs.Random.Split(run);
            var film = run == 0 ? new List<double>() : null;
            var order = Order(flock, grid[place], random, film, inputs.Cancellation);
            var hasDeviants = run < settings.DeviantRuns;
            var shares = hasDeviants ? SharesOfDeviants(flock, grid, grid[place], random.Split("deviants")) : null;
            return new FlockCell(order, shares, film?.ToArray());
        }

        return new(settings.Runs * grid.Count, RunCell);
    }

    protected override FlockFindings Judge(FinishedStudy<FlockSweepSettings, FlockCell> study) =>
        new FlockJudge(study).Findings();

    private static int MeasuredSteps(FlockSettings flock) => Math.Max(1, flock.Steps / 5);

    private static double Order(
        FlockSettings flock,
        double beta,
        RandomStream random,
        List<double>? film,
        CancellationToken cancellation
    )
    {
        void AfterStep(int step, FlockEnvironment world)
        {
            cancellation.ThrowIfCancellationRequested();
            var stepsLeft = flock.Steps - step;
            if (film is not null && stepsLeft % StepsPerFrame == 0 && stepsLeft < StepsPerFrame * FilmFrames)
            {
                AddFrame(world, film);
            }
        }

        return FlockEpisode.Run(flock, flock.AllAt(beta), MeasuredSteps(flock), random, afterStep: AfterStep).Order;
    }

    private static void AddFrame(FlockEnvironment world, List<double> film)
    {
        foreach (var (place, heading) in world.Birds[..Math.Min(FilmAgents, world.Agents)])
        {
            var angle = Math.Atan2(heading.Y, heading.X);
            film.AddRange(Math.Round(place.X, 2), Math.Round(place.Y, 2), Math.Round(angle, 1));
        }
    }

    /// <summary>While the flock holds one β, a few agents try the others, which traces an agent's own curve.</summary>
    private static double[]? SharesOfDeviants(
        FlockSettings flock,
        IReadOnlyList<double> grid,
        double common,
        RandomStream random
    )
    {
        if (grid.Count < 3 || flock.Agents < 2 * grid.Count)
        {
            return null;
        }

        var deviants = grid.Count * Math.Max(1, flock.Agents / (AgentsPerDeviant * grid.Count));
        var betas = flock.AllAt(common);
        for (var agent = 0; agent < deviants; agent++)
        {
            betas[agent] = grid[agent % grid.Count];
        }

        double[] Shares(int repeat) =>
            FlockEpisode.Run(flock, betas, MeasuredSteps(flock), random.Split(repeat), withShares: true).Shares;
        var episodes = Enumerable.Range(0, flock.Agents <= SmallFlock ? 2 : 1).Select(Shares).ToArray();
        double MeanAt(double beta) =>
            episodes.Average(shares => shares.Where((_, agent) => betas[agent] == beta).Average());
        return [.. grid.Select(MeanAt)];
    }
}
