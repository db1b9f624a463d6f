using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>
/// Finds where Harsanyi credit's lead over uniform credit comes from, in the team with faulty sensors. One control
/// drops its dividends and keeps its episodes; the other also averages its noise away.
/// </summary>
internal sealed class LeadControls(MethodRuns runs)
{
    private const string Title = "Where Harsanyi credit's lead comes from";

    /// <summary>Within this share of a lead, a control has matched it.</summary>
    private const double Tolerance = 0.1;

    private Estimate Lead => LeadOver(CreditMethod.Uniform);

    private Estimate LeadOverSolo => LeadOver(CreditMethod.SoloOnce);

    private bool SoloDoesAsWell => LeadOverSolo.High < 0 || IsMatched(Lead, LeadOverSolo);

    /// <summary>
    /// Whether a control's shortfall from a lead, or from a lag, is shown to be within a tenth of it.
    /// </summary>
    public static bool IsMatched(Estimate lead, Estimate shortfall) =>
        Math.Max(-shortfall.Low, shortfall.High) <= Tolerance * Math.Abs(lead.Mean);

    /// <summary>Adds what the control shows to the row on Harsanyi credit's final error.</summary>
    public LedgerRow Explained(LedgerRow row) =>
        SoloDoesAsWell
            ? row with
            {
                Reason = $"{row.Reason}, and solo values without dividends do as well",
                Exhibit = Title,
            }
            : row;

    public Table Table(string unit)
    {
        object?[] Row(CreditMethod method) =>
            [
                method.Name,
                method.Passes(runs.Players),
                runs.Lead(method, CreditMethod.Uniform, MethodRuns.Final),
                Statistics.Mean(runs.Each(method.Name, run => run.FaultyWeight ?? double.NaN)),
            ];

        string[] columns =
        [
            "method",
            "batches per estimate",
            $"lead over uniform credit ({unit})",
            "faulty sensors' final weight, relative to sound ones'",
        ];
        var methods = CreditMethod.All.Concat(CreditMethod.Controls).Where(method => method != CreditMethod.Uniform);
        var caption = $"{Explanation()} The best relative weight is 0.04. {Words.Count(runs.Count, "run")}.";
        return new Table(Title, caption, columns, [.. methods.Select(Row)]);
    }

    private Estimate LeadOver(CreditMethod rival) => runs.Lead(CreditMethod.Harsanyi, rival, MethodRuns.Final);

    private string Explanation()
    {
        if (!SoloDoesAsWell)
        {
            return "Solo values on the same episodes are not shown to match Harsanyi credit, so dividends may matter.";
        }

        const string NoDividends =
            "Solo values on the same episodes do as well as Harsanyi credit, so no lead is owed to its dividends.";
        const string Noise =
            "They do worse when averaged over more batches, so the lead comes from noise: Harsanyi "
            + "credit can afford one batch, a faulty sensor's credit scatters most, and our rule caps weights at 1, "
            + "so scatter can only lower a weight.";
        var lostByAveraging = runs.Lead(CreditMethod.SoloOnce, CreditMethod.SoloAveraged, MethodRuns.Final);
        return lostByAveraging.Low > 0 ? $"{NoDividends} {Noise}" : NoDividends;
    }
}
