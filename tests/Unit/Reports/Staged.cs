using GtFep.Experiments.Findings;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Tests.Trajectories;

namespace GtFep.Tests.Reports;

internal sealed record StagedSettings : ProtocolSettings;

/// <summary>
/// An experiment that finds whatever a test tells it to, so that any mix of verdicts can be reported.
/// </summary>
/// <param name="name">The experiment that it stands for.</param>
/// <param name="rowsOn">Its ledger on each recording, counted from 0; null where that recording cannot serve.</param>
/// <param name="isBuiltIn">Whether it passes for one of the catalogue's.</param>
internal sealed class Staged(string name, Func<int, LedgerRow[]?> rowsOn, bool isBuiltIn = true)
    : Experiment<StagedSettings, int, StudyFindings>
{
    public const string Markup = "</script><b>|*x*[a](b)\n=1";

    private int planned;

    public override string Name => name;

    public override string Title => $"Staged {Markup}";

    public override string Method => "Nothing is measured.";

    public override DataUse Data => DataUse.Tracks;

    internal override bool IsBuiltIn => isBuiltIn;

    public static LedgerRow Row(string id, Verdict verdict, Origin origin = Origin.Paper, string reason = "it is so") =>
        new(new Claim(id, $"Statement of {id}.") { Origin = origin }, $"measured for {id}", verdict)
        {
            Reason = reason,
            Exhibit = "Line",
        };

    /// <summary>Each experiment on each recording, under the protocol that answers its claims.</summary>
    public static RunResults Run(int recordings, params Staged[] experiments)
    {
        Recording Site(int index) => new($"site {index}", RoundaboutTests.Small);
        var sites = Enumerable.Range(0, recordings).Select(Site).ToArray();
        return Runner.Run([.. experiments.SelectMany(each => sites.Select(site => each.Study(each.Settings, site)))]);
    }

    private StagedSettings Settings =>
        new() { Protocol = rowsOn(0)?[0].Claim.Origin == Origin.Gtfep ? Protocol.Calibrated : Protocol.Paper };

    protected override CellPlan<int> Plan(StagedSettings settings, StudyInputs inputs)
    {
        var site = planned++;
        return rowsOn(site) is null ? throw new UnsuitableDataException("it is too short") : new(1, _ => site);
    }

    protected override StudyFindings Judge(FinishedStudy<StagedSettings, int> study) =>
        new()
        {
            Ledger = rowsOn(study.Cells[0])!,
            Exhibits = [new Figure("Line", "", "time (s)", $"height {Markup}", [new(Markup, [1, 2], [3, 4])])],
        };
}
