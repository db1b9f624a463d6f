using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Spread;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

internal sealed class MarlJudge(FinishedStudy<MarlSettings, MarlCell> study)
{
    /// <summary>Just below the published returns of both learners, which are −133.5 and −126.6.</summary>
    private const double Learnt = -135;

    private readonly MarlField contest = new(study.Settings);

    public MarlFindings Findings()
    {
        var settings = study.Settings;
        MarlScores[] learners =
        [
            .. settings.Algorithms.Select(each => new MarlScores(each, study.Cells, study.Random)),
        ];
        var exhibits = new MarlExhibits(settings, learners);
        var reference = settings.NoiseFree ? MarlField.NoiseFree : contest.Good;
        return new MarlFindings
        {
            Ledger =
            [
                .. learners.SelectMany(scores => settings.NoiseFree ? LearningRows(scores) : ContestRows(scores)),
            ],
            Exhibits = exhibits.All(),
            Exports = [exhibits.Seeds()],
            FinalReturn = learners.ToDictionary(
                scores => scores.Id,
                scores => scores[reference].Average(cell => cell.FinalReturn)
            ),
            Standings = learners.ToDictionary(scores => scores.Id, Standings),
            Baselines = settings.NoiseFree ? MarlExhibits.Baselines(learners[0]) : null,
        };
    }

    private static IReadOnlyDictionary<string, MarlStanding> Standings(MarlScores scores) =>
        scores.Names.ToDictionary(name => name, scores.StandingOf);

    private static IEnumerable<LedgerRow> LearningRows(MarlScores scores)
    {
        var runs = scores[MarlField.NoiseFree];
        var mean = Statistics.Mean([.. runs.Select(cell => cell.FinalReturn)]);
        var learns = Claim.Ours(
            $"{scores.Id}-learns",
            $"Without noise, {scores.Learner} reaches a mean return of {Words.Number(Learnt)} on spread."
        );
        var measured = $"the mean return is {Words.Cell(mean)} over {Words.Count(runs.Length, "seed")}";
        yield return new LedgerRow(learns, measured, Verdicts.Above(Learnt, mean))
        {
            Exhibit = MarlExhibits.CurveTitle(scores),
        };

        Estimate LeadOver(string team) =>
            scores.Middle(MarlField.NoiseFree, cell => cell.FinalReturn - cell.Scripted![team]);
        var overNearest = LeadOver(ScriptedTeams.Nearest);
        var overNumbered = LeadOver(ScriptedTeams.Numbered);
        var coordinates = Claim.Ours(
            $"{scores.Id}-beats-loners",
            $"{scores.Learner} does better than scripted agents that ignore their teammates."
        );
        yield return new LedgerRow(
            coordinates,
            $"its lead is {Words.Cell(overNearest)} over agents that each go to the nearest landmark, and "
                + $"{Words.Cell(overNumbered)} over agents that each go to the landmark of their own number",
            Verdicts.AllPositive(overNearest, overNumbered)
        )
        {
            Exhibit = MarlExhibits.ScriptedTitle,
        };
    }

    private IEnumerable<LedgerRow> ContestRows(MarlScores scores)
    {
        var final = MarlMeasure.Final;
        var matters = Claim.Ours(
            $"{scores.Id}-beta-matters",
            $"With {scores.Learner}, the good fixed β ends with a higher return than the bad one."
        );
        yield return Row(matters, scores, contest.Good, contest.Bad, final);
        foreach (var name in scores.Names.Where(name => !Contender.IsFixed(name)))
        {
            if (name != MarlField.TruePrecision)
            {
                yield return Row(Improves(scores, name, final), scores, name, contest.Bad, final);
                var efficiency = MarlMeasure.Efficiency;
                yield return Row(Improves(scores, name, efficiency), scores, name, contest.Bad, efficiency);
            }

            var who = name == MarlField.TruePrecision ? "knowing each sensor's true precision" : name;
            var statement = $"With {scores.Learner}, {who} gives a higher final return than the good fixed β.";
            yield return Row(ClaimOn(name, scores, "beats-good", statement), scores, name, contest.Good, final);
        }
    }

    /// <summary>
    /// The paper names no rival, so it gets the easiest: the β that the controller would be left with.
    /// </summary>
    private Claim Improves(MarlScores scores, string name, MarlMeasure measure)
    {
        var statement = $"With {scores.Learner}, {name} improves {measure.Name} over the bad β that it starts from.";
        var claim = ClaimOn(name, scores, measure.Id, statement);
        if (name != Contender.Apc)
        {
            return claim;
        }

        var expected = $"APC improves the {measure.Name} of {scores.Learner}.";
        return Claim.OfPaper(claim.Id, expected, "Limitations and future work", "expected, not tested") with
        {
            WhenCalibrated = statement,
        };
    }

    private Claim ClaimOn(string name, MarlScores scores, string test, string statement)
    {
        var id = $"{scores.Id}-{name.Replace(' ', '-')}-{test}";
        return study.Entrants.Contains(name) ? new Claim(id, statement) : Claim.Ours(id, statement);
    }

    /// <summary>As in the other contests, a lead within a tenth of the gap between the fixed β is no effect.</summary>
    private LedgerRow Row(Claim claim, MarlScores scores, string name, string rival, MarlMeasure measure)
    {
        var margin = ContestRules.MarginShare * Math.Abs(scores.Lead(contest.Good, contest.Bad, measure).Mean);
        var lead = scores.Lead(name, rival, measure);
        var measured =
            $"{measure.Name} is {Words.Number(scores.Middle(name, measure.Of).Mean)} under {name} and "
            + $"{Words.Number(scores.Middle(rival, measure.Of).Mean)} under {rival}, "
            + $"a paired lead of {Words.Cell(lead)}";
        return new LedgerRow(claim, measured, Verdicts.AllAhead(margin, lead))
        {
            Exhibit = MarlExhibits.CurveTitle(scores),
        };
    }
}
