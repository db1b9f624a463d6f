using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Theory;

namespace GtFep.Experiments.Reports;

/// <summary>The scores of one index, under shapiq's name for it.</summary>
internal sealed record IndexScores(string Index, int Order, CoalitionScore[] Scores);

/// <summary>The document that shapiq's <c>InteractionValues.from_json_file</c> loads.</summary>
internal static class ShapiqOutput
{
    public const string EmptyKey = "Empty";

    public static void Write(string path, GameResult result, IndexScores scores)
    {
        var data = new JsonObject { [EmptyKey] = result.Baseline };
        foreach (var score in scores.Scores)
        {
            data[string.Join(',', score.Coalition.Members)] = score.Score;
        }

        var document = new JsonObject
        {
            ["object_name"] = "InteractionValues",
            ["data_type"] = "interaction_values",
            ["version"] = "1.6.0",
            ["created_from"] = "gtfep",
            ["description"] = null,
            ["parameters"] = new JsonObject
            {
                ["player_names"] = JsonSerializer.SerializeToNode(result.Players, JsonOutput.Compact),
            },
            ["timestamp"] = DateTime.UtcNow.ToString("O", CultureInfo.InvariantCulture),
            ["metadata"] = Metadata(result, scores),
            ["data"] = data,
        };
        AtomicFile.Write(path, document.ToJsonString(JsonOutput.Indented) + "\n");
    }

    private static JsonObject Metadata(GameResult result, IndexScores scores) =>
        new()
        {
            ["n_players"] = result.Players.Count,
            ["index"] = scores.Index,
            ["max_order"] = scores.Order,
            ["min_order"] = 0,
            ["estimated"] = !result.Exact,
            ["estimation_budget"] = result.Evaluations,
            ["baseline_value"] = result.Baseline,
        };
}
