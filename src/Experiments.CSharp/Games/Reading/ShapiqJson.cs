using System.Globalization;
using System.Text.Json;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games.Reading;

/// <summary>A game that shapiq saved as JSON: its values, or its complete Möbius transform.</summary>
internal static class ShapiqJson
{
    public static GameSource Read(
        string file,
        ReadOnlyMemory<byte> text,
        Func<int, IReadOnlyList<string>?, IReadOnlyList<string>> names
    )
    {
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            return Read(file, document.RootElement, names);
        }
        catch (JsonException error)
        {
            throw InputException.At(
                file,
                (error.LineNumber ?? 0) + 1,
                "the JSON is malformed or cut short. Save it again."
            );
        }
        catch (InvalidOperationException)
        {
            throw InputException.In(
                file,
                "a field has the wrong type or a broken escape, so this is not JSON as shapiq writes it. Save the game again."
            );
        }
    }

    private static GameSource Read(
        string file,
        JsonElement root,
        Func<int, IReadOnlyList<string>?, IReadOnlyList<string>> names
    )
    {
        InputException Fail(string complaint) => InputException.In(file, complaint);
        JsonElement Need(JsonElement parent, string name) =>
            Optional(parent, name)
            ?? throw Fail(
                $"the JSON has no '{name}', so it is not a game saved by shapiq. Save one with Game.to_json_file, or use CSV."
            );

        var metadata = Need(root, "metadata");
        var players =
            Need(metadata, "n_players").GetDouble() is >= 1 and <= Roster.MaxPlayers and var count
            && double.IsInteger(count)
                ? (int)count
                : throw Fail($"'n_players' must be a whole number from 1 to {Roster.MaxPlayers}. Correct it.");

        var index = Optional(metadata, "index")?.GetString();
        if (index is not null && (index != "Moebius" || Need(metadata, "max_order").GetDouble() < players))
        {
            throw Fail(
                $"this holds results ({Words.Quote(index)} values), from which the game cannot be recovered. Give the game's own file, or its Moebius values of all orders."
            );
        }

        if (index is null && players > Game.MaxTablePlayers)
        {
            throw Fail(GameLimits.TooManyForTable);
        }

        var listed = Optional(metadata, "player_names") is { } array
            ? Roster.Distinct(
                array
                    .EnumerateArray()
                    .Select(name =>
                        name.ValueKind == JsonValueKind.Number ? name.GetRawText() : name.GetString() ?? ""
                    ),
                Fail
            )
            : null;
        if (listed is not null && listed.Count != players)
        {
            throw Fail($"'player_names' has {listed.Count} names, but 'n_players' is {players}. Make them agree.");
        }

        var normalisation = Optional(metadata, "normalization_value")?.GetDouble() ?? 0;
        var entries = Need(root, "data")
            .EnumerateObject()
            .Select(entry => new CoalitionScore(
                Members(entry.Name, players)
                    ?? throw Fail(
                        $"the key {Words.Quote(entry.Name)} is no coalition. Keys are 'Empty', or different numbers from 0 to {players - 1} joined by commas."
                    ),
                entry.Value.ValueKind == JsonValueKind.Number
                && entry.Value.GetDouble() - normalisation is var value
                && GameLimits.Allows(value)
                    ? value
                    : throw Fail($"the value of {Words.Quote(entry.Name)} is not a number or {GameLimits.TooLarge}")
            ));
        return index is null
            ? Table(file, entries, names(players, listed))
            : Dividends(file, [.. entries], names(players, listed));
    }

    private static GameSource Table(string file, IEnumerable<CoalitionScore> entries, IReadOnlyList<string> names)
    {
        var rows = new TableAssembler(file, "entry");
        foreach (var (place, entry) in entries.Index())
        {
            rows.Add((int)entry.Coalition.Mask, place + 1, entry.Score);
        }

        return rows.Finish(names);
    }

    private static GameSource Dividends(string file, CoalitionScore[] entries, IReadOnlyList<string> names) =>
        entries.GroupBy(entry => entry.Coalition).FirstOrDefault(group => group.Count() > 1) is { } twice
            ? throw InputException.In(
                file,
                $"the coalition {Words.Quote(Roster.Label(names, twice.Key))} has two entries. Keep one."
            )
            : GameSource.OfDividends(names, entries);

    private static JsonElement? Optional(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static Coalition? Members(string key, int players)
    {
        var members =
            key == "Empty"
                ? []
                : Array.ConvertAll(key.Split(','), part =>
                    int.TryParse(part, NumberStyles.Integer, CultureInfo.InvariantCulture, out var player) ? player : -1
                );
        return
            members.All(player => player >= 0 && player < players)
            && Coalition.Of(members) is var coalition
            && coalition.Size == members.Length
            ? coalition
            : null;
    }
}
