using GtFep.Experiments.Flocking;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The settings of <see cref="Catalogue.Swarm"/>.</summary>
public sealed record SwarmSettings : ProtocolSettings
{
    /// <summary>Simulated flocks on which the estimator is tried.</summary>
    [RunsSetting]
    public int Runs { get; init; } = 20;

    /// <summary>How far neighbours reach in the recording; if null, three median nearest-neighbour distances.</summary>
    [Setting("how far neighbours reach; auto is three median nearest-neighbour distances", Least = 1e-9, Most = 1e12)]
    public double? Radius { get; init; }
}

/// <summary>A simulated flock whose precisions are known and never change.</summary>
/// <param name="Planted">Each agent's β.</param>
/// <param name="Found">Its estimate, with the true radius.</param>
/// <param name="Recovery">Their rank correlation.</param>
/// <param name="RecoveryWithGuessedRadius">The same with the radius that a recording would get.</param>
/// <param name="Artefact">The correlation of spread with order, which can only be the estimator's own.</param>
internal sealed record PlantedFlock(
    double[] Planted,
    Estimate[] Found,
    double Recovery,
    double RecoveryWithGuessedRadius,
    double Artefact
);

/// <summary>The estimates on a recording, its placebos' spreads, and how far anyone follows a neighbour.</summary>
internal sealed record RecordedGroup(
    IndividualPrecision[] Individuals,
    PeriodSpread[] Periods,
    double Radius,
    double[][]? Placebos = null,
    Estimate? Following = null
);

/// <summary>Either one simulated flock, or the recording.</summary>
internal sealed record SwarmCell(PlantedFlock? Planted = null, RecordedGroup? Recorded = null);

/// <summary>
/// The paper's proposed next step: precisions estimated from tracks, and their spread against the order.
/// </summary>
internal sealed class SwarmExperiment : Experiment<SwarmSettings, SwarmCell, SwarmFindings>
{
    public const int Agents = 40;
    public const int Steps = 2000;

    /// <summary>From 1 to 32, evenly spaced in their logarithm.</summary>
    private static readonly double[] PlantedBetas =
    [
        .. Enumerable.Range(0, Agents).Select(agent => Math.Pow(32, agent / (Agents - 1.0))),
    ];

    public override string Name => "swarm";

    public override string Title => "Precision in real groups";

    public override string Method =>
        "Each individual's effective β is estimated from how its heading follows its neighbours'. Paper: from the "
        + "scatter about their mean heading, so perception noise, intrinsic noise and tracking error cannot be told "
        + "apart. Calibrated: from the weight it gives them, so only the ratio of β to its inertia is found, and not "
        + "the true precision τ. Neither tells following from a shared cause, such as a wall or a dog. The estimator "
        + "is first tried on simulated flocks, whose precisions never change; a link with order that appears there is "
        + "an artefact. So a recording is judged against placebos made from its own turns, shuffled in time.";

    public override DataUse Data => DataUse.OptionalTracks;

    internal override SwarmCell Upgrade(Version1Cell cell) => Version1Cells.Swarm(cell);

    protected override CellPlan<SwarmCell> Plan(SwarmSettings settings, StudyInputs inputs)
    {
        var swarm = inputs.HasTracks ? Swarm.From(inputs.Tracks, settings.Radius) : null;
        SwarmCell RunCell(int cell) =>
            cell < settings.Runs
                ? new(Planted: Simulate(settings.Protocol, inputs.Random.Split(cell)))
                : new(Recorded: Fit(swarm!, inputs.Tracks.Names, settings.Protocol, inputs.Random.Split("recorded")));
        return new(settings.Runs + (swarm is null ? 0 : 1), RunCell);
    }

    protected override SwarmFindings Judge(FinishedStudy<SwarmSettings, SwarmCell> study) =>
        new SwarmJudge(study).Findings();

    private static PlantedFlock Simulate(Protocol protocol, RandomStream random)
    {
        var flock = new FlockSettings(
            Agents,
            Math.Sqrt(Agents),
            Steps,
            Noise: 0.1,
            protocol == Protocol.Paper ? null : 2
        );
        var places = new List<Point[]>();
        void Record(int step, FlockEnvironment world) =>
            places.Add(Array.ConvertAll(world.Birds.ToArray(), bird => bird.Place));
        FlockEpisode.Run(flock, PlantedBetas, 1, random, afterStep: Record);

        var knowing = new PrecisionFit(Swarm.From(places, flock.Box, 1), protocol);
        var guessing = new PrecisionFit(Swarm.From(places, flock.Box, null), protocol);
        var found = EstimatesOfAll(knowing, random);
        var artefact = SwarmSpreadJudge.SpreadAgainstOrder(guessing.OverTime()).Mean;
        return new PlantedFlock(
            PlantedBetas,
            found,
            Recovery(found),
            Recovery(EstimatesOfAll(guessing, random)),
            artefact
        );
    }

    /// <summary>An agent that was seen too little ranks last.</summary>
    private static Estimate[] EstimatesOfAll(PrecisionFit fit, RandomStream random) =>
        [.. Enumerable.Range(0, Agents).Select(agent => fit.Of(agent, random.Split(agent)) ?? new Estimate(0, 0, 0))];

    private static double Recovery(Estimate[] found) =>
        Statistics.RankCorrelation(PlantedBetas, Array.ConvertAll(found, estimate => estimate.Mean));

    private static RecordedGroup Fit(Swarm swarm, IReadOnlyList<string> names, Protocol protocol, RandomStream random)
    {
        var fit = new PrecisionFit(swarm, protocol);
        var individuals = new List<IndividualPrecision>();
        foreach (var (individual, name) in names.Index())
        {
            if (fit.Of(individual, random) is { } beta)
            {
                individuals.Add(IndividualPrecision.Of(name, beta));
            }
        }

        var periods = fit.OverTime();
        var placebos = new SwarmPlacebo(swarm, protocol).Spreads(periods, random.Split("placebo"));
        return new RecordedGroup([.. individuals], periods, swarm.Radius, placebos, swarm.Following());
    }
}
