using System.Text.Json.Serialization;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>What <see cref="Catalogue.Track"/> finds. Regret is in nats, and lower is better.</summary>
public sealed record TrackFindings : StudyFindings
{
    internal TrackFindings() { }

    /// <summary>Each controller's mean regret on the benchmark.</summary>
    public required IReadOnlyDictionary<string, double> Regret { get; init; }

    /// <summary>Regret with its interval, by scenario and then by controller.</summary>
    public required IReadOnlyDictionary<string, IReadOnlyDictionary<string, Estimate>> Scenarios { get; init; }

    /// <summary>When ten agents adapt at once, the largest |β/τ − 1| of any agent on any seed, by controller.</summary>
    public required IReadOnlyDictionary<string, double> TeamLargestMiss { get; init; }

    /// <summary>
    /// On noisy credit, the share of all agents that end within 25% of their τ, by controller. Null in runs that were
    /// saved without this contest.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? NoisyTeamShareNear { get; init; }

    /// <summary>On noisy credit, the largest |β/τ − 1| of any agent on any seed; null likewise.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? NoisyTeamLargestMiss { get; init; }

    /// <summary>The generated problems. Null in runs that were saved without them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public GeneratedFindings? Generated { get; init; }
}

internal sealed class TrackJudge(FinishedStudy<TrackSettings, TrackCell> study)
{
    private const string RegretTitle = "Regret by epoch";
    private const string TableTitle = "Regret";
    private const double NearMiss = 0.25;

    private static readonly Claim ApcFinds = Claim.Ours("apc-finds-peak", Finds("APC"));

    private static readonly Claim ScoutFinds = Claim.Ours("scout-finds-peak", Finds("the scout"));

    private static readonly Claim TrackerFinds = Claim.Ours("tracker-finds-peak", Finds("the tracker"));

    private static readonly Claim TrackerElsewhere = Claim.Ours(
        "tracker-other-curves",
        "On curves that it was not designed on, the tracker has less regret than Bayesian optimisation."
    );

    private readonly Contest benchmark = ContestOf(study, TrackScenario.Benchmark);
    private readonly Contest teams = Contest.Of(study.Cells.Select(cell => cell.Team));

    public TrackFindings Findings()
    {
        var regrets = TrackScenario.All.ToDictionary(scenario => scenario.Name, Regrets);
        var trials = study
            .Cells.Select(cell => cell.Problems)
            .OfType<OrderedDictionary<string, ProblemTrial>>()
            .ToArray();
        var generated = trials.Length > 0 ? new ProblemJudge(trials, study.Random.Split("problems")) : null;
        var noisyRuns = study.Cells.Select(cell => cell.NoisyTeam).OfType<ContestRun>().ToArray();
        var noisy = noisyRuns.Length > 0 ? Contest.Of(noisyRuns) : null;
        var elsewhere = OtherCurvesRow(TrackerElsewhere, Contender.Tracker);
        var noisyCredit =
            $"its Shapley value plus noise with a standard deviation of {Words.Number(TrackExperiment.ShareNoise)}";
        Exhibit?[] exhibits =
        [
            BetaFigure(),
            RegretFigure(),
            RegretTable(regrets),
            generated?.Tabulate(),
            TeamFigure(teams, "Ten agents adapting at once", "its own exact Shapley value"),
            noisy is null ? null : TeamFigure(noisy, "Ten agents on noisy credit", noisyCredit),
        ];
        return new TrackFindings
        {
            Ledger =
            [
                BeatsBestFixed(ApcFinds, Contender.Apc),
                .. ContestRows.Ours(
                    benchmark,
                    () => BeatsBestFixed(ScoutFinds, Contender.Scout),
                    BeatsBestFixed(TrackerFinds, Contender.Tracker)
                ),
                .. generated is null ? [elsewhere] : ContestRows.Ours(benchmark, generated.Row, elsewhere),
                .. study.Entrants.Select(name => BeatsBestFixed(ClaimOfEntrant(name), name)),
            ],
            Exhibits = [.. exhibits.OfType<Exhibit>()],
            Regret = benchmark.Names.ToDictionary(name => name, name => benchmark.Mean(name, Measure.Extra).Mean),
            Scenarios = regrets,
            TeamLargestMiss = teams.Names.ToDictionary(name => name, name => Misses(teams, name).Max()),
            NoisyTeamShareNear = noisy?.Names.ToDictionary(name => name, name => ShareNear(noisy, name)),
            NoisyTeamLargestMiss = noisy?.Names.ToDictionary(name => name, name => Misses(noisy, name).Max()),
            Generated = generated?.Findings,
        };
    }

    private static Contest ContestOf(FinishedStudy<TrackSettings, TrackCell> study, TrackScenario scenario) =>
        Contest.Of(study.Cells.Select(cell => cell.Scenarios.GetValueOrDefault(scenario.Name)));

    private static string Finds(string controller) =>
        $"On the tracking benchmark, {controller} follows a moving peak better than any fixed β can.";

