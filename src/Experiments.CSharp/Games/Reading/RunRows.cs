using System.Text;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>Gathers the scores and seeds of a table's rows, however these say which coalition they are of.</summary>
internal sealed class RunRows
{
    private static readonly string[] SummaryWords = ["mean", "avg", "average", "median", "std", "sd", "min", "max"];
    private readonly TableReader table;
    private readonly IProgress<Notice>? notices;
    private readonly ScoreColumn[] scores;
    private readonly SampledColumn[] seedColumns;
    private readonly Dictionary<string, int> seeds = [];
    private readonly List<long> unscored = [];

    public RunRows(TableReader table, RunColumns columns, Repeats repeats, IProgress<Notice>? notices)
    {
        this.table = table;
        this.notices = notices;
        scores = Array.ConvertAll(columns.Scores, column => new ScoreColumn(table, column.Index, notices));
        seedColumns = columns.Seeds;
        Assembler = new TableAssembler(table.File, "line", notices) { Repeats = repeats };
    }

    public TableAssembler Assembler { get; }

    /// <summary>Moves to the next row that is a run, and not a header or a summary of runs.</summary>
    public bool Read()
    {
        while (table.Read())
        {
            if (!table.RepeatsHeader() && !IsSummary())
            {
                return true;
            }
        }

        return false;
    }

    public void Add(int mask)
    {
        for (var column = 0; column < scores.Length; column++)
        {
            if (scores[column].Read() is not { } score)
            {
                unscored.Add(table.Line);
            }
            else if (scores.Length == 1 && seedColumns.Length == 0)
            {
                Assembler.Add(mask, table.Line, score);
            }
            else
            {
                Assembler.Add(mask, table.Line, score, SeedOf(column));
            }
        }
    }

    public GameSource Finish(IReadOnlyList<string> names, RunSpelling spelling)
    {
        if (unscored.Count == 0)
        {
            return Assembler.Finish(names, spelling);
        }

        var others = unscored.Count > 1 ? $" and in {Words.Count(unscored.Count - 1, "more cell")}" : "";
        var absence = $"no score on line {unscored[0]}{others}";
        var source = Assembler.Finish(names, spelling with { Remark = $"{spelling.Remark} There is {absence}." });
        notices.Warn($"{table.File}: there is {absence}. Such runs are left out.");
        return source;
    }

    private bool IsSummary()
    {
        foreach (var column in seedColumns)
        {
            if (SummaryWords.Contains(table.Text(column.Index), StringComparer.OrdinalIgnoreCase))
            {
                var word = Words.Quote(table.Text(column.Index));
                notices.Warn(
                    $"{table.File}: rows with {word} for {Words.Quote(column.Name)} are no runs, and are left out."
                );
                return true;
            }
        }

        return false;
    }

    private int SeedOf(int scoreColumn)
    {
        var label = new StringBuilder().Append(scoreColumn);
        foreach (var column in seedColumns)
        {
            label.Append('\0').Append(table.Text(column.Index));
        }

        var key = label.ToString();
        seeds.TryAdd(key, seeds.Count);
        return seeds[key];
    }
}
