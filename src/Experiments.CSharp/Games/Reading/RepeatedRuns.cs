using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>One measurement of a coalition, with the number of its seed where the table has seeds.</summary>
internal readonly record struct Run(int Mask, int? Seed, double Value);

/// <summary>Makes a game from the means of repeated runs, and keeps the runs for its standard errors.</summary>
internal static class RepeatedRuns
{
    public static GameSource Average(
        string file,
        IReadOnlyList<string> names,
        IEnumerable<Run> runs,
        IProgress<Notice>? notices
    )
    {
        var readings = new double[1 << names.Count][];
        Array.Fill(readings, []);
        int?[]? commonSeeds = null;
        var arePaired = true;
        var copies = 0;
        foreach (var group in runs.GroupBy(run => run.Mask))
        {
            // The same seed with the same score is one run, logged twice.
            Run[] own = group.First().Seed is null ? [.. group] : [.. group.Distinct().OrderBy(run => run.Seed)];
            copies += group.Count() - own.Length;
            readings[group.Key] = Array.ConvertAll(own, run => run.Value);
            if (own.Length > 1)
            {
                var seeds = Array.ConvertAll(own, run => run.Seed);
                commonSeeds ??= seeds;
                arePaired &= seeds.SequenceEqual(commonSeeds) && seeds.Distinct().Count() == seeds.Length;
            }
        }

        if (copies > 0)
        {
            notices.Warn($"{file}: rows alike in coalition, seed and score count once, which leaves out {copies}.");
        }

        var means = Array.ConvertAll(readings, values => values.Length == 0 ? 0 : values.Average());
        var source = GameSource.OfTable(names, means);
        if (commonSeeds is null)
        {
            return source;
        }

        notices.Warn($"{file}: {Describe(readings, arePaired)}");
        return source with { Readings = new Readings(coalition => readings[coalition.Mask], arePaired) };
    }

    private static string Describe(double[][] readings, bool arePaired)
    {
        var counts = readings.Select(values => values.Length).Where(count => count > 0).ToArray();
        var range = counts.Min() == counts.Max() ? $"{counts[0]}" : $"{counts.Min()} to {counts.Max()}";
        var relation = arePaired ? "paired by seed" : "taken as independent";
        return $"each coalition's value is the mean of its {range} runs, which are {relation}.";
    }
}
