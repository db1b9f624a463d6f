using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Experiments.Oracles;
using GtFep.Experiments.Reports;

namespace GtFep.Experiments.Commands;

/// <summary><c>gtfep game</c>, with its options as given; a null was not given.</summary>
internal sealed record GameCommand(
    GameSettings Settings,
    string? File,
    GameFileOptions Reading,
    OracleOptions Oracle,
    AskingOptions Asking,
    string[]? Players,
    string? Out,
    bool Json
)
{
    public static void Print(GameResult result, bool json)
    {
        foreach (var warning in result.Warnings)
        {
            Terminal.Notices.Warn(warning);
        }

        if (json)
        {
            Terminal.PrintJson(result);
        }
        else
        {
            Terminal.Print(GameTables.Summary(result), GameTables.Of(result));
        }
    }

    public static VectorOrder ParseVector(string order) =>
        order.ToLowerInvariant() switch
        {
            "binary" => VectorOrder.Binary,
            "size" => VectorOrder.Size,
            _ => throw new InputException($"--vector must be binary or size, but is {Words.Quote(order)}."),
        };

    /// <param name="words">The command line after "game", which the report quotes.</param>
    public void Run(IEnumerable<string> words)
    {
        var names = Players is null ? null : Roster.FromOption(Players);
        RequireOneSource();
        if (File is not null)
        {
            RunFile(File, names, words);
            return;
        }

        RunOracle(
            names ?? throw new InputException("--oracle needs --players: names such as Ana,Ben,Cy, or a count."),
            words
        );
    }

    private void RequireOneSource()
    {
        if (File is null && Oracle.Command is null)
        {
            throw new InputException(
                "give either a game FILE, first, or --oracle COMMAND with --players. See 'gtfep game --help'."
            );
        }

        if (File is not null && Oracle.Command is not null)
        {
            throw new InputException(
                $"{Words.Quote(File)} is taken for a game file, which does not go with --oracle. "
                    + "Put a command of several words in quotes, as in --oracle \"python3 simulator.py\"."
            );
        }

        var hasOracleFlags = Oracle.Journal is not null || Oracle.Timeout is not null || Asking != new AskingOptions();
        if (File is null ? Reading != new GameFileOptions() : hasOracleFlags)
        {
            throw new InputException(
                "--batch, --timeout and --journal go with --oracle, and so do --repeats and --workers. "
                    + "--value, --quota, --vector and --encoding go with a file. Leave out those that do not apply."
            );
        }
    }

    private void RunFile(string file, IReadOnlyList<string>? names, IEnumerable<string> words)
    {
        var source = GameFile.Read(file, Reading with { Players = names }, Terminal.Notices);
        var analysis = new GameAnalysis(source, Settings);
        using var claim = Claim(source.Origin!, source.Names);
        Show(analysis, claim?.Folder, words);
    }

    private void RunOracle(IReadOnlyList<string> names, IEnumerable<string> words)
    {
        Asking.CheckFor(names.Count, Settings);
        var origin = new GameOrigin("your simulator", () => Asking.InputOf(Oracle.Command));
        using var claim = Claim(origin, names);
        var subject = GameOracle.Subject(names, Asking);
        using var session = new OracleSession(Oracle, claim?.Folder, subject, Terminal.Notices, Asking.Workers ?? 1);
        var source = GameOracle.Resume(session, names, Asking, Settings.Seed) with { Origin = origin };
        var analysis = new GameAnalysis(source, Settings);
        foreach (var warning in source.Warnings)
        {
            Terminal.Notices.Warn(warning);
        }

        Show(analysis, claim?.Folder, words);
        session.Complete();
    }

    private FolderClaim? Claim(GameOrigin origin, IReadOnlyList<string> names) =>
        Out is null
            ? null
            : FolderClaim.Open(Out, Settings.IdentityFor(origin.Input(), names), GameReport.Files, Terminal.Notices);

    private void Show(GameAnalysis analysis, OutputFolder? folder, IEnumerable<string> words)
    {
        if (folder is null)
        {
            Print(analysis.Run(), Json);
            return;
        }

        var findings = analysis.RunWithFigures().MadeBy($"gtfep game {Shell.Line(words)}");
        findings.Saved.Save(folder);
        GameReport.Write(findings, folder);
        ReportCommand.SayWhere(folder);
        Print(findings.Result, Json);
    }
}
