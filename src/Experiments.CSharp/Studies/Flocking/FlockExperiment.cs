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

/// <summary>Order against precision in the Vicsek model: the paper's Figure 5, and Theorem 4 on the flock itself.</summary>
internal sealed class FlockExperiment : Experiment
{
    private const int FilmFrames = 50,
        FilmAgents = 100;
    private static readonly Claim InvertedU = new(
        "flock-inverted-u",
        "A flock's order is an inverted U in precision.",
        "Results, Figure 5",
        "peak near β = 9.15"
    );
    private static readonly Claim Vertex = new(
        "flock-vertex",
        "A parabola fitted to that curve has its vertex near 9.15.",
        "Results, Figure 5",
        "9.15"
    );

    public override string Name => "flock";

    public override string Title => "Order in a flock";

    public override string Method =>
        "The Vicsek model with radius 1, speed 0.1 and a periodic box; order is the polarisation over the last fifth of the steps. "
        + "Paper: every heading, the agent's own included, is perceived with noise 1/β. Calibrated: neighbours are perceived with noise 1/τ and weighted by β against a weight of 50 on the agent's own heading. "
        + "With --blend, agents above β = 4 keep part of their old heading, as in the authors' adaptive script.";

    public override Settings Defaults(Protocol protocol, bool full)
    {
        var settings = new Settings(
            ("runs", full ? 50 : 20),
            ("agents", 100),
            ("box", "auto"),
            ("steps", 500),
            ("noise", 0.1)
        );
        return protocol == Protocol.Paper
            ? settings
                .With("betas", Enumerable.Range(0, 10).Select(i => Math.Round(0.5 + (11.5 * i / 9), 3)))
                .With("blend", false)
            : settings.With("betas", new[] { 0.2, 0.5, 1, 2, 4, 8, 16, 32, 64, 200 }).With("tau", 2);
    }

    public override IEnumerable<Settings> Reproduce(Protocol protocol, bool full) =>
        protocol == Protocol.Paper
            ? [Defaults(protocol, full), Defaults(protocol, full).With("blend", true)]
            : [Defaults(protocol, full)];

    public override Plan Prepare(StudyContext study)
    {
        var (flock, betas) = (Flock(study.Protocol, study.Settings), study.Settings.Betas);
        var measured = Math.Max(1, flock.Steps / 5);
        return new Plan(study.Settings.Runs * betas.Length, index =>
        {
            var (run, beta) = (index / betas.Length, betas[index % betas.Length]);
            var (random, film) = (study.Random.Split(run), new List<double>());
            void Record(int step, FlockEnvironment world)
            {
                if (run == 0 && (flock.Steps - step) % 2 == 0 && flock.Steps - step < 2 * FilmFrames)
                {
                    foreach (var (place, heading) in world.Birds[..Math.Min(FilmAgents, flock.Agents)])
                    {
                        film.AddRange([
                            Math.Round(place.X, 2),
                            Math.Round(place.Y, 2),
                            Math.Round(Math.Atan2(heading.Y, heading.X), 1),
                        ]);
                    }
                }
            }

            var cell = new CellResult
            {
                ["order"] =
                [
                    FlockEpisode
                        .Run(flock, [.. Enumerable.Repeat(beta, flock.Agents)], measured, random, afterStep: Record)
                        .Order,
                ],
            };
            OwnPeaks.Measure(flock, betas, beta, measured, random.Split("deviants"), cell);
            if (run == 0)
            {
                cell["frames"] = [.. film];
            }

            return cell;
        });
    }

    public override Findings Analyse(FinishedStudy study)
    {
        var (findings, flock, betas) = (new Findings(), Flock(study.Protocol, study.Settings), study.Settings.Betas);
        var all = study.Values("order");
        double[][] orders = [.. betas.Select((_, i) => all.Where((_, cell) => cell % betas.Length == i).ToArray())];
        var curve = new PrecisionCurve(betas, orders, study.Random);
        findings.Ledger.Add(new LedgerRow(InvertedU, curve.ShapeInWords, curve.InvertedU));
        if (study.Protocol == Protocol.Paper)
        {
            findings.Ledger.Add(new LedgerRow(Vertex, curve.FitInWords, curve.VertexNear(9.15)));
        }

        findings.Exhibits.Add(
            curve.Draw(
                "Order against precision",
                "polarisation Φ",
                "β (per rad²)",
                $"{Words.Count(flock.Agents)} agents in a box of {Words.Number(flock.Box)}, {Words.Count(flock.Steps, "step")}"
            )
        );
        var films = study.Series("frames");
        findings.Exhibits.Add(
            new Animation(
                "The flock at low, best and high β",
                $"The last steps of the first run{(flock.Agents > FilmAgents ? $", {FilmAgents} of the agents" : "")}. Colour shows heading.",
                [
                    .. new[] { ("low", 0), ("best", curve.Best), ("high", betas.Length - 1) }.Select(
                        panel => new AnimationPanel(
                            $"{panel.Item1}: β = {Words.Number(betas[panel.Item2], 3)}, Φ = {Words.Number(orders[panel.Item2][0], 2)}",
                            flock.Box,
                            [.. films[panel.Item2].Chunk(3 * Math.Min(FilmAgents, flock.Agents))]
                        )
                    ),
                ]
            )
        );
        findings.Exports.Add(curve.Export("runs"));
        curve.AddTo(findings.Json);
        OwnPeaks.Analyse(study, curve, orders, findings);
        return findings;
    }

    /// <summary>100 agents fill a box of 20 under the paper protocol, and of 10 under the calibrated one.</summary>
    private static FlockSettings Flock(Protocol protocol, Settings settings) =>
        FlockFlags.From(settings, protocol, protocol == Protocol.Paper ? 0.25 : 1, settings.Number("noise", 0, 1e3));
}
