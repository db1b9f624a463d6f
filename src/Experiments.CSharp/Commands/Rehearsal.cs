using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Experiments.Oracles;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Commands;

/// <summary>
/// A short command spends most of its time loading and compiling code, on one core. A rehearsal runs the command's
/// later stages on a toy input on another core, so that they are ready when their turn comes. Its results are thrown
/// away.
/// </summary>
internal static class Rehearsal
{
    private const int ToyRows = 1500;

    // A process needs each only once.
    private static Task? ofGame;
    private static Task? ofRun;

    public static void OfGame() => ofGame ??= Start(ReadAndAnalyseToyGame);

    public static void OfRun() => ofRun ??= Start(ReportOnToyRun);

    internal static GameSource ReadAndAnalyseToyGame()
    {
        // The first regular expression loads what all of them share.
        _ = Games.ColumnNames.IsCost("value");
        var toy = new GameSource(["a", "b", "c"], Game.Adopt([0, 1, 2, 4, 1, 1, 2, 5]));
        _ = GameTables.Of(new GameAnalysis(toy).Run()).Select(TerminalTable.Titled).ToArray();

        // The command reads first, so this helps only where it has flags to parse before that.
        var rows = HeadedText.Of(
            ["coalition", "value"],
            [
                ["a", "1"],
                ["b", "2"],
                ["a+b", "4"],
            ]
        );
        return new GameTable("toy", rows, new GameFileOptions(), notices: null).Read(Roster.Numbered);
    }

    /// <summary>A sweep is the quickest study, and all studies share most of the saving and of the page.</summary>
    internal static string ReportOnToyRun()
    {
        var recording = new Recording("toy", RoundaboutSimulator.Simulate(ToyRows, seed: 0));
        var study = Catalogue.Sweep.Study(new SweepSettings { Runs = 3, Agents = 2 }, recording);
        var results = Runner.Run([study], new RunOptions { Threads = 1 });
        _ = JsonOutput.Line(results.Saved);
        return Report.ToHtml(results);
    }

    /// <summary>A task keeps its failure to itself, and the real stage reports the same one if it matters.</summary>
    private static Task Start(Func<object> stages) =>
        Environment.ProcessorCount > 1 ? OwnThread.Run(() => stages()) : Task.CompletedTask;
}
