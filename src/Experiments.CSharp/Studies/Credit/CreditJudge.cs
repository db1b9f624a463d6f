using System.Text.Json.Serialization;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>How one credit method did.</summary>
/// <param name="FinalError">The validation error after the last epoch.</param>
/// <param name="MissFromShapley">The root mean square miss of one estimate from the exact Shapley values.</param>
public sealed record MethodScore(Estimate FinalError, Estimate MissFromShapley);

/// <summary>What <see cref="Catalogue.Credit"/> finds.</summary>
public sealed record CreditFindings : StudyFindings
{
    internal CreditFindings() { }

    /// <summary>Each credit method's score, by name.</summary>
    public required IReadOnlyDictionary<string, MethodScore> Methods { get; init; }

    /// <summary>The value networks' accuracy; null where none was trained.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public NetworkAccuracy? Network { get; init; }

    /// <summary>The mean dividend of each kind of pair, such as "opposed"; null under the paper protocol.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, Estimate>? PairDividends { get; init; }
}

internal sealed class CreditJudge
{
    private const int EarlyEpochs = 10;

    private static readonly Claim Best = Claim.OfPaper(
        "harsanyi-best",
        "Harsanyi credit gives a lower validation error than uniform credit, "
            + "difference rewards and permutation Shapley.",
        "Results; S8, Table 2",
        "0.00024849 against 0.00024863 to 0.00024870"
    );

    private static readonly Claim Faster = Claim.OfPaper(
        "harsanyi-faster",
        "Harsanyi credit converges faster than those three.",
        "Results, synergy-aware credit",
        "considerably faster"
    );

    private static readonly Claim PairsSuffice = Claim.OfPaper(
        "pairwise-best",
        "Pairwise dividends alone already beat those three.",
        "Methods, credit assignment",
        "no figure"
    );

    private readonly FinishedStudy<CreditSettings, CreditCell> study;
    private readonly MethodComparison[] comparisons;
    private readonly ILookup<string, MethodRun> runs;
    private readonly ForecastUnits units;

    public CreditJudge(FinishedStudy<CreditSettings, CreditCell> study)
    {
        this.study = study;
        comparisons = [.. study.Cells.Select(cell => cell.Methods).OfType<MethodComparison>()];
        runs = comparisons.SelectMany(comparison => comparison.Methods).ToLookup(run => run.Name);
        units = ForecastUnits.Of(study.Settings.Protocol, study.Data!);
    }

    private IEnumerable<string> Names => runs.Select(method => method.Key);

    private int LastEpoch => study.Settings.Epochs;

    private string Sample
    {
        get
        {
            var players = comparisons[0].Players;
            return $"{players} agents, {CreditMethod.Budget(players)} evaluations per estimate, "
                + $"{Words.Count(comparisons.Length, "run")} paired by seed.";
        }
    }

    public CreditFindings Findings()
    {
        NetworkFit[] fits = [.. study.Cells.Select(cell => cell.Network).OfType<NetworkFit>()];
        PairSample[] samples = [.. study.Cells.Select(cell => cell.Pairs).OfType<PairSample>()];
        var networks = fits.Length > 0 ? new NetworkJudge(fits) : null;
        var pairs = samples.Length > 0 ? new PairJudge(samples) : null;

        List<LedgerRow> ledger = [.. MethodRows()];
        List<Exhibit> exhibits = [ErrorFigure(), MethodTable()];
        if (networks is not null)
        {
            ledger.Add(networks.Row());
            exhibits.Add(networks.Draw(units.Credit));
        }

        ledger.AddRange(pairs?.Rows() ?? PairJudge.WithoutPairs());
        exhibits.AddRange(pairs?.Figures(units.Credit) ?? []);
        return new CreditFindings
        {
            Ledger = ledger,
            Exhibits = exhibits,
            Methods = Names.ToDictionary(name => name, name => new MethodScore(ErrorAt(LastEpoch, name), Miss(name))),
            Network = networks?.Accuracy,
            PairDividends = pairs?.Means,
        };
    }

    private double[] Each(string method, Func<MethodRun, double> measure) => [.. runs[method].Select(measure)];

    private Estimate ErrorAt(int epoch, string method) => Statistics.Mean(Each(method, run => run.Errors[epoch]));

    private Estimate Miss(string method) => Statistics.Mean(Each(method, run => run.Miss));

    private LedgerRow[] MethodRows()
    {
        static double Final(MethodRun run) => run.Errors[^1];
        static double Early(MethodRun run) => run.Errors.Skip(1).Take(EarlyEpochs).Average();
        return
        [
            Lowest(Best, CreditMethod.Harsanyi, "final error", Final),
            Lowest(Faster, CreditMethod.Harsanyi, "error in the first ten epochs", Early),
            Lowest(PairsSuffice, CreditMethod.Pairwise, "final error", Final),
        ];
    }

    private LedgerRow Lowest(Claim claim, CreditMethod method, string measure, Func<MethodRun, double> error)
    {
        var own = Each(method.Name, error);
        var leads = CreditMethod
            .Rivals.Select(rival => Statistics.PairedDifference(Each(rival.Name, error), own))
            .ToArray();
        var parts = CreditMethod.Rivals.Zip(leads, (rival, lead) => $"{rival.Name} by {Words.Cell(lead)}");
        return new LedgerRow(
            claim,
            $"{measure} is lower than with {string.Join("; ", parts)}",
            Verdicts.AllPositive(leads)
        );
    }

    private Figure ErrorFigure()
    {
        var epochs = Enumerable.Range(0, LastEpoch + 1).ToArray();
        var x = Array.ConvertAll(epochs, epoch => (double)epoch);
        Series Line(string method) => Series.Of(method, x, Array.ConvertAll(epochs, epoch => ErrorAt(epoch, method)));
        var yLabel = $"mean distance ({units.Error})";
        return new Figure("Validation error by epoch", Sample, "epoch", yLabel, [.. Names.Select(Line)]);
    }

    private Table MethodTable()
    {
        int[] shown = [.. new[] { 0, LastEpoch / 3, 2 * LastEpoch / 3, LastEpoch }.Distinct()];
        object?[] Row(string method) => [method, .. shown.Select(epoch => ErrorAt(epoch, method)), Miss(method)];
        var caption =
            $"Validation error in {units.Error}. The last column is the root mean square miss of one estimate, "
            + $"in {units.Credit}, from the exact Shapley values of all the episodes drawn. {Sample}";
        string[] columns = ["method", .. shown.Select(epoch => $"epoch {epoch}"), "miss from Shapley"];
        return new Table("Credit methods compared", caption, columns, [.. Names.Select(Row)]);
    }
}
