using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>A number that a run is judged by.</summary>
/// <param name="Id">Its part in a claim's id.</param>
/// <param name="Name">Its name in a sentence.</param>
/// <param name="Of">Reads it from a run.</param>
internal sealed record MarlMeasure(string Id, string Name, Func<MarlCell, double> Of)
{
    public static MarlMeasure Final { get; } = new("final", "final return", cell => cell.FinalReturn);

    public static MarlMeasure Efficiency { get; } = new("efficiency", "sample efficiency", cell => cell.MeanReturn());
}

/// <summary>The runs of one learner, by contender and in the order of their seeds.</summary>
internal sealed class MarlScores(MarlAlgorithm algorithm, IEnumerable<MarlCell> cells, RandomStream random)
{
    private readonly ILookup<string, MarlCell> runs = cells
        .Where(cell => cell.Algorithm == algorithm)
        .ToLookup(cell => cell.Run.Name);

    public string Id => Setting.Format(algorithm);

    public string Learner => Id.ToUpperInvariant();

    public string[] Names => [.. runs.Select(contender => contender.Key)];

    public MarlCell[] this[string contender] => [.. runs[contender]];

    public Estimate Middle(string contender, Func<MarlCell, double> measure) => Middle(runs[contender].Select(measure));

    /// <summary>The interquartile mean of the differences within each seed.</summary>
    public Estimate Lead(string contender, string rival, MarlMeasure measure) =>
        Middle(runs[contender].Zip(runs[rival], (first, second) => measure.Of(first) - measure.Of(second)));

    public MarlStanding StandingOf(string contender)
    {
        var own = this[contender];
        var betas =
            contender == MarlField.NoiseFree ? [] : Tabular.Columns([.. own.Select(cell => cell.Run.FinalBetas)]);
        return new MarlStanding
        {
            FinalReturn = Middle(contender, MarlMeasure.Final.Of),
            SampleEfficiency = Middle(contender, MarlMeasure.Efficiency.Of),
            TrainingSteps = own.Average(cell => cell.TrainingSteps),
            CreditSteps = own.Average(cell => cell.CreditSteps),
            FinalBetas = Array.ConvertAll(betas, Statistics.GeometricMean),
        };
    }

    private Estimate Middle(IEnumerable<double> values) => Interquartile.Mean([.. values], random);
}
