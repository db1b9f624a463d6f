using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>What <c>gtfep game --out</c> writes: the report, tidy tables, and shapiq's JSON.</summary>
internal static class GameReport
{
    public static IReadOnlyList<string> Files { get; } =
    [
        "credit.csv",
        "dividends.csv",
        "interactions.csv",
        "marginals.csv",
        "shapley.shapiq.json",
        "interactions.shapiq.json",
    ];

    public static void Save(ResultFolder folder, string title, GameAnalysis analysis, GameResult result, string command)
    {
        var players = result.Players;
        List<Exhibit> figures = [GameFigures.Credit(result)];
        CsvOutput.Write(
            folder.PathOf("credit.csv"),
            ["player", "shapley", "standardError", "banzhaf"],
            players.Select(player =>
                new object?[]
                {
                    player,
                    result.Shapley[player],
                    result.StandardErrors?[player] ?? 0,
                    result.Banzhaf?[player],
                }
            )
        );
        SaveForShapiq(
            folder.PathOf("shapley.shapiq.json"),
            result,
            "SV",
            1,
            result.Shapley.Values.Select((value, player) => new CoalitionScore(Coalition.Of(player), value))
        );
        if (result.DividendScope != DividendScope.None)
        {
            CsvOutput.Write(
                folder.PathOf("dividends.csv"),
                ["coalition", "dividend"],
                result.Dividends.Select(row => new object?[] { row.Key, row.Value })
            );
        }

        var pairs = players.Count > 1 ? analysis.Scores(InteractionIndex.ShapleyInteraction, 2) : null;
        if (pairs is not null)
        {
            figures.Add(GameFigures.Synergy(result, pairs));
        }

        if (
            (result.Interactions ?? (pairs is null ? null : new InteractionResult("SII", 2, [], pairs)))
            is var (index, order, _, scores)
        )
        {
            CsvOutput.Write(
                folder.PathOf("interactions.csv"),
                ["group", "size", "index", "value"],
                scores.Select(score =>
                    new object?[] { Roster.Label(players, score.Coalition), score.Coalition.Size, index, score.Score }
                )
            );
            SaveForShapiq(folder.PathOf("interactions.shapiq.json"), result, index, order, scores);
        }

        if (analysis.Table is { } table)
        {
            var curve = GameFigures.MarginalsByBeta(result, table);
            figures.Add(GameFigures.Marginals(result, curve));
            CsvOutput.Write(
                folder.PathOf("marginals.csv"),
                ["beta", "player", "probability"],
                curve.SelectMany(point =>
                    players.Select((name, player) => new object?[] { point.Beta, name, point.Marginals[player] })
                )
            );
        }

        folder.Finish(
            result,
            new HtmlPage($"Credit in {title}")
                .Paragraph(GameTables.Summary(result))
                .Show(figures, command)
                .Heading("Tables")
                .Show(GameTables.Of(result))
        );
    }

    /// <summary>The document that shapiq's <c>InteractionValues.from_json_file</c> loads.</summary>
    private static void SaveForShapiq(
        string path,
        GameResult result,
        string index,
        int order,
        IEnumerable<CoalitionScore> scores
    )
    {
        var data = new JsonObject { ["Empty"] = result.Baseline };
        foreach (var score in scores)
        {
            data[
                string.Join(
                    ',',
                    score.Coalition.Members.Select(player => player.ToString(CultureInfo.InvariantCulture))
                )
            ] = score.Score;
        }

        var document = new JsonObject
        {
            ["object_name"] = "InteractionValues",
            ["data_type"] = "interaction_values",
            ["version"] = "1.6.0",
            ["created_from"] = "gtfep",
            ["description"] = null,
            ["parameters"] = new JsonObject { ["player_names"] = JsonSerializer.SerializeToNode(result.Players) },
            ["timestamp"] = DateTime.UtcNow.ToString("O", CultureInfo.InvariantCulture),
            ["metadata"] = new JsonObject
            {
                ["n_players"] = result.Players.Count,
                ["index"] = index,
                ["max_order"] = order,
                ["min_order"] = 0,
                ["estimated"] = !result.Exact,
                ["estimation_budget"] = result.Evaluations,
                ["baseline_value"] = result.Baseline,
            },
            ["data"] = data,
        };
        AtomicFile.Write(path, document.ToJsonString(JsonOutput.Indented) + "\n");
    }
}
