using GtFep.Experiments.Findings;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

/// <summary>Gathers the findings on the methods, the value networks, the pairs and the dividends' signs.</summary>
internal sealed class CreditJudge(FinishedStudy<CreditSettings, CreditCell> study)
{
    private readonly ForecastUnits units = ForecastUnits.Of(study.Settings.Protocol, study.Data!);

    private bool IsPaper => study.Settings.IsPaper;

    /// <summary>The one figure that every saved study has.</summary>
    private static string ErrorFigure => MethodExhibits.ErrorTitle(Sensors.Faulty);

    public CreditFindings Findings()
    {
        var faulty = new MethodRuns(All(cell => cell.Methods), Sensors.Faulty);
        var findings = WithSoundTeam(new CreditFindings { Methods = faulty.Scores });
        findings = WithFaultyTeam(findings, faulty);
        findings = WithNetworks(findings);
        findings = WithPairs(findings);
        return WithSigns(findings);
    }

    private static CreditFindings Add(CreditFindings findings, LedgerRow[] rows, params Exhibit[] exhibits) =>
        findings with
        {
            Ledger = [.. findings.Ledger, .. rows],
            Exhibits = [.. findings.Exhibits, .. exhibits],
        };

    private T[] All<T>(Func<CreditCell, T?> part)
        where T : class => [.. study.Cells.Select(part).OfType<T>()];

    private CreditFindings WithSoundTeam(CreditFindings findings)
    {
        var comparisons = All(cell => cell.SoundMethods);
        if (comparisons.Length == 0)
        {
            return IsPaper ? Add(findings, MethodJudge.NotMeasured(ErrorFigure)) : findings;
        }

        var runs = new MethodRuns(comparisons, Sensors.Sound);
        findings = findings with { SoundMethods = runs.Scores };
        return Add(findings, new MethodJudge(runs, IsPaper).Rows(), new MethodExhibits(runs, units).All());
    }

    private CreditFindings WithFaultyTeam(CreditFindings findings, MethodRuns runs)
    {
        var rows = new MethodJudge(runs, IsPaper).Rows();
        var exhibits = new MethodExhibits(runs, units).All();
        if (!runs.HasControls)
        {
            return Add(findings, rows, exhibits);
        }

        // The controls are compared on Harsanyi credit's final error, which is what the first row is about.
        var controls = new LeadControls(runs);
        return Add(findings, [controls.Explained(rows[0]), .. rows[1..]], [.. exhibits, controls.Table(units.Error)]);
    }

    private CreditFindings WithNetworks(CreditFindings findings)
    {
        var fits = All(cell => cell.Network);
        if (fits.Length == 0)
        {
            return findings;
        }

        var networks = new NetworkJudge(fits);
        return Add(findings with { Network = networks.Accuracy }, [networks.Row()], networks.Draw(units.Credit));
    }

    private CreditFindings WithPairs(CreditFindings findings)
    {
        var samples = All(cell => cell.Pairs);
        if (samples.Length == 0)
        {
            var hasSweep = All(cell => cell.Dividends).Length > 0;
            return Add(findings, PairJudge.WithoutPairs(hasSweep ? SignJudge.Title : ErrorFigure));
        }

        var placebo = All(cell => cell.Placebo).FirstOrDefault();
        var pairs = new PairJudge(samples, placebo);
        findings = findings with { PairDividends = pairs.Means, NeighbourLikeness = placebo?.Likeness };
        return Add(findings, pairs.Rows(), [.. pairs.Figures(units.Credit)]);
    }

    private CreditFindings WithSigns(CreditFindings findings)
    {
        var sweeps = All(cell => cell.Dividends);
        if (sweeps.Length == 0)
        {
            return Add(findings, [SignJudge.NotMeasured(ErrorFigure)]);
        }

        var signs = new SignJudge(sweeps, IsPaper);
        return Add(findings, [signs.Row()], signs.Draw(units.Credit));
    }
}
