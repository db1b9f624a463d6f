using GtFep.Experiments.Driving;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The figures, the table and the film of the control experiment.</summary>
internal sealed class ControlExhibits(Contest main, PrecisionCurve sweep, ControlTrial first, TrackSummary data)
{
    public const string RewardFigure = "Reward by episode";
    public const string SweepFigure = "Reward against fixed β";
    private const string Reward = "reward per agent and episode";
    private const double FilmMargin = 1.1;

    public Exhibit[] All(BlindPolicy[] baselines) =>
        [
            ByEpisode(RewardFigure, Measure.Score, Reward) with
            {
                Caption = $"Means of {Words.Count(main.Runs, "seed")} with 95% bands. {Circumstances()}",
            },
            FinalTable(baselines),
            ByEpisode("Collisions by episode", Measure.Extra, "steps in collision per agent"),
            ByEpisode("β by episode", Measure.Beta, ContestExhibits.TeamBeta),
            BetaPerAgent(),
            sweep.Draw(SweepFigure, Reward, "β (per m²)", "last quarter of the episodes"),
            Film(),
        ];

    private Figure ByEpisode(string title, Measure measure, string yLabel) =>
        main.Draw(title, measure, yLabel, "episode", DrivingSchool.EpisodesPerEpoch);

    private Table FinalTable(BlindPolicy[] baselines)
    {
        static object?[] Row(BlindPolicy policy) =>
            [policy.Name, Statistics.Mean(policy.Rewards), "", "", "", Statistics.Mean(policy.Collisions)];
        var table = main.LastQuarter().Tabulate("Final reward and collisions", "reward", "steps in collision");
        return table with { Rows = [.. table.Rows, .. baselines.Select(Row)] };
    }

    private string Circumstances()
    {
        const double EpisodeSeconds = Traffic.Steps * Traffic.StepSeconds;
        var traffic = first.Traffic;
        var seconds = traffic.RecordedSeconds;
        List<string> sentences =
        [
            $"{traffic.Vehicles} vehicles; collision within {Words.Number(traffic.CollisionDistance, 2)} m.",
        ];
        if (seconds < 0.99 * EpisodeSeconds)
        {
            sentences.Add(
                $"They share the road for only {Words.Number(seconds, 2)} s, so the recording is played "
                    + $"{Words.Number(EpisodeSeconds / seconds, 2)} times slower to fill an episode."
            );
        }

        if (data.StepSeconds is null)
        {
            sentences.Add($"The file states no frame rate; {Traffic.AssumedFps} per second is assumed.");
        }

        if (data.Unit != "m")
        {
            sentences.Add("One unit of the file is taken as a metre.");
        }

        return string.Join(' ', sentences);
    }

    private Figure BetaPerAgent()
    {
        Series Points(string name)
        {
            var betas = Array.ConvertAll(main.FinalBetas(name), Statistics.GeometricMean);
            return Series.Of(name, [.. betas.Select((_, agent) => agent + 1.0)], betas, SeriesStyle.Points);
        }

        var learners = main.Names.Where(name => name != Contender.RandomName && !Contender.IsFixed(name));
        var caption = $"Geometric means of {Words.Count(main.Runs, "seed")}, with 95% intervals.";
        return new Figure("Final β of each agent", caption, "agent", "β", [.. learners.Select(Points)]) { LogY = true };
    }

    private Animation Film()
    {
        var poses = first.Film!.Chunk(AnimationPanel.NumbersPerAgent).ToArray();
        var low = new Point(poses.Min(pose => pose[0]), poses.Min(pose => pose[1]));
        var high = new Point(poses.Max(pose => pose[0]), poses.Max(pose => pose[1]));
        var side = FilmMargin * Math.Max(Math.Max(high.X - low.X, high.Y - low.Y), 1);
        var shift = new Point((side - low.X - high.X) / 2, (side - low.Y - high.Y) / 2);
        double[] Centred(double[] pose) =>
            [Math.Round(pose[0] + shift.X, 1), Math.Round(pose[1] + shift.Y, 1), pose[2]];

        var frames = poses.SelectMany(Centred).Chunk(AnimationPanel.NumbersPerAgent * first.Traffic.Vehicles);
        var driver = first.Main.Contenders.Any(run => run.Name == Contender.Scout)
            ? Contender.Scout
            : Contender.Tracker;
        return new Animation(
            "The trained vehicles",
            $"One greedy episode under the {driver}, at twice its speed. Colour shows heading.",
            [new AnimationPanel($"{Words.Number(side, 2)} m across", side, [.. frames])]
        );
    }
}
