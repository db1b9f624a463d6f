using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Studies;

/// <summary>The figure and the table of the credit methods in one kind of team.</summary>
internal sealed class MethodExhibits(MethodRuns runs, ForecastUnits units)
{
    private string Sample =>
        $"{runs.Players} agents, {CreditMethod.Budget(runs.Players)} evaluations per estimate, "
        + $"{Words.Count(runs.Count, "run")} paired by seed. "
        + (runs.Sensors == Sensors.Faulty ? "The faulty sensors and the weighting rule are" : "The weighting rule is")
        + " GtFep's.";

    public static string ErrorTitle(Sensors sensors) => Titled("Validation error by epoch", sensors);

    public Exhibit[] All() => [ErrorFigure(), MethodTable()];

    private static string Titled(string title, Sensors sensors) =>
        sensors == Sensors.Sound ? $"{title}, with sound sensors" : title;

    private Figure ErrorFigure()
    {
        var epochs = Enumerable.Range(0, runs.LastEpoch + 1).ToArray();
        var x = Array.ConvertAll(epochs, epoch => (double)epoch);
        Series Line(string method) => Series.Of(method, x, Array.ConvertAll(epochs, at => runs.ErrorAt(at, method)));
        var yLabel = $"mean distance ({units.Error})";
        return new Figure(ErrorTitle(runs.Sensors), Sample, "epoch", yLabel, [.. runs.Names.Select(Line)]);
    }

    private Table MethodTable()
    {
        var shown = runs.Checkpoints;
        object?[] Row(string method) => [method, .. shown.Select(at => runs.ErrorAt(at, method)), runs.Miss(method)];
        var caption =
            $"Validation error in {units.Error}. The last column is the root mean square miss of one estimate, "
            + $"in {units.Credit}, from the exact Shapley values of all the episodes drawn. {Sample}";
        string[] columns = ["method", .. shown.Select(epoch => $"epoch {epoch}"), "miss from Shapley"];
        return new Table(
            Titled("Credit methods compared", runs.Sensors),
            caption,
            columns,
            [.. runs.Names.Select(Row)]
        );
    }
}
