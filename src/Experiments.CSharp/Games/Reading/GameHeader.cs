using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>The column names by which the layout of a game's table is known.</summary>
internal static class GameHeader
{
    public const string Expected =
        "the columns coalition,value or coalition,dividend or player,weight,quota or player,cost, "
        + "or one 0/1 column per player and a column named value";

    public const string QuotaKey = "quota";

    public static readonly string[] CoalitionKeys = ["coalition", "coalitions", "members", "subset", "team", "players"];
    public static readonly string[] PlayerKeys = ["player", "players", "name", "voter", "party", "agent"];
    public static readonly string[] ValueKeys = ["value", "values", "worth", "payoff", "v"];
    public static readonly string[] DividendKeys = ["dividend", "dividends", "moebius", "mobius", "möbius"];
    public static readonly string[] WeightKeys = ["weight", "weights", "votes", "seats"];
    public static readonly string[] CostKeys = ["cost", "costs"];

    private static readonly string[] AllKeys =
    [
        .. CoalitionKeys,
        .. PlayerKeys,
        .. ValueKeys,
        .. DividendKeys,
        .. WeightKeys,
        .. CostKeys,
        QuotaKey,
    ];

    /// <summary>A title may use the words of a header, so the likeliest kinds of header come first.</summary>
    public static IReadOnlyList<Func<IReadOnlyList<string>, bool>> Kinds { get; } =
    [IsNamedLayoutAlone, IsNamedLayout, HasValuesAtAnEnd, HasValuesAnywhere];

    /// <summary>Whether one column names coalitions or players, and another holds their numbers.</summary>
    public static bool IsNamedLayout(IReadOnlyList<string> columns)
    {
        var byCoalition = Has(columns, CoalitionKeys) && (Has(columns, ValueKeys) || Has(columns, DividendKeys));
        var byPlayer = Has(columns, PlayerKeys) && (Has(columns, WeightKeys) || Has(columns, CostKeys));
        return byCoalition || byPlayer;
    }

    private static bool IsNamedLayoutAlone(IReadOnlyList<string> columns) =>
        IsNamedLayout(columns) && columns.All(column => AllKeys.Contains(TableHeader.Key(column)));

    private static bool HasValuesAtAnEnd(IReadOnlyList<string> columns) =>
        HasSeveralNames(columns) && Has([columns[0], columns[^1]], ValueKeys);

    private static bool HasValuesAnywhere(IReadOnlyList<string> columns) =>
        HasSeveralNames(columns) && Has(columns, ValueKeys);

    private static bool HasSeveralNames(IReadOnlyList<string> columns) =>
        columns.Count(column => column.Length > 0) > 1;

    private static bool Has(IReadOnlyList<string> columns, string[] keys) =>
        columns.Any(column => keys.Contains(TableHeader.Key(column)));
}
