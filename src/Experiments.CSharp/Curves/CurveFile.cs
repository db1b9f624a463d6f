using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Curves;

/// <summary>A curve from a file, tested.</summary>
/// <param name="Curve">The curve, with its peak test.</param>
/// <param name="Noise">What the noise was judged from, in words.</param>
public sealed record MeasuredCurve(PrecisionCurve Curve, string Noise);

/// <summary>Reads a table with the columns beta and value, and perhaps run, as <c>gtfep peak</c> does.</summary>
public static class CurveFile
{
    private const int FewestBetas = 3;
    private const int MostBetas = 1000;
    private const double LargestNumber = 1e50;
    private const string Expected = "the columns beta and value, and perhaps run";
    private static readonly string[] BetaNames = ["beta", "β", "precision"];
    private static readonly string[] ValueNames = ["value", "credit", "reward", "score", "mean"];

    /// <summary>Reads a curve and puts it to the peak test.</summary>
    /// <param name="path">The file.</param>
    /// <param name="encoding">Its code page, if it is not Unicode.</param>
    /// <param name="seed">The seed of the vertex's bootstrap interval.</param>
    /// <param name="progress">Hears of what was assumed.</param>
    /// <exception cref="InputException">The file is no curve; the message names line and cause.</exception>
    public static MeasuredCurve Read(
        string path,
        string? encoding = null,
        ulong seed = 1,
        IProgress<Notice>? progress = null
    ) => Parse(path, TextFile.ReadUtf8(path, encoding, progress), seed, progress);

    internal static MeasuredCurve Parse(
        string path,
        ReadOnlyMemory<byte> text,
        ulong seed,
        IProgress<Notice>? progress = null
    )
    {
        TextLimits.CheckFields(path, text.Span);
        TextLimits.CheckLines(path, text.Span);
        var points = ReadPoints(path, text);
        if (points.Count < FewestBetas)
        {
            throw InputException.In(
                path,
                $"the curve has {points.Count} different β, and a peak needs at least 3. Add more rows."
            );
        }

        var firstRuns = points.Values.First().Keys;
        var paired = points.Values.All(runs => runs.Keys.SequenceEqual(firstRuns));
        if (!paired && points.Values.Skip(1).Any(runs => runs.Keys.Intersect(firstRuns).Any()))
        {
            progress.Warn($"{path}: not every run has every β, so the runs are not paired.");
        }

        double[][] samples = [.. points.Values.Select(runs => runs.Samples(paired))];
        var curve = new PrecisionCurve([.. points.Keys], samples, new RandomStream(seed), paired);
        return new MeasuredCurve(curve, SourceOfNoise(samples, paired));
    }

    private static string SourceOfNoise(double[][] samples, bool paired)
    {
        if (samples.Any(values => values.Length == 1))
        {
            return "the curve's roughness";
        }

        return paired ? "paired runs" : "independent repeats";
    }

    private static bool IsHeader(IReadOnlyList<string> names)
    {
        var keys = names.Select(TableHeader.Key).ToArray();
        return keys.Any(BetaNames.Contains) && keys.Any(ValueNames.Contains);
    }

    private static SortedDictionary<double, Readings> ReadPoints(string path, ReadOnlyMemory<byte> text)
    {
        using var table = new TableReader(path, text, IsHeader, Expected);
        var betaColumn = table.Find(BetaNames);
        var valueColumn = table.Find(ValueNames);
        var runColumn = table.Find("run", "seed", "replicate");
        var points = new SortedDictionary<double, Readings>();
        while (table.Read())
        {
            var beta = table.Number(betaColumn);
            var value = table.Number(valueColumn);
            if (Math.Max(Math.Abs(beta), Math.Abs(value)) > LargestNumber)
            {
                throw table.Error("the number is beyond the limit of 1e50. Rescale the column.");
            }

            if (points.TryAdd(beta, []) && points.Count > MostBetas)
            {
                throw table.Error($"there are more than {MostBetas} different β. Round them to a grid.");
            }

            var run = RunName(table, runColumn);
            if (!points[beta].TryAdd(run, new Reading(value, table.Line)))
            {
                throw table.Error(
                    $"run {Words.Quote(run)} has this β on line {points[beta][run].Line} already. "
                        + "Remove one row, or leave out the run column."
                );
            }
        }

        return points;
    }

    private static string RunName(TableReader table, int column)
    {
        var name = column < 0 ? $"{table.Line}" : table.Text(column);
        // Spreadsheets turn 12 into 12.0.
        return name.EndsWith(".0", StringComparison.Ordinal) ? name[..^2] : name;
    }

    private sealed record Reading(double Value, long Line);

    /// <summary>The readings at one β, by the name of their run.</summary>
    private sealed class Readings() : SortedDictionary<string, Reading>(StringComparer.Ordinal)
    {
        /// <summary>Sorting unpaired values keeps the bootstrap independent of the order of the rows.</summary>
        public double[] Samples(bool paired)
        {
            var values = Values.Select(reading => reading.Value);
            return paired ? [.. values] : [.. values.Order()];
        }
    }
}
