using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>All the runs of the credit methods and their controls in one kind of team, paired by seed.</summary>
internal sealed class MethodRuns(MethodComparison[] comparisons, Sensors sensors)
{
    private readonly ILookup<string, MethodRun> runs = comparisons
        .SelectMany(comparison => comparison.Methods.Concat(comparison.Controls ?? []))
        .ToLookup(run => run.Name);

    public Sensors Sensors => sensors;

    public int Count => comparisons.Length;

    public int Players => comparisons[0].Players;

    public int LastEpoch => comparisons[0].Methods[0].Errors.Length - 1;

    /// <summary>The epochs of the paper's table: the start, and the end of each third.</summary>
    public int[] Checkpoints => [.. new[] { 0, LastEpoch / 3, 2 * LastEpoch / 3, LastEpoch }.Distinct()];

    /// <summary>The methods, without the controls.</summary>
    public IEnumerable<string> Names => comparisons[0].Methods.Select(run => run.Name);

    public bool HasControls => comparisons[0].Controls is not null;

    /// <summary>The error at equal weights, of which margins and leads are shares.</summary>
    public double StartingError => ErrorAt(0, CreditMethod.Uniform.Name).Mean;

    public Dictionary<string, MethodScore> Scores =>
        Names.ToDictionary(name => name, name => new MethodScore(ErrorAt(LastEpoch, name), Miss(name)));

    public static double Final(MethodRun run) => run.Errors[^1];

    public double[] Each(string method, Func<MethodRun, double> measure) => [.. runs[method].Select(measure)];

    public Estimate ErrorAt(int epoch, string method) => Statistics.Mean(Each(method, run => run.Errors[epoch]));

    public Estimate Miss(string method) => Statistics.Mean(Each(method, run => run.Miss));

    /// <summary>By how much a method's error is lower than a rival's.</summary>
    public Estimate Lead(CreditMethod method, CreditMethod rival, Func<MethodRun, double> error) =>
        Statistics.PairedDifference(Each(rival.Name, error), Each(method.Name, error));
}
