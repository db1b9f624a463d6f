using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>
/// The saved runs of <see cref="Contender.Play"/>, compared in pairs that share a seed, over the epochs after
/// <c>from</c> and up to <c>to</c>. The margin of equivalence is a tenth of the gap between the best and the worst fixed β.
/// </summary>
internal sealed class Contest
{
    private readonly FinishedStudy study;
    private readonly string scenario;
    private readonly int[] blocks;

    public Contest(FinishedStudy study, string scenario = "", double from = 0, double to = double.MaxValue)
    {
        (this.study, this.scenario) = (study, scenario);
        Epochs = study.Series($"{scenario}epochs")[0];
        blocks = [.. Enumerable.Range(0, Epochs.Length).Where(block => Epochs[block] > from && Epochs[block] <= to)];
        Names =
        [
            .. study
                .Cells.SelectMany(cell => cell.Numbers.Keys)
                .Distinct()
                .Where(key =>
                    key.StartsWith(scenario, StringComparison.Ordinal)
                    && key.EndsWith("/score", StringComparison.Ordinal)
                )
                .Select(key => key[scenario.Length..^"/score".Length]),
        ];
    }

    public double[] Epochs { get; }

    public string[] Names { get; }

    public int Runs => study.Series($"{scenario}epochs").Length;

    public string BestFixed => Fixed.MaxBy(name => Scores(name).Average())!;

    private IEnumerable<string> Fixed =>
        Names.Where(name => name.StartsWith(Contender.FixedPrefix, StringComparison.Ordinal));

    private string WorstFixed => Fixed.MinBy(name => Scores(name).Average())!;

    private double Margin => 0.1 * Difference(BestFixed, WorstFixed).Mean;

    /// <summary>Each run's mean of a measure over the contest's epochs.</summary>
    public double[] Scores(string name, string measure = "score")
    {
        double Length(int block) => Epochs[block] - (block == 0 ? 0 : Epochs[block - 1]);
        return Array.ConvertAll(study.Series($"{scenario}{name}/{measure}"), series =>
            blocks.Sum(block => series[block] * Length(block)) / blocks.Sum(Length)
        );
    }

    public Estimate Difference(string first, string second) =>
        Statistics.PairedDifference(Scores(first), Scores(second));

    /// <summary>The team's geometric mean β at the contest's last epoch.</summary>
    public Estimate LastBeta(string name) =>
        Statistics.GeometricMean(study.Values($"{scenario}{name}/beta", blocks[^1]));

    /// <summary>On the claim that a contender does as well as the best fixed β.</summary>
    public LedgerRow Comparable(Claim claim, string name, string measure)
    {
        var difference = Difference(name, BestFixed);
        var verdict =
            Runs < 2 ? Verdict.Inconclusive
            : Difference(BestFixed, WorstFixed) is { Low: <= 0 } gap
                ? (gap.High < 0.01 * Math.Abs(Scores(BestFixed).Average()) ? Verdict.NoEffect : Verdict.Inconclusive)
            : Compare(name) is Comparison.Equivalent || difference.Low > -Margin ? Verdict.Supported
            : difference.High < -Margin ? Verdict.NotSupported
            : Verdict.Inconclusive;
        return new LedgerRow(
            claim,
            $"{measure} minus that of {BestFixed}: {Words.Cell(difference)}, margin ±{Words.Number(Margin, 2)}; final β {Words.Cell(LastBeta(name))}",
            verdict
        );
    }

    /// <summary>On the claim that a contender does better than each of some others.</summary>
    public LedgerRow Beats(Claim claim, string name, IReadOnlyList<string> others, string lead)
    {
        var differences = others.Select(other => Difference(name, other)).ToArray();
        return new LedgerRow(
            claim,
            $"{lead} {string.Join("; ", others.Zip(differences, (other, difference) => $"{other}: {Words.Cell(difference)}"))}",
            LedgerRow.AllPositive(differences)
        );
    }

    public Figure Draw(string title, string measure, string yLabel, string xLabel = "epoch", double xScale = 1)
    {
        var x = Array.ConvertAll(blocks, block => Epochs[block] * xScale);
        var series = Names.Select(name =>
        {
            var columns = study.Columns($"{scenario}{name}/{measure}");
            return Series.Of(
                name,
                x,
                [
                    .. blocks.Select(block =>
                        measure == "beta" ? Statistics.GeometricMean(columns[block]) : Statistics.Mean(columns[block])
                    ),
                ],
                Fixed.Contains(name) ? SeriesStyle.Dashed : SeriesStyle.Line
            );
        });
        return new Figure(title, $"Means of {Words.Count(Runs, "run")} with 95% bands.", xLabel, yLabel, [.. series])
        {
            LogY = measure == "beta",
        };
    }

    public Table Tabulate(string title, string measure, string? extra = null)
    {
        var best = BestFixed;
        object?[] Row(string name) =>
            [
                name,
                Statistics.Mean(Scores(name)),
                name == best ? "" : Difference(name, best),
                name == best ? "best fixed" : Compare(name).ToString().ToLowerInvariant(),
                LastBeta(name),
                .. extra is null ? [] : new object[] { Statistics.Mean(Scores(name, "extra")) },
            ];
        return new Table(
            title,
            $"{Words.Count(Runs, "run")}, paired by seed. \"Equivalent\": two one-sided tests at 5% put the difference inside ±{Words.Number(Margin, 2)}, a tenth of the gap between {best} and {WorstFixed}.",
            [
                "controller",
                measure,
                "minus best fixed",
                "comparison",
                "final β",
                .. extra is null ? [] : new[] { extra },
            ],
            [.. Names.Select(Row)]
        );
    }

    public object Json() =>
        Names.ToDictionary(
            name => name,
            name => new
            {
                Score = Statistics.Mean(Scores(name)),
                MinusBestFixed = Difference(name, BestFixed),
                Comparison = Compare(name),
                FinalBeta = LastBeta(name),
            }
        );

    private Comparison Compare(string name) => Statistics.Compare(Margin, Scores(name), Scores(BestFixed));
}
