using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>What a contest records in each block of epochs.</summary>
internal enum Measure
{
    Score,
    Beta,
    Extra,
}

/// <summary>The saved runs of a contest over a stretch of its epochs, compared in pairs that share a seed.</summary>
internal sealed class Contest
{
    private readonly ILookup<string, ContenderRun> runs;
    private readonly int[] blockEnds;

    /// <summary>The blocks that lie in the stretch.</summary>
    private readonly int[] blocks;

    private Contest(ILookup<string, ContenderRun> runs, int[] blockEnds, int after, int until)
    {
        this.runs = runs;
        this.blockEnds = blockEnds;
        bool IsInside(int block) => blockEnds[block] > after && blockEnds[block] <= until;
        blocks = [.. Enumerable.Range(0, blockEnds.Length).Where(IsInside)];
        Names = [.. runs.Select(contender => contender.Key)];
    }

    public string[] Names { get; }

    public int Runs => runs[Names[0]].Count();

    /// <summary>The length of the whole contest.</summary>
    public int Epochs => blockEnds[^1];

    /// <summary>The last epoch of each block in the stretch.</summary>
    public int[] BlockEnds => Array.ConvertAll(blocks, block => blockEnds[block]);

    /// <summary>The fixed β with the highest mean. It names the best, but is not compared with.</summary>
    public string BestFixed => FixedNames.MaxBy(name => Scores(name).Average())!;

    public string WorstFixed => FixedNames.MinBy(name => Scores(name).Average())!;

    /// <summary>In each run, the score of the fixed β that did best in the other runs.</summary>
    public double[] BestFixedScores => field ??= ContestRules.BestElsewhere(FixedScores);

    /// <summary>In each run, the score of the fixed β that did worst in the other runs.</summary>
    public double[] WorstFixedScores => field ??= ContestRules.WorstElsewhere(FixedScores);

    public double Margin => ContestRules.Margin(BestFixedScores, WorstFixedScores);

    private IEnumerable<string> FixedNames => Names.Where(Contender.IsFixed);

    private double[][] FixedScores => [.. FixedNames.Select(name => Scores(name))];

    /// <summary>Over all epochs. Cells without a run of this contest are passed over.</summary>
    public static Contest Of(IEnumerable<ContestRun?> cells)
    {
        var held = cells.OfType<ContestRun>().ToArray();
        var byName = held.SelectMany(run => run.Contenders).ToLookup(contender => contender.Name);
        return new Contest(byName, held[0].BlockEnds, after: 0, until: int.MaxValue);
    }

    /// <summary>Whether a contender took part. Runs that an earlier release saved have no scout.</summary>
    public bool Has(string name) => runs.Contains(name);

    public Contest Between(int after, int until) => new(runs, blockEnds, after, until);

    /// <summary>The last quarter of the epochs up to the stretch's end.</summary>
    public Contest LastQuarter() => Between(BlockEnds[^1] * 3 / 4, BlockEnds[^1]);

    /// <summary>Each run's mean of a measure over the stretch.</summary>
    public double[] Scores(string name, Measure measure = Measure.Score)
    {
        double MeanOf(double[] series) => blocks.Sum(block => series[block] * LengthOf(block)) / blocks.Sum(LengthOf);
        return Array.ConvertAll(SeriesOf(name, measure), MeanOf);
    }

    public Estimate Mean(string name, Measure measure = Measure.Score) => Statistics.Mean(Scores(name, measure));

    /// <summary>The mean over the runs in each block of the stretch; for β, the geometric mean.</summary>
    public Estimate[] ByBlock(string name, Measure measure)
    {
        Func<double[], Estimate> average = measure == Measure.Beta ? Statistics.GeometricMean : Statistics.Mean;
        var columns = Tabular.Columns(SeriesOf(name, measure));
        return Array.ConvertAll(blocks, block => average(columns[block]));
    }

    /// <summary>For each agent, its final β in each run.</summary>
    public double[][] FinalBetas(string name) => Tabular.Columns([.. runs[name].Select(run => run.FinalBetas)]);

    public Estimate Difference(string first, string second) =>
        Statistics.PairedDifference(Scores(first), Scores(second));

    /// <summary>The team's geometric mean β at the end of the stretch.</summary>
    public Estimate LastBeta(string name) =>
        Statistics.GeometricMean([.. runs[name].Select(run => run.Beta[blocks[^1]])]);

    public Standing StandingOf(string name)
    {
        var scores = Scores(name);
        return new Standing(
            Statistics.Mean(scores),
            Statistics.PairedDifference(scores, BestFixedScores),
            Statistics.Compare(Margin, scores, BestFixedScores),
            LastBeta(name)
        );
    }

    public IReadOnlyDictionary<string, Standing> Standings() => Names.ToDictionary(name => name, StandingOf);

    private double LengthOf(int block) => blockEnds[block] - (block == 0 ? 0 : blockEnds[block - 1]);

    private double[][] SeriesOf(string name, Measure measure)
    {
        double[] Pick(ContenderRun run) =>
            measure switch
            {
                Measure.Score => run.Score,
                Measure.Beta => run.Beta,
                _ => run.Extra ?? throw new InvalidOperationException("The task has no second measure."),
            };

        return [.. runs[name].Select(Pick)];
    }
}
