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

/// <summary>Five credit methods at equal cost, the table of S8, the value network and the pair dividends.</summary>
internal sealed class CreditExperiment : Experiment
{
    private const double LeastWeight = 0.02;
    private static readonly Claim Best = new(
        "harsanyi-best",
        "Harsanyi credit gives a lower validation error than uniform credit, difference rewards and permutation Shapley.",
        "Results; S8, Table 2",
        "0.00024849 against 0.00024863 to 0.00024870"
    );
    private static readonly Claim Faster = new(
        "harsanyi-faster",
        "Harsanyi credit converges faster than those three.",
        "Results, synergy-aware credit",
        "considerably faster"
    );
    private static readonly Claim PairsSuffice = new(
        "pairwise-best",
        "Pairwise dividends alone already beat those three.",
        "Methods, credit assignment",
        "no figure"
    );

    public override string Name => "credit";

    public override string Title => "Which credit method is best?";

    public override string Method =>
        "Every fourth sensor has five times the noise. Each method may evaluate as many coalitions as there are with up to three members, each on eight episodes; cheaper methods repeat. "
        + "An agent's weight is its mean credit so far relative to the team's, from 0.02 to 1, and scales the precision at which its reading is trusted. "
        + "With all orders, Harsanyi credit is the Shapley value, so only truncation, cost and noise separate the two.";

    public override DataUse Data => DataUse.Tracks;

    public override Settings Defaults(Protocol protocol, bool full) =>
        ForecastTasks.WithScenes(
            new(("runs", full ? 50 : 8), ("epochs", 30), ("network-agents", full ? 10 : 3)),
            protocol
        );

    public override Plan Prepare(StudyContext study)
    {
        var (runs, epochs, team) = (
            study.Settings.Runs,
            study.Settings.Whole("epochs", 1, 10_000),
            FaultyTeam.For(study)
        );
        var coalitions = NetworkCheck.Coalitions(Math.Min(team.Players, study.Settings.Whole("network-agents", 0, 10)));
        var windows = Windows.Of(study.Tracks);
        var scenes = study.Protocol == Protocol.Paper ? null : new Scenes(windows.Validation, team.Players);
        return new Plan(runs + coalitions.Length, index =>
        {
            if (index >= runs)
            {
                return NetworkCheck.Run(team, coalitions[index - runs], study.Random);
            }

            var random = study.Random.Split(index);
            var cell = Compare(team, epochs, random);
            if (scenes is not null)
            {
                PairDividends.Measure(
                    scenes,
                    VelocityPrior.Of(windows.Train),
                    study.Settings.Tau,
                    random.Split("pairs"),
                    cell,
                    withMap: index == 0
                );
            }

            return cell;
        });
    }

