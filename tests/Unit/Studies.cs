using System.Text.Json;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;

namespace GtFep.Tests;

/// <summary>Runs one study in this process.</summary>
internal static class Studies
{
    static Studies() => MathNet.Numerics.Control.UseSingleThread();

    public static Findings Run(
        string name,
        Protocol protocol,
        TrackSet? tracks,
        params (string Flag, object Value)[] flags
    )
    {
        var experiment = Catalogue.Find(name);
        var settings = flags.Aggregate(experiment.Defaults(protocol, full: false), (all, flag) =>
            all.With(flag.Flag, flag.Value)
        );
        var random = RunPlanner.StreamOf(1, name, protocol);
        var plan = experiment.Prepare(new StudyContext(protocol, settings, random, tracks, null));
        return experiment.Analyse(
            new FinishedStudy(
                protocol,
                settings,
                random,
                tracks?.Summary,
                [.. Enumerable.Range(0, plan.Cells).Select(plan.Run)]
            )
        );
    }

    public static Verdict VerdictOn(this Findings findings, string claim) =>
        findings.Ledger.Single(row => row.Claim.Id == claim).Verdict;

    /// <summary>A number of the JSON output, by a path such as "curve/3/mean".</summary>
    public static double Number(this Findings findings, string path) =>
        path.Split('/')
            .Aggregate(JsonSerializer.SerializeToElement(findings.Json, JsonOutput.Compact), (json, step) =>
                json.ValueKind == JsonValueKind.Array ? json[int.Parse(step, null)] : json.GetProperty(step)
            )
            .GetDouble();
}
