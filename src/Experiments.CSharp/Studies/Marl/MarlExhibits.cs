using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Spread;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The tables, the learning curves and the films of the marl experiment.</summary>
internal sealed class MarlExhibits(MarlSettings settings, MarlScores[] learners)
{
    public const string ScriptedTitle = "Scripted teams";

    private const string StepsLabel = "steps, credit included";
    private const double FilmSide = 3;

    /// <summary>A film rests on its last frame for so long before it starts again.</summary>
    private const int RestingFrames = 8;

    private readonly MarlField contest = new(settings);

    private string Intervals =>
        $"Interquartile means of {Words.Count(settings.Runs, "seed")}, "
        + "with 95% bootstrap intervals from five seeds on.";

    public static string CurveTitle(MarlScores scores) => $"Learning curves of {scores.Learner}";

    public static Dictionary<string, Estimate> Baselines(MarlScores scores) =>
        ScriptedTeams.Names.ToDictionary(
            team => team,
            team => scores.Middle(MarlField.NoiseFree, cell => cell.Scripted![team])
        );

    public Exhibit[] All() =>
        settings.NoiseFree
            ? [Standings(), Scripted(), .. learners.Select(Curves), .. learners.Select(Films)]
            :
            [
                Standings(),
                .. learners.Select(Curves),
                Leads(),
                .. learners.Select(Betas),
                FinalBetas(),
                .. learners.Select(Films),
            ];

    public Table Seeds()
    {
        static object?[] Row(MarlScores scores, MarlCell cell, int seed) =>
            [
                scores.Id,
                cell.Run.Name,
                seed + 1,
                cell.FinalReturn,
                cell.MeanReturn(),
                cell.TrainingSteps,
                cell.CreditSteps,
            ];
        var rows =
            from scores in learners
            from name in scores.Names
            from run in scores[name].Index()
            select Row(scores, run.Item, run.Index);
        string[] columns =
        [
            "algorithm",
            "contender",
            "seed",
            "final return",
            "sample efficiency",
            "training steps",
            "credit steps",
        ];
        return new Table("seeds", "", columns, [.. rows]);
    }

    private static Series Line(MarlScores scores, string name, Func<int, Estimate> atBlock)
    {
        var steps = scores[name][0].BlockSteps;
        return Series.Of(name, steps, [.. Enumerable.Range(0, steps.Length).Select(atBlock)]);
    }

    private object?[][] Rows(
        Func<MarlScores, string, IEnumerable<object?>> entries,
        Func<string, bool>? include = null
    ) =>
        [
            .. from scores in learners
            from name in scores.Names.Where(include ?? (_ => true))
            select (object?[])[scores.Learner, name, .. entries(scores, name)],
        ];

    private Table Standings()
    {
        static object?[] Entries(MarlScores scores, string name)
        {
            var standing = scores.StandingOf(name);
            return [standing.FinalReturn, standing.SampleEfficiency, Words.Count((long)standing.CreditSteps)];
        }

        var caption =
            $"Final return is that of {Words.Count(SpreadSchool.FinalEpisodes)} new episodes. Sample efficiency is the "
            + $"mean return over the whole run, so higher is better. {Intervals}";
        string[] columns = ["learner", "β", "final return", "sample efficiency", "steps of credit"];
        return new Table("Final return and sample efficiency", caption, columns, Rows(Entries)) { Leads = true };
    }

    private Table Scripted()
    {
        var caption =
            "They see without noise. Agents that go to the nearest landmark, or to that of their own number, ignore "
            + $"their teammates; those that follow the shortest matching do not. {Intervals}";
        var rows = Baselines(learners[0]).Select(team => new object?[] { team.Key, team.Value });
        return new Table(ScriptedTitle, caption, ["team", "return"], [.. rows]) { Leads = true };
    }

    private Table Leads()
    {
        IEnumerable<object?> Entries(MarlScores scores, string name) =>
            from rival in new[] { contest.Bad, contest.Good }
            from measure in new[] { MarlMeasure.Final, MarlMeasure.Efficiency }
            select (object?)scores.Lead(name, rival, measure);
        string[] columns =
        [
            "learner",
            "β",
            "final, over bad",
            "efficiency, over bad",
            "final, over good",
            "efficiency, over good",
        ];
        var caption = $"Differences within each seed, from {contest.Bad} (bad) and {contest.Good} (good). {Intervals}";
        return new Table("Leads over the fixed β", caption, columns, Rows(Entries, name => !Contender.IsFixed(name)));
    }

    private Table FinalBetas() =>
        new(
            "Final β of each agent",
            "Geometric means over seeds, with 95% intervals.",
            ["learner", "β", .. Enumerable.Range(1, SpreadEnvironment.Size).Select(agent => $"agent {agent}")],
            Rows((scores, name) => scores.StandingOf(name).FinalBetas, name => !Contender.IsFixed(name))
        );

    private Figure Curves(MarlScores scores)
    {
        Series Curve(string name) => Line(scores, name, block => scores.Middle(name, cell => cell.Run.Score[block]));
        var changes = !(settings.NoiseFree || settings.IsPaper || settings.Steady);
        var caption = $"The return of the best actions in new episodes. {Intervals}";
        return new Figure(
            CurveTitle(scores),
            changes ? $"{caption} Midway, the noise becomes four times as wide." : caption,
            StepsLabel,
            "team return",
            [.. scores.Names.Select(Curve)]
        );
    }

    private Figure Betas(MarlScores scores)
    {
        Series Curve(string name) =>
            Line(scores, name, block =>
                Statistics.GeometricMean([.. scores[name].Select(cell => cell.Run.Beta[block])])
            );
        var caption = $"Geometric means over agents and {Words.Count(settings.Runs, "seed")}, with 95% bands.";
        return new Figure($"β under {scores.Learner}", caption, StepsLabel, "β", [.. scores.Names.Select(Curve)])
        {
            LogY = true,
        };
    }

    private Animation Films(MarlScores scores)
    {
        static double Shifted(double coordinate) => Math.Round(coordinate + (FilmSide / 2), 3);
        static double[] Centred(double[] frame) =>
            [
                .. frame
                    .Chunk(AnimationPanel.NumbersPerAgent)
                    .SelectMany(pose => new[] { Shifted(pose[0]), Shifted(pose[1]), pose[2] }),
            ];
        AnimationPanel Panel(string name)
        {
            var film = scores[name][0].Film!;
            var frames = film.Frames.Concat(Enumerable.Repeat(film.Frames[^1], RestingFrames));
            return new AnimationPanel(name, FilmSide, [.. frames.Select(Centred)])
            {
                Landmarks = Array.ConvertAll(film.Landmarks, Shifted),
                AgentRadius = SpreadEnvironment.Radius,
            };
        }

        var noise = settings.NoiseFree ? "" : ", under the last noise";
        return new Animation(
            $"Teams trained by {scores.Learner}",
            $"The first test episode of the first seed{noise}. Crosses are landmarks, and discs are agents.",
            [.. scores.Names.Select(Panel)]
        );
    }
}
