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

    /// <summary>Whether a lead is shown, and a control's shortfall from it is shown to be within a tenth of it.</summary>
    public static bool IsMatched(Estimate lead, Estimate shortfall) =>
        lead.Low > 0 && Math.Max(-shortfall.Low, shortfall.High) <= Tolerance * lead.Mean;

    /// <summary>Adds the explanation to a row that shows Harsanyi credit ahead, if the control bears it out.</summary>
    public LedgerRow Explained(LedgerRow row) =>
        row.Verdict == Verdict.Supported && IsMatched(Lead, LeadOver(CreditMethod.SoloOnce))
            ? row with
            {
                Reason = $"{row.Reason}, but solo values with no dividends do as well",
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
        if (!(Lead.Low > 0))
        {
            return "Harsanyi credit is not shown to lead uniform credit here.";
        }

        if (!IsMatched(Lead, LeadOver(CreditMethod.SoloOnce)))
        {
            return "Solo values on the same episodes are not shown to match Harsanyi credit, so dividends may matter.";
        }

        const string NoDividends = "Solo values on the same episodes match Harsanyi credit, so dividends play no part.";
        const string Noise =
            "The lead shrinks when those values are averaged over more batches, so it comes from noise: Harsanyi "
            + "credit can afford one batch, a faulty sensor's credit scatters most, and our rule caps weights at 1, "
            + "so scatter can only lower a weight.";
        return LeadOver(CreditMethod.SoloAveraged).Low > 0 ? $"{NoDividends} {Noise}" : NoDividends;
    }
}
