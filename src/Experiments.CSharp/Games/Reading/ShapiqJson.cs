using System.Globalization;
using System.Text.Json;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>A game that shapiq saved as JSON: its values, or its complete Möbius transform.</summary>
internal sealed class ShapiqJson
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly string file;
    private readonly IProgress<Notice>? notices;

    private ShapiqJson(string file, IProgress<Notice>? notices)
    {
        this.file = file;
        this.notices = notices;
    }

    public static GameSource Read(
        string file,
        ReadOnlyMemory<byte> text,
        Func<int, IReadOnlyList<string>?, IReadOnlyList<string>> names,
        IProgress<Notice>? notices
    )
    {
        try
        {
            using var document = JsonDocument.Parse(text, Lenient);
            return new ShapiqJson(file, notices).ReadGame(document.RootElement, names);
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
                "a field has the wrong type or a broken escape, so this is not JSON as shapiq writes it. "
                    + "Save the game again."
            );
        }
    }

    private static JsonElement? Optional(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static string NameIn(JsonElement name) =>
        name.ValueKind == JsonValueKind.Number ? name.GetRawText() : name.GetString() ?? "";

    /// <summary>Null unless the key is "Empty" or lists different players.</summary>
    private static Coalition? CoalitionOf(string key, int players)
    {
        var parts = key == "Empty" ? [] : key.Split(',');
        var members = new int[parts.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            var isWhole = int.TryParse(parts[i], NumberStyles.Integer, CultureInfo.InvariantCulture, out var player);
            if (!isWhole || player < 0 || player >= players)
            {
                return null;
            }

            members[i] = player;
        }

        var coalition = Coalition.Of(members);
        return coalition.Size == members.Length ? coalition : null;
    }

    private GameSource ReadGame(JsonElement root, Func<int, IReadOnlyList<string>?, IReadOnlyList<string>> names)
    {
        var metadata = Required(root, "metadata");
        var players = ReadPlayerCount(metadata);
        var holdsDividends = HoldsDividends(metadata, players);
        if (!holdsDividends && players > Game.MaxTablePlayers)
        {
            throw Error(GameLimits.TooManyForTable);
        }

        var listed = ReadNames(metadata, players);
        var normalisation = Optional(metadata, "normalization_value")?.GetDouble() ?? 0;
        var data = Required(root, "data").EnumerateObject();
        var entries = data.Select(entry => ReadEntry(entry, players, normalisation));
        var source = holdsDividends
            ? Dividends(WithLowOrders([.. entries], metadata), names(players, listed))
            : Table(entries, names(players, listed));
        var isEstimate = Optional(metadata, "estimated")?.GetBoolean() ?? false;
        if (isEstimate)
        {
            notices.Warn(
                $"{file}: shapiq marks these values as estimated, so all results are estimates of unknown error."
            );
        }

        return source with
        {
            IsEstimate = isEstimate,
        };
    }

    /// <summary>shapiq leaves out the terms below 'min_order', but keeps the empty one as the baseline.</summary>
    private CoalitionScore[] WithLowOrders(CoalitionScore[] entries, JsonElement metadata)
    {
        var lowest = Optional(metadata, "min_order")?.GetDouble() ?? 0;
        if (lowest > 1 && !entries.Any(entry => entry.Coalition.Size == 1))
        {
            throw Error(
                $"'min_order' is {Words.Number(lowest)}, so the single players' terms are absent and the game cannot "
                    + "be recovered. Save the Moebius values with min_order=0."
            );
        }

        var baseline = Optional(metadata, "baseline_value")?.GetDouble() ?? 0;
        if (baseline == 0 || entries.Any(entry => entry.Coalition.Size == 0))
        {
            return entries;
        }

        if (!GameLimits.Allows(baseline))
        {
            throw Error($"'baseline_value' {GameLimits.TooLarge}");
        }

        notices.Warn($"{file}: there is no entry 'Empty', so v(∅) is the 'baseline_value', {Words.Number(baseline)}.");
        return [new CoalitionScore(Coalition.FromMask(0), baseline), .. entries];
    }

    private int ReadPlayerCount(JsonElement metadata)
    {
        var count = Required(metadata, "n_players").GetDouble();
        if (count is < 1 or > Roster.MaxPlayers || !double.IsInteger(count))
        {
            throw Error($"'n_players' must be a whole number from 1 to {Roster.MaxPlayers}. Correct it.");
        }

        return (int)count;
    }

    /// <summary>False for plain values. Any index but the complete Möbius transform is refused.</summary>
    private bool HoldsDividends(JsonElement metadata, int players)
    {
        var index = Optional(metadata, "index")?.GetString();
        if (index is null)
        {
            return false;
        }

        if (index != "Moebius" || Required(metadata, "max_order").GetDouble() < players)
        {
            throw Error(
                $"this holds results ({Words.Quote(index)} values), from which the game cannot be recovered. "
                    + "Give the game's own file, or its Moebius values of all orders."
            );
        }

        return true;
    }

    private IReadOnlyList<string>? ReadNames(JsonElement metadata, int players)
    {
        if (Optional(metadata, "player_names") is not { } array)
        {
            return null;
        }

        var names = Roster.Distinct(array.EnumerateArray().Select(NameIn), Error);
        if (names.Count != players)
        {
            throw Error($"'player_names' has {names.Count} names, but 'n_players' is {players}. Make them agree.");
        }

        return names;
    }

    private CoalitionScore ReadEntry(JsonProperty entry, int players, double normalisation)
    {
        if (CoalitionOf(entry.Name, players) is not { } coalition)
        {
            throw Error(
                $"the key {Words.Quote(entry.Name)} is no coalition. "
                    + $"Keys are 'Empty', or different numbers from 0 to {players - 1} joined by commas."
            );
        }

        var stored = entry.Value.ValueKind == JsonValueKind.Number ? entry.Value.GetDouble() : double.NaN;
        var value = stored - normalisation;
        if (!GameLimits.Allows(value))
        {
            throw Error($"the value of {Words.Quote(entry.Name)} is not a number or {GameLimits.TooLarge}");
        }

        return new CoalitionScore(coalition, value);
    }

    private GameSource Table(IEnumerable<CoalitionScore> entries, IReadOnlyList<string> names)
    {
        var rows = new TableAssembler(file, "entry", notices);
        foreach (var (place, entry) in entries.Index())
        {
            rows.Add((int)entry.Coalition.Mask, place + 1, entry.Score);
        }

        return rows.Finish(names);
    }

    private GameSource Dividends(CoalitionScore[] entries, IReadOnlyList<string> names)
    {
        var repeated = entries.GroupBy(entry => entry.Coalition).FirstOrDefault(group => group.Count() > 1);
        if (repeated is not null)
        {
            throw Error($"the coalition {Words.Quote(Roster.Label(names, repeated.Key))} has two entries. Keep one.");
        }

        return GameSource.OfDividends(names, entries);
    }

    private JsonElement Required(JsonElement parent, string name)
    {
        if (Optional(parent, name) is not { } value)
        {
            throw Error(
                $"the JSON has no '{name}', so it is not a game saved by shapiq. "
                    + "Save one with Game.to_json_file, or use CSV."
            );
        }

        return value;
    }

    private InputException Error(string causeAndRemedy) => InputException.In(file, causeAndRemedy);
}
