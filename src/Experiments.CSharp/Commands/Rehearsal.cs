using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Experiments.Oracles;
using GtFep.Experiments.Reports;
using GtFep.Theory;

namespace GtFep.Experiments.Commands;

/// <summary>
/// A short command spends most of its time loading and compiling code, on one core. A rehearsal runs the command's last
/// stages on a toy input on another core, so that they are ready when their turn comes. Its results are thrown away.
/// </summary>
internal static class Rehearsal
{
    public static void OfGame() =>
        Start(() =>
        {
            var toy = new GameSource(["a", "b", "c"], Game.Adopt([0, 1, 2, 4, 1, 1, 2, 5]));
            _ = GameTables.Of(new GameAnalysis(toy).Run()).Select(TerminalTable.Titled).ToArray();
        });

    public static void OfReport() =>
        Start(() =>
        {
            var toy = new Figure("toy", "", "x", "y", [new Series("toy", [1, 2], [3, 4])]);
            _ = JsonOutput.Line(toy.Series);
            _ = Charts.Json(toy.ToChart());
            _ = Charts.Script();
        });

    private static void Start(Action stages)
    {
        if (Environment.ProcessorCount > 1)
        {
            // A task keeps its failure to itself, and the real stage reports the same one if it matters.
            _ = OwnThread.Run(stages);
        }
    }
}
