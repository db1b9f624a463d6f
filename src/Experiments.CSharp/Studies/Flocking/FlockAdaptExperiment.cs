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

/// <summary>Controllers in a flock whose intrinsic noise changes: the paper's Figures 6, 7 and 8.</summary>
internal sealed class FlockAdaptExperiment : Experiment
{
    private const string Shared = "shared ";
    private static readonly Claim Comparable = new(
        "flock-apc-comparable",
        "As the noise ν changes, APC keeps a flock's order comparable to that of the best fixed β.",
        "Results, Figure 7",
        "matches β = 10"
    );
    private static readonly Claim Settles = new(
        "flock-apc-beta",
        "In the flock, APC takes β from 7.6 to about 10.",
        "Results, Figure 8",
        "about 10"
    );
    private static readonly Claim TrackerComparable = new(
        "flock-tracker-comparable",
        "As the noise ν changes, the tracker keeps a flock's order comparable to that of the best fixed β.",
        Claim.Ours,
        ""
    );

    public override string Name => "flock-adapt";

    public override string Title => "Adaptive precision in a flock";

    public override string Method =>
        "Each episode starts from a new random flock, and order is the polarisation over the last 35% of its steps. Every agent has its own controller, "
        + "starts at β = 7.6 within 0.5 to 12, and sees its own sampled Shapley share of the polarisation once per episode. A shared controller sets one β for all and sees the polarisation itself. "
        + "The noise ν takes four levels: in rising order, as the paper describes, or with --schedule script in the order of the authors' script.";

    public override Settings Defaults(Protocol protocol, bool full)
    {
        var settings = new Settings(
            ("runs", full ? 30 : 4),
            ("episodes", 100),
            ("agents", 60),
            ("box", "auto"),
            ("steps", 200),
            ("schedule", "rising")
        );
        return protocol == Protocol.Paper ? settings.With("blend", false) : settings.With("tau", 2);
    }

    public override Plan Prepare(StudyContext study)
    {
        var flock = FlockFlags.From(
            study.Settings,
            study.Protocol,
            60.0 / (study.Protocol == Protocol.Paper ? 400 : 100),
            noise: 0
        );
        var (noise, range) = (Schedule(study.Settings), new PrecisionRange(7.6, 0.5, 12));
        Contender[] contenders =
        [
            .. Contender.Learners(range, range),
            .. Contender
                .Learners(range, range)
                .Where(contender => contender.Name is "tracker" or "apc")
                .Select(contender => contender with { Name = Shared + contender.Name }),
            Contender.Random(range),
            Contender.Fixed(1),
            Contender.Fixed(4),
            Contender.Fixed(7),
            Contender.Fixed(10),
        ];
        if (flock.Agents > 10_000)
        {
            throw new Formats.InputException(
                $"--agents must be at most 10000 here, because each agent has a controller, but is {flock.Agents}."
            );
        }

        return new Plan(study.Settings.Runs * contenders.Length, index =>
        {
            var (cell, random) = (new CellResult(), study.Random.Split(index / contenders.Length));
            var contender = contenders[index % contenders.Length];
            var shared = contender.Name.StartsWith(Shared, StringComparison.Ordinal);
            contender.Play(
                (episode, betas, wantsCredit) =>
                {
                    var result = FlockEpisode.Run(
                        flock with
                        {
                            Noise = noise[episode],
                        },
                        shared ? [.. Enumerable.Repeat(betas[0], flock.Agents)] : betas,
                        Math.Max(1, flock.Steps * 35 / 100),
                        random.Split(episode),
                        wantsCredit && !shared
                    );
                    return new Epoch(shared ? [result.Order] : result.Shares, result.Order);
                },
                shared ? 1 : flock.Agents,
                Contender.Blocks(noise.Length, Math.Max(1, noise.Length / 20)),
                random,
                cell
            );
            return cell;
        });
    }

    public override Findings Analyse(FinishedStudy study)
    {
        var (findings, contest, noise) = (new Findings(), new Contest(study), Schedule(study.Settings));
        var final = contest.LastBeta("apc");
        findings.Ledger.AddRange([
            contest.Comparable(Comparable, "apc", "order"),
            new LedgerRow(Settles, $"final β {Words.Cell(final)}", LedgerRow.Near(10, 1, final)),
            contest.Comparable(TrackerComparable, "tracker", "order"),
        ]);
        findings.Exhibits.AddRange([
            new Figure(
                "Intrinsic noise by episode",
                "The schedule, which is set and not measured.",
                "episode",
                "ν (rad)",
                [new Series("ν", [.. noise.Select((_, episode) => episode + 1.0)], noise)]
            ),
            contest.Draw("Order by episode", "score", "polarisation Φ", "episode"),
            contest.Draw("β by episode", "beta", "β (geometric mean of the agents)", "episode"),
            contest.Tabulate("Order over all episodes", "order"),
        ]);
        findings.Json["controllers"] = contest.Json();
        return findings;
    }

    private static double[] Schedule(Settings settings)
    {
        double[] levels =
            settings.Choice("schedule", "rising", "script") == "rising"
                ? [0.08, 0.12, 0.22, 0.28]
                : [0.08, 0.22, 0.12, 0.28];
        var episodes = settings.Whole("episodes", 4, 100_000);
        return [.. Enumerable.Range(0, episodes).Select(episode => levels[4 * episode / episodes])];
    }
}