    private static Claim ClaimOfEntrant(string name) => new($"{name}-finds-peak", Finds(name));

    private IReadOnlyDictionary<string, Estimate> Regrets(TrackScenario scenario)
    {
        var contest = ContestOf(study, scenario);
        return contest.Names.ToDictionary(name => name, name => contest.Mean(name, Measure.Extra));
    }

    private LedgerRow BeatsBestFixed(Claim claim, string name)
    {
        var regret = benchmark.Mean(name, Measure.Extra);
        var ofBestFixed = benchmark.Mean(Contender.BestFixedName, Measure.Extra);
        var measured = $"regret {Words.Cell(regret)}; the best fixed β has {Words.Number(ofBestFixed.Mean, 3)}";
        var rival = benchmark.Mean(Contender.ForgettingGpUcb, Measure.Extra);
        return new LedgerRow(claim, measured, Verdicts.AllPositive(benchmark.Difference(name, Contender.BestFixedName)))
        {
            Reason =
                $"its regret is {Words.Cell(regret)}, against {Words.Number(ofBestFixed.Mean, 2)} for the best fixed β "
                + $"and {Words.Cell(rival)} for Bayesian optimisation with forgetting",
            Exhibit = RegretTitle,
        };
    }

    private LedgerRow OtherCurvesRow(Claim claim, string name)
    {
        Verdict On(TrackScenario scenario)
        {
            var contest = ContestOf(study, scenario);
            return Verdicts.AllPositive(
                contest.Difference(name, Contender.GpUcb),
                contest.Difference(name, Contender.ForgettingGpUcb)
            );
        }

        var others = TrackScenario.All.Where(scenario => scenario != TrackScenario.Benchmark).ToArray();
        var verdicts = others.ToLookup(On);
        var wins = verdicts[Verdict.Supported].Count();
        var losses = verdicts[Verdict.NotSupported].Count();
        var measured =
            $"of {others.Length} other curves, it beats both forms of Bayesian optimisation on {wins}, "
            + $"and loses to one or both on {losses}";
        var withoutLoss = wins == others.Length ? Verdict.Supported : Verdict.Inconclusive;
        return new LedgerRow(claim, measured, losses > 0 ? Verdict.NotSupported : withoutLoss) { Exhibit = TableTitle };
    }

    /// <summary>|β/τ − 1| at the end, for every agent on every seed.</summary>
    private static IEnumerable<double> Misses(Contest teams, string name) =>
        teams
            .FinalBetas(name)
            .Zip(TrackExperiment.TeamPrecisions)
            .SelectMany(agent => agent.First.Select(beta => Math.Abs((beta / agent.Second) - 1)));

    private static double ShareNear(Contest teams, string name) =>
        Misses(teams, name).Average(miss => miss <= NearMiss ? 1.0 : 0);

    private Figure BetaFigure()
    {
        const double Half = TrackScenario.Epochs / 2;
        const double Before = TrackScenario.TauBefore;
        const double After = TrackScenario.TauAfter;
        var truth = new Series(
            "true precision τ",
            [0, Half, Half, 2 * Half],
            [Before, Before, After, After],
            SeriesStyle.Dashed
        );
        var figure = benchmark.Draw("β by epoch", Measure.Beta, "β");
        return figure with { Series = [.. figure.Series, truth] };
    }

    private Figure RegretFigure() => benchmark.Draw(RegretTitle, Measure.Extra, "regret (nats)") with { LogY = true };

    private Table RegretTable(Dictionary<string, IReadOnlyDictionary<string, Estimate>> regrets)
    {
        object?[] Row(string name) => [name, .. regrets.Values.Select(scenario => scenario[name])];
        var caption =
            $"In nats. {Words.Count(benchmark.Runs, "seed")} for the benchmark and {teams.Runs} for the others, "
            + "on which the tracker's constants were not fitted. \"fixed\" stays at β = 2; \"best-fixed\" is chosen in "
            + "hindsight. Where credit only rises, the peak is the bound β = 100.";
        return new Table(TableTitle, caption, ["controller", .. regrets.Keys], [.. benchmark.Names.Select(Row)]);
    }

    private static Figure TeamFigure(Contest teams, string title, string credit)
    {
        var taus = TrackExperiment.TeamPrecisions;
        Series Found(string name) =>
            Series.Of(name, taus, Array.ConvertAll(teams.FinalBetas(name), Statistics.Mean), SeriesStyle.Points);

        var misses = teams.Names.Select(name => $"{name} {Words.Number(100 * Misses(teams, name).Max(), 3)}%");
        var caption =
            $"Each on {credit}, for {TrackScenario.Epochs} epochs; "
            + $"{Words.Count(teams.Runs, "seed")}. "
            + $"Largest miss of any agent on any seed: {string.Join(", ", misses)}.";
        Series[] series = [.. teams.Names.Select(Found), new Series("β = τ", taus, taus, SeriesStyle.Dashed)];
        return new Figure(title, caption, "true precision τ", "final β", series) { LogX = true, LogY = true };
    }
}