    public override Findings Analyse(FinishedStudy study)
    {
        var findings = new Findings();
        string[] names =
        [
            .. study
                .Cells[0]
                .Numbers.Keys.Where(key => key.EndsWith("/error", StringComparison.Ordinal))
                .Select(key => key[..^"/error".Length]),
        ];
        var errors = names.ToDictionary(name => name, name => study.Columns($"{name}/error"));
        var (last, runs) = (errors[names[0]].Length - 1, errors[names[0]][0].Length);
        LedgerRow Lowest(Claim claim, string name, string lead, Func<string, double[]> error)
        {
            var leads = names[..3].Select(other => Statistics.PairedDifference(error(other), error(name))).ToArray();
            return new LedgerRow(
                claim,
                $"{lead} is lower than with {string.Join("; ", names.Zip(leads, (other, gap) => $"{other} by {Words.Cell(gap)}"))}",
                LedgerRow.AllPositive(leads)
            );
        }

        findings.Ledger.Add(Lowest(Best, CreditMethod.Harsanyi, "final error", name => errors[name][last]));
        findings.Ledger.Add(
            Lowest(Faster, CreditMethod.Harsanyi, "error in the first ten epochs", name =>
                [.. study.Series($"{name}/error").Select(series => series.Skip(1).Take(10).Average())]
            )
        );
        findings.Ledger.Add(Lowest(PairsSuffice, CreditMethod.Pairwise, "final error", name => errors[name][last]));

        var (unit, players) = (ForecastTasks.ErrorUnit(study), (int)study.Values("players")[0]);
        double[] epochs = [.. Enumerable.Range(0, last + 1).Select(epoch => (double)epoch)];
        int[] shown = [.. new[] { 0, last / 3, 2 * last / 3, last }.Distinct()];
        var sample =
            $"{players} agents, {CreditMethod.Budget(players)} evaluations per estimate, {Words.Count(runs, "run")} paired by seed.";
        findings.Exhibits.Add(
            new Figure(
                "Validation error by epoch",
                sample,
                "epoch",
                $"mean distance ({unit})",
                [.. names.Select(name => Series.Of(name, epochs, Array.ConvertAll(errors[name], Statistics.Mean)))]
            )
        );
        findings.Exhibits.Add(
            new Table(
                "Credit methods compared",
                $"Validation error in {unit}. The last column is the root mean square miss of one estimate, in {ForecastTasks.CreditUnit(study)}, from the exact Shapley values of all the episodes drawn. {sample}",
                ["method", .. shown.Select(epoch => $"epoch {epoch}"), "miss from Shapley"],
                [
                    .. names.Select(name =>
                        (object?[])
                            [
                                name,
                                .. shown.Select(epoch => Statistics.Mean(errors[name][epoch])),
                                Statistics.Mean(study.Values($"{name}/miss")),
                            ]
                    ),
                ]
            )
        );
        findings.Json["methods"] = names.ToDictionary(
            name => name,
            name => new
            {
                FinalError = Statistics.Mean(errors[name][last]),
                MissFromShapley = Statistics.Mean(study.Values($"{name}/miss")),
            }
        );
        NetworkCheck.Analyse(study, findings);
        PairDividends.Analyse(study, findings);
        return findings;
    }

    private static CellResult Compare(FaultyTeam team, int epochs, RandomStream random)
    {
        var n = team.Players;
        var cell = new CellResult { ["players"] = [n] };
        double[] equal = [.. Enumerable.Repeat(1.0, n)];
        var draw = team.Weighted(equal, random).Draw;
        var batches = Enumerable
            .Range(0, Math.Max(64, CreditMethod.Budget(n) / 2))
            .Select(batch => draw(random.Split("accuracy").Split(batch)).Tabulate())
            .ToArray();
        var exact = Shapley.Exact(Game.FromFunction(n, coalition => batches.Average(game => game.Value(coalition))));
        foreach (var method in CreditMethod.All)
        {
            var estimate = method.Estimate(n, batch => batches[batch], random.Split("orders"));
            cell[$"{method.Name}/miss"] = [Math.Sqrt(estimate.Zip(exact, (a, b) => (a - b) * (a - b)).Average())];
            cell[$"{method.Name}/error"] = Learn(team, method, epochs, random);
        }

        return cell;
    }

    private static double[] Learn(FaultyTeam team, CreditMethod method, int epochs, RandomStream random)
    {
        var (total, errors) = (new double[team.Players], new double[epochs + 1]);
        double[] previous = [];
        for (var epoch = 0; epoch <= epochs; epoch++)
        {
            var average = total.Average(credit => Math.Max(0, credit));
            var weights = Array.ConvertAll(total, credit =>
                average > 0 ? Math.Clamp(credit / average, LeastWeight, 1) : 1
            );
            var (draw, error) = team.Weighted(weights, random);
            errors[epoch] = weights.SequenceEqual(previous) ? errors[epoch - 1] : error();
            previous = weights;
            var stream = random.Split(epoch);
            // Equal shares give equal weights whatever the game, so drawing it would be wasted.
            if (epoch < epochs && method != CreditMethod.All[0])
            {
                System.Numerics.Tensors.TensorPrimitives.Add<double>(
                    total,
                    method.Estimate(team.Players, batch => draw(stream.Split(batch)), stream),
                    total
                );
            }
        }

        return errors;
    }
}
