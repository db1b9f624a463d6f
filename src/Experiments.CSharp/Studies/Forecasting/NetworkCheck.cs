using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using MathNet.Numerics.Statistics;
using Statistics = GtFep.Theory.Statistics;

namespace GtFep.Experiments.Studies;

/// <summary>Trains the paper's value network for each small coalition, and compares it with the direct values.</summary>
internal static class NetworkCheck
{
    private const int Training = 2000,
        HeldOut = 2000,
        Epochs = 100;
    private static readonly Claim Estimates = new(
        "value-network",
        "A small network trained on 2000 episodes estimates the value of each coalition of up to three.",
        "Methods, credit assignment",
        "no figure"
    );

    public static Coalition[] Coalitions(int agents) =>
        [
            .. Enumerable
                .Range(1, (1 << agents) - 1)
                .Select(mask => Coalition.FromMask((ulong)mask))
                .Where(coalition => coalition.Size <= 3),
        ];

    public static CellResult Run(FaultyTeam team, Coalition coalition, RandomStream random)
    {
        var episodes = team.Episodes(coalition, Training + HeldOut, random.Split("episodes"));
        (double Mean, double Spread) Scale(Func<TeamEpisode, double> read) =>
            episodes.Take(Training).Select(read).MeanStandardDeviation() is var (mean, spread) && spread > 0
                ? (mean, spread)
                : (mean, 1);
        var scales = episodes[0].Observation.Select((_, i) => Scale(episode => episode.Observation[i])).ToArray();
        var reward = Scale(episode => episode.Reward);
        var features = Array.ConvertAll(episodes, episode =>
            episode.Observation.Select((value, i) => (float)((value - scales[i].Mean) / scales[i].Spread)).ToArray()
        );
        var learning = random.Split("network").Split((int)coalition.Mask);
        var network = new ValueNetwork<float>(scales.Length, learning);
        network.Train(
            features,
            [.. episodes.Take(Training).Select(episode => (float)((episode.Reward - reward.Mean) / reward.Spread))],
            Epochs,
            learning
        );

        double[] direct = [.. episodes.Skip(Training).Select(episode => episode.Reward)];
        double[] predicted =
        [
            .. features.Skip(Training).Select(input => reward.Mean + (reward.Spread * network.Predict(input))),
        ];
        var miss = Statistics.PairedDifference(predicted, direct);
        var explained =
            1 - (predicted.Zip(direct, (a, b) => (a - b) * (a - b)).Average() / direct.PopulationVariance());
        return new CellResult
        {
            ["network"] = [coalition.Mask, direct.Average(), miss.Mean, miss.Low, miss.High, explained],
        };
    }

    public static void Analyse(FinishedStudy study, Findings findings)
    {
        var rows = study.Series("network");
        if (rows.Length == 0)
        {
            return;
        }

        var (direct, learned) = (
            rows.ToDictionary(row => (ulong)row[0], row => row[1]),
            rows.ToDictionary(row => (ulong)row[0], row => row[1] + row[2])
        );
        static double RootMeanSquare(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));
        static double[] Dividends(Dictionary<ulong, double> values) =>
            [
                .. values
                    .Keys.Select(Coalition.FromMask)
                    .Where(coalition => coalition.Size > 1)
                    .Select(coalition =>
                        Harsanyi.Dividend(coalition, Game.FromFunction(10, part => values.GetValueOrDefault(part.Mask)))
                    ),
            ];
        var size = RootMeanSquare(direct.Values);
        var (valueError, chance) = (
            RootMeanSquare(rows.Select(row => row[2])) / size,
            RootMeanSquare(rows.Select(row => row[4] - row[2])) / size
        );
        var (dividendError, dividendSize) =
            rows.Length < 2
                ? (double.NaN, double.NaN)
                : (
                    RootMeanSquare(Dividends(learned).Zip(Dividends(direct), (a, b) => a - b)),
                    RootMeanSquare(Dividends(direct))
                );
        var measured =
            $"on {Words.Count(rows.Length, "coalition")}, it misses the direct values by {Words.Percent(valueError)} ± {Words.Percent(chance)} of their size (tolerance 10%); "
            + $"it misses dividends of size {Words.Number(dividendSize, 2)} by {Words.Number(dividendError, 2)}";
        findings.Ledger.Add(
            new LedgerRow(
                Estimates,
                measured,
                size == 0
                    ? Verdict.NoEffect
                    : LedgerRow.IsPositive(
                        new Estimate(0.1 - valueError, 0.1 - valueError - chance, 0.1 - valueError + chance)
                    )
            )
        );
        double[] x = [.. direct.Values];
        findings.Exhibits.Add(
            new Figure(
                "Value network against direct values",
                $"One network per coalition, scored on {HeldOut} unseen episodes, with 95% intervals. Median R² per episode: {Words.Number(rows.Select(row => row[5]).Median(), 2)}.",
                $"direct value ({ForecastTasks.CreditUnit(study)})",
                "network's value",
                [
                    Series.Of(
                        "coalitions",
                        x,
                        [.. rows.Select(row => new Estimate(row[1] + row[2], row[1] + row[3], row[1] + row[4]))],
                        SeriesStyle.Points
                    ),
                    new Series("equal", [x.Min(), x.Max()], [x.Min(), x.Max()], SeriesStyle.Dashed),
                ]
            )
        );
        findings.Json["network"] = new
        {
            Coalitions = rows.Length,
            RelativeValueError = valueError,
            DividendError = dividendError,
            DividendSize = dividendSize,
        };
    }
}
