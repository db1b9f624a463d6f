using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>How far controllers that start at the sweep's least β get towards the reward of its best.</summary>
internal sealed class GapClosed
{
    public const string Title = "How much of the gap each controller closes";

    private readonly Contest late;
    private readonly PrecisionCurve sweep;
    private readonly double[] atStart;
    private readonly double[] atBest;

    public GapClosed(Contest fromBadStart, PrecisionCurve sweep)
    {
        this.sweep = sweep;
        late = fromBadStart.LastQuarter();
        // The sweep has more seeds; these are the ones that the controllers met too.
        atStart = sweep.Samples[0][..late.Runs];
        atBest = ContestRules.BestElsewhere([.. sweep.Samples])[..late.Runs];
        Percent = late.Names.ToDictionary(name => name, PercentOf);
    }

    public IReadOnlyDictionary<string, Estimate> Percent { get; }

    public Table Tabulate()
    {
        object?[] Row(string name) => [name, late.Mean(name), Percent[name], late.LastBeta(name)];
        var caption =
            $"Each starts at the badly chosen β = {Words.Number(sweep.Betas[0])}, whose reward is "
            + $"{Words.Number(atStart.Average())}; the best fixed β, {Words.Number(sweep.Betas[sweep.Best])}, earns "
            + $"{Words.Number(atBest.Average())}. A controller gets {late.Epochs} readings of credit in all. "
            + $"{Words.Count(late.Runs, "seed")}; Fieller's 95% intervals.";
        string[] columns = ["controller", "reward", "gap closed (%)", "final β"];
        return new Table(Title, caption, columns, [.. late.Names.Select(Row)]);
    }

    private Estimate PercentOf(string name)
    {
        double[] gained = [.. late.Scores(name).Zip(atStart, (reward, start) => 100 * (reward - start))];
        double[] gap = [.. atBest.Zip(atStart, (best, start) => best - start)];
        return Statistics.Ratio(gained, gap);
    }
}
