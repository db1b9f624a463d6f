using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Studies;
using GtFep.Theory;

namespace GtFep.Experiments.Runs;

/// <summary><c>gtfep peak</c>: the peak test on a user's own curve.</summary>
internal static class PeakCommand
{
    private const int MostBetas = 1000;
    private static readonly string[] BetaNames = ["beta", "β", "precision"];
    private static readonly string[] ValueNames = ["value", "credit", "reward", "score", "mean"];

    public static void Run(string path, string? encoding, ulong seed, bool json)
    {
        var (curve, noise) = Read(path, TextFile.ReadUtf8(path, encoding), seed);
        if (json)
        {
            var document = new OrderedDictionary<string, object?>();
            curve.AddTo(document);
            document["noise"] = noise;
            JsonOutput.Print(document);
            return;
        }

        Console.WriteLine($"{"β", 10}  mean [95% interval]");
        foreach (var (beta, point) in curve.Betas.Zip(curve.Test.Points))
        {
            Console.WriteLine($"{Words.Number(beta), 10}  {Words.Cell(point)}");
        }

        Console.WriteLine(
            $"\nPeak test:      {curve.ShapeInWords}\nQuadratic fit:  {curve.FitInWords} (a curve that only rises has a vertex too)\nNoise from:     {noise}"
        );
    }

    public static (PrecisionCurve Curve, string Noise) Read(string path, ReadOnlyMemory<byte> text, ulong seed)
    {
        static bool Has(IReadOnlyList<string> names, string[] wanted) =>
            names.Select(TableHeader.Key).Intersect(wanted).Any();
        using var table = new TableReader(
            path,
            text,
            names => Has(names, BetaNames) && Has(names, ValueNames),
            "the columns beta and value, and perhaps run"
        );
        var (betaColumn, valueColumn, runColumn) = (
            table.Find(BetaNames),
            table.Find(ValueNames),
            table.Find("run", "seed", "replicate")
        );
        var points = new SortedDictionary<double, SortedDictionary<string, (double Value, long Line)>>();
        while (table.Read())
        {
            var (beta, value) = (table.Number(betaColumn), table.Number(valueColumn));
            if (Math.Max(Math.Abs(beta), Math.Abs(value)) > 1e50)
            {
                throw table.Error("the number is beyond the limit of 1e50. Rescale the column.");
            }

            if (!points.TryGetValue(beta, out var runs))
            {
                points[beta] = runs =
                    points.Count < MostBetas
                        ? new(StringComparer.Ordinal)
                        : throw table.Error($"there are more than {MostBetas} different β. Round them to a grid.");
            }

            var run = runColumn < 0 ? $"{table.Line}" : table.Text(runColumn);
            run = run.EndsWith(".0", StringComparison.Ordinal) ? run[..^2] : run;
            if (!runs.TryAdd(run, (value, table.Line)))
            {
                throw table.Error(
                    $"run {Words.Quote(run)} has this β on line {runs[run].Line} already. Remove one row, or leave out the run column."
                );
            }
        }

        if (points.Count < 3)
        {
            throw InputException.In(
                path,
                $"the curve has {points.Count} different β, and a peak needs at least 3. Add more rows."
            );
        }

        var names = points.Values.First().Keys;
        var paired = points.Values.All(runs => runs.Keys.SequenceEqual(names));
        if (!paired && points.Values.Skip(1).Any(runs => runs.Keys.Intersect(names).Any()))
        {
            Notices.Warn($"{path}: not every run has every β, so the runs are not paired.");
        }

        // Sorting unpaired values keeps the bootstrap independent of the order of the rows.
        double[][] samples =
        [
            .. points
                .Values.Select(runs => runs.Values.Select(entry => entry.Value))
                .Select(values => (paired ? values : values.Order()).ToArray()),
        ];
        var noise =
            samples.Any(values => values.Length == 1) ? "the curve's roughness"
            : paired ? "paired runs"
            : "independent repeats";
        return (new PrecisionCurve([.. points.Keys], samples, new RandomStream(seed), paired), noise);
    }
}
