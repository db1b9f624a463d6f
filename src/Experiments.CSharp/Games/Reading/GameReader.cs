using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games.Reading;

/// <summary>Tells a game file's layout from its content, and reads it.</summary>
/// <param name="file">The name to use in messages.</param>
/// <param name="encoding">The code page, where the text is not Unicode.</param>
/// <param name="vector">The order of a bare vector; null for any other layout.</param>
/// <param name="players">Names for a layout that has none.</param>
internal sealed class GameReader(
    string file,
    string? encoding = null,
    VectorOrder? vector = null,
    IReadOnlyList<string>? players = null,
    IProgress<Notice>? notices = null
)
{
    private const string Expected =
        "the columns coalition,value or coalition,dividend or player,weight,quota or player,cost, "
        + "or one 0/1 column per player and a column named value";

    private static readonly string[] CoalitionKeys =
    [
        "coalition",
        "coalitions",
        "members",
        "subset",
        "team",
        "players",
    ];
    private static readonly string[] PlayerKeys = ["player", "players", "name", "voter", "party", "agent"];
    private static readonly string[] ValueKeys = ["value", "values", "worth", "payoff", "v"];
    private static readonly string[] DividendKeys = ["dividend", "dividends", "moebius", "mobius", "möbius"];
    private static readonly string[] WeightKeys = ["weight", "weights", "votes", "seats"];
    private static readonly string[] CostKeys = ["cost", "costs"];
    private static readonly string[] AllKeys =
    [
        .. CoalitionKeys,
        .. PlayerKeys,
        .. ValueKeys,
        .. DividendKeys,
        .. WeightKeys,
        .. CostKeys,
        "quota",
    ];

    public GameSource Read(byte[] bytes)
    {
        var source =
            bytes is [0x50, 0x4B, 3, 4, ..] ? ShapiqArchive.Read(file, bytes, count => Names(count))
            : NpyArray.HasSignature(bytes) ? ReadNpy(new NpyArray(file, bytes))
            : ReadText(TextFile.ToUtf8(file, bytes, encoding, notices));
        return players is null || players.SequenceEqual(source.Names)
            ? source
            : throw InputException.In(file, "the file names its own players. Leave out --players.");
    }

    private static bool Has(IReadOnlyList<string> columns, string[] keys) =>
        columns.Any(column => keys.Contains(TableHeader.Key(column)));

    private static bool IsNamedLayout(IReadOnlyList<string> columns) =>
        (Has(columns, CoalitionKeys) && (Has(columns, ValueKeys) || Has(columns, DividendKeys)))
        || (Has(columns, PlayerKeys) && (Has(columns, WeightKeys) || Has(columns, CostKeys)));

    private IReadOnlyList<string> Names(int count, IReadOnlyList<string>? inFile = null) =>
        players is null || players.Count == count
            ? players ?? inFile ?? Roster.Numbered(count)
            : throw InputException.In(
                file,
                $"the game has {Words.Count(count, "player")}, but --players gives {players.Count}. Make them agree."
            );

    private GameSource ReadNpy(NpyArray array)
    {
        var order = vector ?? throw InputException.In(file, BareVector.OrderNeeded);
        if (array.Columns != 1 || array.Rows > 1 << Game.MaxTablePlayers)
        {
            throw InputException.In(
                file,
                array.Columns == 1
                    ? GameLimits.TooManyForTable
                    : "the array has several columns. Save the values alone, as one dimension."
            );
        }

        var values = Enumerable.Range(0, array.Rows).Select(row => array[row]).ToList();
        return values.FindIndex(value => !GameLimits.Allows(value)) is >= 0 and var bad
            ? throw InputException.In(file, $"entry {bad + 1} is not a number or {GameLimits.TooLarge}")
            : BareVector.ToGame(file, values, order, count => Names(count), notices);
    }

    private GameSource ReadText(ReadOnlyMemory<byte> text)
    {
        if (text.Span.TrimStart(" \t\r\n"u8).StartsWith("NFG 1"u8))
        {
            throw InputException.In(file, "this is a game in strategic form. Use 'gtfep nash' for it.");
        }

        if (vector is { } order)
        {
            return FindHeader(text, IsNamedLayout) is not null
                ? throw InputException.In(
                    file,
                    "the file's columns say what each value belongs to. Leave out --vector."
                )
                : BareVector.ToGame(
                    file,
                    BareVector.Parse(file, text.Span, notices),
                    order,
                    count => Names(count),
                    notices
                );
        }

        if (
            text.Span.TrimStart(" \t\r\n"u8).StartsWith("{"u8)
            || text.Span[..Math.Min(text.Length, 4096)].IndexOf("\"n_players\":"u8) >= 0
        )
        {
            return ShapiqJson.Read(file, text, Names);
        }

        // A title may use the words of a header, so the likeliest kinds of header are sought first.
        Func<IReadOnlyList<string>, bool>[] headers =
        [
            columns => IsNamedLayout(columns) && columns.All(column => AllKeys.Contains(TableHeader.Key(column))),
            IsNamedLayout,
            columns => columns.Count(column => column.Length > 0) > 1 && Has([columns[0], columns[^1]], ValueKeys),
            columns => columns.Count(column => column.Length > 0) > 1 && Has(columns, ValueKeys),
        ];
        var isHeader = headers.FirstOrDefault(test => FindHeader(text, test) is not null);
        if (isHeader is null && BareVector.Resembles(text.Span))
        {
            throw InputException.In(file, BareVector.OrderNeeded);
        }

        using var table = new TableReader(file, text, isHeader ?? IsNamedLayout, Expected);
        return ReadTable(table);
    }

    private TableHeader? FindHeader(ReadOnlyMemory<byte> text, Func<IReadOnlyList<string>, bool> isHeader)
    {
        try
        {
            return TableHeader.Find(file, text.Span, isHeader, Expected);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private GameSource ReadTable(TableReader table)
    {
        InputException Fail(string complaint) => InputException.At(file, table.HeaderLine, complaint);
        var values = table.Find(ValueKeys);
        if (!IsNamedLayout(table.Columns))
        {
            return CoalitionRows.ReadIndicators(table, values);
        }

        var (coalitions, dividends) = (table.Find(CoalitionKeys), table.Find(DividendKeys));
        if (coalitions >= 0 && (values >= 0 || dividends >= 0))
        {
            return values >= 0
                ? CoalitionRows.ReadValues(table, coalitions, values)
                : CoalitionRows.ReadDividends(table, coalitions, dividends, notices);
        }

        var names = table.Find(PlayerKeys);
        return (table.Find(WeightKeys), table.Find("quota"), table.Find(CostKeys)) switch
        {
            (>= 0, _, >= 0) => throw Fail(
                "there are both weights and costs, which are two different games. Keep one of the columns."
            ),
            (>= 0, < 0, _) => throw Fail(
                "a weighted vote needs a column named quota. Add it, with the weight needed to win in at least one row."
            ),
            (>= 0 and var weights, var quotas, _) => PlayerRows.ReadVote(table, names, weights, quotas),
            (_, _, var costs) => PlayerRows.ReadCosts(table, names, costs),
        };
    }
}
