using System.Security.Cryptography;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games.Reading;
using GtFep.Experiments.Oracles;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Games;

/// <summary><c>gtfep game</c>, with its options as given; a null was not given.</summary>
internal sealed record GameCommand(
    GameSettings Settings,
    string? File,
    OracleOptions Oracle,
    int? Batch,
    string[]? Players,
    string? Vector,
    string? Encoding,
    string? Out,
    bool Json
)
{
    /// <param name="words">The command line after "game", which the report quotes.</param>
    public void Run(IEnumerable<string> words)
    {
        var names = Players is null ? null : Roster.FromOption(Players);
        var command = "gtfep game " + string.Join(' ', words.Select(Inputs.ShellWord));
        switch (File, Oracle.Command)
        {
            case ({ } file, null) when Oracle is { Journal: null, Timeout: null } && Batch is null:
                RunFile(file, names, command);
                break;
            case (null, not null) when Vector is null && Encoding is null:
                RunOracle(
                    names
                        ?? throw new InputException("--oracle needs --players: names such as Ana,Ben,Cy, or a count."),
                    command
                );
                break;
            case ({ } word, not null):
                throw new InputException(
                    $"{Words.Quote(word)} is taken for a game file, which does not go with --oracle. Put a command of several words in quotes, as in --oracle \"python3 simulator.py\"."
                );
            case (null, null):
                throw new InputException(
                    "give either a game FILE, first, or --oracle COMMAND with --players. See 'gtfep game --help'."
                );
            default:
                throw new InputException(
                    "--batch, --timeout and --journal go with --oracle, and --vector and --encoding with a file. Leave out those that do not apply."
                );
        }
    }

    private void RunFile(string file, IReadOnlyList<string>? names, string command)
    {
        VectorOrder? order = Vector?.ToLowerInvariant() switch
        {
            null => null,
            "binary" => VectorOrder.Binary,
            "size" => VectorOrder.Size,
            _ => throw new InputException($"--vector must be binary or size, but is {Words.Quote(Vector)}."),
        };
        var bytes = TextFile.ReadBytes(file);
        var source = new GameReader(file, Encoding, order, names).Read(bytes);
        var analysis = new GameAnalysis(source, Settings);
        using var folder = Claim(source.Names, () =>
            new { Sha256 = Convert.ToHexStringLower(SHA256.HashData(bytes)), Vector = order }
        );
        Show(analysis, analysis.Run(), folder, Path.GetFileName(file), command);
    }

    private void RunOracle(IReadOnlyList<string> names, string command)
    {
        var batch = (Batch ?? GameOracle.DefaultBatch) is >= 1 and <= GameOracle.MaxBatch and var size
            ? size
            : throw new InputException($"--batch must be from 1 to {GameOracle.MaxBatch}, but is {Batch}.");
        using var folder = Claim(names, () => new { Oracle = Oracle.Command });
        using var session = new OracleSession(Oracle, folder, new { Players = names });
        var analysis = new GameAnalysis(new GameOracle(session, names, batch).Resume(), Settings);
        Show(analysis, analysis.Run(), folder, "your simulator", command);
        session.Complete();
    }

    private ResultFolder? Claim(IReadOnlyList<string> names, Func<object> input) =>
        Out is null
            ? null
            : new(
                Out,
                "game",
                new
                {
                    Input = input(),
                    Players = names,
                    Analysis = Settings.CheckedFor(names.Count),
                },
                GameReport.Files
            );

    private void Show(GameAnalysis analysis, GameResult result, ResultFolder? folder, string title, string command)
    {
        if (folder is not null)
        {
            GameReport.Save(folder, title, analysis, result, command);
        }

        if (Json)
        {
            JsonOutput.Print(result);
        }
        else
        {
            TextTable.Print(GameTables.Summary(result), GameTables.Of(result));
        }
    }
}
