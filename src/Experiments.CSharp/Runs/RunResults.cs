using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Runs;

/// <summary>A finished study with its findings.</summary>
public sealed class StudyResult
{
    internal StudyResult(SavedResults run, SavedStudy saved, Experiment experiment)
    {
        Saved = saved;
        Experiment = experiment;
        Input = run.InputOf(saved);
        Labels = new StudyLabels(run, saved, experiment);
        Findings = saved.Obstacle is null
            ? Attributed(WithMaps(experiment.JudgeCells(run, saved)))
            : Untestable(saved.Obstacle);
    }

    /// <summary>What was run.</summary>
    public Experiment Experiment { get; }

    /// <summary>What β meant.</summary>
    public Protocol Protocol => Saved.Protocol;

    /// <summary>The name of the recording, or "simulated" where the experiment made its own worlds.</summary>
    public string Data => Labels.Data;

    /// <summary>Why the recording could not serve the experiment; null where the study ran.</summary>
    public string? Obstacle => Saved.Obstacle;

    /// <summary>What was assumed in planning it, and what makes its results hard to read.</summary>
    public IReadOnlyList<string> Warnings => Saved.Warnings ?? [];

    /// <summary>What it found. Unless there is an obstacle, this is of the experiment's own type of findings.</summary>
    public StudyFindings Findings { get; }

    internal SavedStudy Saved { get; }

    internal SavedInput? Input { get; }

    internal StudyLabels Labels { get; }

    private StudyFindings WithMaps(StudyFindings findings)
    {
        Exhibit Drawn(Exhibit exhibit) => exhibit is Figure { OverTracks: true } map ? Input!.Underlay(map) : exhibit;
        return findings with { Exhibits = [.. findings.Exhibits.Select(Drawn)] };
    }

    /// <summary>The paper's protocol answers the paper's claims, and the calibrated one answers GtFep's.</summary>
    private StudyFindings Attributed(StudyFindings findings)
    {
        LedgerRow Under(LedgerRow row) =>
            (row.Claim.Origin, Protocol) switch
            {
                (Origin.Gtfep, Protocol.Paper) => row with { IsContext = true },
                (Origin.Paper, Protocol.Calibrated) => row with
                {
                    Claim = row.Claim.Calibrated(),
                    IsContext = row.IsContext || row.Claim.WhenCalibrated is null,
                },
                _ => row,
            };

        return Experiment.IsTheory ? findings : findings with { Ledger = [.. findings.Ledger.Select(Under)] };
    }

    private StudyFindings Untestable(string obstacle)
    {
        var claims = new Claim(Experiment.Name, Experiment.Title, $"The claims that '{Experiment.Name}' tests")
        {
            WhenCalibrated = Experiment.Title,
            Origin = Experiment.IsBuiltIn ? Origin.Paper : Origin.User,
        };
        var findings = new StudyFindings { Ledger = [new LedgerRow(claims, obstacle, Verdict.NotTestable)] };
        return Attributed(findings);
    }
}

/// <summary>One verdict, with the study that gave it.</summary>
/// <param name="Row">The claim, what was measured, and the verdict.</param>
/// <param name="Study">Where it comes from.</param>
public sealed record LedgerEntry(LedgerRow Row, StudyResult Study)
{
    /// <summary>What the verdict rests on, which need not be the study's recording.</summary>
    internal string Data => Row.IsSimulated ? StudyLabels.Simulated : Study.Data;

    internal string Setting => Study.Labels.SettingOn(Data);
}

/// <summary>
/// The findings of a run, computed from its saved cells alone. The reports turn them into HTML and JSON.
/// </summary>
public class RunResults
{
    internal RunResults(SavedResults saved, IReadOnlyList<Experiment> experiments, string? folder)
    {
        Saved = saved;
        Folder = folder;
        Studies = Judge(saved, experiments);
        var entries = Studies.SelectMany(EntriesOf);
        Ledger = [.. entries.GroupBy(entry => entry.Row.Claim).SelectMany(sameClaim => sameClaim)];
        Answers = Answer.From(Ledger);
    }

    private protected RunResults(RunResults other)
    {
        Saved = other.Saved;
        Folder = other.Folder;
        Studies = other.Studies;
        Ledger = other.Ledger;
        Answers = other.Answers;
    }

    /// <summary>The studies, in the order in which they were given.</summary>
    public IReadOnlyList<StudyResult> Studies { get; }

    /// <summary>One answer for each claim that the run judges.</summary>
    public IReadOnlyList<Answer> Answers { get; }

    /// <summary>Every study's verdicts, gathered by claim.</summary>
    public IReadOnlyList<LedgerEntry> Ledger { get; }

    /// <summary>The folder that holds the whole run; null where it was not saved, or was merged from shards.</summary>
    public string? Folder { get; }

    internal SavedResults Saved { get; }

    /// <summary>A recording that cannot serve needs no answer of its own where another one gives them all.</summary>
    private IEnumerable<LedgerEntry> EntriesOf(StudyResult study)
    {
        bool StandsIn(StudyResult other) =>
            other.Obstacle is null
            && other.Saved.Experiment == study.Saved.Experiment
            && other.Protocol == study.Protocol;
        var isCovered = study.Obstacle is not null && Studies.Any(StandsIn);
        return study.Findings.Ledger.Select(row => new LedgerEntry(
            isCovered ? row with { IsContext = true } : row,
            study
        ));
    }

    private static StudyResult[] Judge(SavedResults saved, IReadOnlyList<Experiment> experiments)
    {
        var studies = new StudyResult[experiments.Count];
        Threads.Unwrapping(() =>
            Parallel.For(0, studies.Length, index =>
                studies[index] = new StudyResult(saved, saved.Studies[index], experiments[index])
            )
        );
        return studies;
    }
}

/// <summary>The results of a run of one experiment, with its findings typed.</summary>
/// <typeparam name="TFindings">What the experiment finds.</typeparam>
public sealed class RunResults<TFindings> : RunResults
    where TFindings : StudyFindings
{
    internal RunResults(RunResults results)
        : base(results) =>
        Findings = Studies[0].Findings as TFindings ?? throw new InputException(Studies[0].Obstacle ?? "");

    /// <summary>The findings of the study, or of the first where a saved run has several.</summary>
    public TFindings Findings { get; }
}
