using GtFep.Experiments.Findings;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Controllers in a flock whose intrinsic noise changes: the paper's Figures 6, 7 and 8.</summary>
internal sealed class FlockAdaptExperiment : Experiment<FlockAdaptSettings, ContestRun, ContestFindings>
{
    private const double PublishedBeta = 10;
    private const double BetaTolerance = 1;
    private const int MeasuredPercent = 35;
    private const int BlocksDrawn = 20;
    private const string OrderFigure = "Order by episode";
    private const string BetaFigure = "β by episode";

    private static readonly PrecisionRange Range = new(7.6, 0.5, 12);
    private static readonly double[] FixedBetas = [1, 4, 7, 10];

    private static readonly Claim Comparable = Claim.OfPaper(
        "flock-apc-comparable",
        "As the noise ν changes, APC keeps a flock's order comparable to that of the best fixed β.",
        "Results, Figure 7",
        "matches β = 10"
    ) with
    {
        WhenCalibrated = "In the calibrated flock, APC keeps order comparable to that of the best fixed β.",
    };

    private static readonly Claim Settles = Claim.OfPaper(
        "flock-apc-beta",
        "In the flock, APC takes β from 7.6 to about 10.",
        "Results, Figure 8",
        "about 10"
    );

    private static readonly Claim ScoutComparable = Claim.Ours(
        "flock-scout-comparable",
        "In the calibrated flock, one scout that sets a shared β keeps order comparable to that of the best fixed β."
    );

    private static readonly Claim TrackerComparable = Claim.Ours(
        "flock-tracker-comparable",
        "In the calibrated flock, the tracker keeps order comparable to that of the best fixed β."
    );

    public override string Name => "flock-adapt";

    public override string Title => "Adaptive precision in a flock";

    public override string Method =>
        "Each episode starts from a new random flock, and order is the polarisation over the last 35% of its steps. "
        + "Every agent has its own controller, starts at β = 7.6 within 0.5 to 12, and sees its own sampled Shapley "
        + "share of the polarisation once per episode. A shared controller sets one β for all and sees the "
        + "polarisation itself, and so do the team-reward scouts, which take turns to set a β each. "
        + "The noise ν takes four levels: in rising order, as the paper describes, or with "
        + "--schedule script in the order of the authors' script.";

    internal override ContestRun Upgrade(Version1Cell cell) => Version1Cells.OnlyContest(cell);

    protected override CellPlan<ContestRun> Plan(FlockAdaptSettings settings, StudyInputs inputs)
    {
        var flock = settings.World();
        var noise = settings.NoiseByEpisode();
        var contenders = Contenders(settings.Entrants)
            .Where(contender =>
                !(settings.OnlySharedScout && contender.Name is (Contender.Scout or Contender.TeamRewardScout))
            )
            .ToArray();
        var further = contenders.Where(contender => IsInSharedContest(contender.Name)).ToArray();
        var mainCells = settings.Runs * contenders.Length;
        var blocks = Arena.Blocks(settings.Episodes, Math.Max(1, settings.Episodes / BlocksDrawn));

        // A run of one contender is long, so each has a cell of its own.
        ContestRun RunCell(int cell)
        {
            var field = cell < mainCells ? contenders : further;
            var (round, place) = Math.DivRem(cell < mainCells ? cell : cell - mainCells, field.Length);
            var run = cell < mainCells ? round : settings.Runs + round;
            var contender = field[place];
            var isShared = contender.Name.StartsWith(Contender.SharedPrefix, StringComparison.Ordinal);
            var arena = new Arena(isShared ? 1 : flock.Agents, blocks, inputs.Random.Split(run), inputs.Cancellation);
            return arena.Hold([contender], Task(flock, noise, isShared, arena.Random));
        }

        return new(mainCells + (settings.SharedRuns * further.Length), RunCell);
    }

    protected override ContestFindings Judge(FinishedStudy<FlockAdaptSettings, ContestRun> study)
    {
        var furtherCells = study.Settings.SharedRuns * (1 + FixedBetas.Length);
        var contest = Contest.Of(study.Cells.SkipLast(furtherCells));
        var shared = Contest.Of(study.Cells.Where(cell => cell.Contenders.Any(run => IsInSharedContest(run.Name))));
        var rows = new ContestRows(contest, "order", OrderFigure) { Start = Range.Initial };
        var entered = study.Entrants.Concat(study.Entrants.Select(name => Contender.SharedPrefix + name));
        LedgerRow[] ledger =
        [
            rows.Comparable(Comparable, Contender.Apc),
            FinalBetaRow(contest.LastBeta(Contender.Apc)),
            .. ContestRows.Ours(
                contest,
                () => (rows with { Contest = shared }).Comparable(ScoutComparable, Contender.SharedScout),
                rows.Comparable(TrackerComparable, Contender.Tracker)
            ),
            .. rows.EachComparable(entered, "In the flock"),
        ];
        return new ContestFindings
        {
            // The paper does not mention the blending term, so runs with it answer none of its claims.
            Ledger =
            [
                .. ledger.Select(row =>
                    row with
                    {
                        IsContext = row.IsContext || (study.Settings.Blend && row.Claim.Origin == Origin.Paper),
                    }
                ),
            ],
            Exhibits =
            [
                NoiseFigure(study.Settings.NoiseByEpisode()),
                contest.Draw(OrderFigure, Measure.Score, "polarisation Φ", "episode"),
                contest.Draw(BetaFigure, Measure.Beta, ContestExhibits.TeamBeta, "episode"),
                contest.Tabulate("Order over all episodes", "order"),
                .. furtherCells > 0
                    ? [shared.Tabulate("The shared scout over more runs", "order")]
                    : Array.Empty<Table>(),
            ],
            Controllers = contest.Standings(),
        };
    }

    private static bool IsInSharedContest(string name) => name == Contender.SharedScout || Contender.IsFixed(name);

    private static LedgerRow FinalBetaRow(Estimate final) =>
        new(Settles, $"final β {Words.Cell(final)}", Verdicts.Near(PublishedBeta, BetaTolerance, final))
        {
            Reason = $"from β = {Words.Number(Range.Initial)}, APC ends at {Words.Cell(final)}",
            Exhibit = BetaFigure,
        };

    private static Contender[] Contenders(IReadOnlyList<Entrant> entrants)
    {
        var learners = Contender.Learners(Range, entrants, Contender.OfApc(ApcSettings.Paper, Range));
        var shared = learners.Where(learner => learner.PlaysInTeams);
        return
        [
            .. learners,
            .. shared.Select(learner => learner with { Name = Contender.SharedPrefix + learner.Name }),
            Contender.OnTeamReward(Range),
            Contender.Random(Range),
            .. FixedBetas.Select(Contender.Fixed),
        ];
    }

    private static PrecisionTask Task(FlockSettings flock, double[] noise, bool isShared, RandomStream random) =>
        (episode, betas, wantsCredit) =>
        {
            var result = FlockEpisode.Run(
                flock with
                {
                    Noise = noise[episode],
                },
                isShared ? flock.AllAt(betas[0]) : betas,
                Math.Max(1, flock.Steps * MeasuredPercent / 100),
                random.Split(episode),
                withShares: wantsCredit && !isShared
            );
            return new Epoch(isShared ? [result.Order] : result.Shares, result.Order);
        };

    private static Figure NoiseFigure(double[] noise)
    {
        var series = new Series("ν", [.. noise.Select((_, episode) => episode + 1.0)], noise);
        const string Caption = "The schedule, which is set and not measured.";
        return new Figure("Intrinsic noise by episode", Caption, "episode", "ν (rad)", [series]);
    }
}
