using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>The column names by which the layout of a game's table is known.</summary>
internal static class GameHeader
{
    public const string Expected =
        "the columns coalition,value or coalition,dividend or path,conversions or player,weight or player,cost, "
        + "or one 0/1 column per player and a column of scores";

    public const string QuotaKey = "quota";

    private const int LinesSearched = 200;
    private const int RowsTried = 5;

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
    private static readonly Func<IReadOnlyList<string>, bool>[] Kinds =
    [
        IsNamedLayoutAlone,
        IsNamedLayout,
        HasValuesAtAnEnd,
        HasValuesAnywhere,
    ];

    /// <summary>A header with the usual names or, failing that, any row of names above rows with numbers.</summary>
    public static TableHeader? Find(ReadOnlyMemory<byte> text)
    {
        var named = Kinds
            .Select(kind => TableHeader.TryFind(text.Span, kind))
            .FirstOrDefault(found => found is not null);
        var lines = TableHeader.FirstLines(text.Span, LinesSearched);
        if (named is not null && (IsNamedLayoutAlone(named.Names) || HeadsNumbers(named, lines)))
        {
            return named;
        }

        // Blanks come last, as any title has them.
        return ByShape(lines, "\t;|,") ?? ByShape(lines, " ") ?? named;
    }

    /// <summary>Whether one column names coalitions or players, and another holds their numbers.</summary>
    public static bool IsNamedLayout(IReadOnlyList<string> columns)
    {
        var byCoalition = Has(columns, CoalitionKeys) && (Has(columns, ValueKeys) || Has(columns, DividendKeys));
        var byPlayer = Has(columns, PlayerKeys) && (Has(columns, WeightKeys) || Has(columns, CostKeys));
        return byCoalition || byPlayer;
    }

    private static TableHeader? ByShape(List<TextLine> lines, string separators)
    {
        TableHeader Split(TextLine line, char separator) =>
            new(
                TableHeader.Split(line.Text.TrimStart('#') is [' ', .. var rest] ? rest : line.Text, separator),
                separator,
                line.Number,
                line.End,
                [.. lines.Take(line.Number - 1).Select(above => above.Text)]
            );

        return lines
            .SelectMany(line => separators.Where(line.Text.Contains).Select(separator => Split(line, separator)))
            .FirstOrDefault(header => header.Names.Length > 1 && HeadsNumbers(header, lines));
    }

    /// <summary>Whether the next rows fit, and have a number below a name. The first may await its score.</summary>
    private static bool HeadsNumbers(TableHeader header, List<TextLine> lines)
    {
        var names = header.Names;
        var rows = lines
            .Skip(header.Line)
            .Where(line => !line.Text.StartsWith('#'))
            .Select(line => TableHeader.Split(line.Text, header.Separator))
            .Where(row => row.Length > 0)
            .Take(RowsTried)
            .ToArray();
        bool IsName(string cell) => !ScoreColumn.IsScore(cell.Trim('[', ']')) && !ScoreColumn.IsAbsent(cell);
        bool HasNumberBelowName(string[] row) =>
            row.Zip(names).Any(pair => ScoreColumn.IsScore(pair.First) && IsName(pair.Second));
        if (rows is not [var first, ..] || first.Length > names.Length || !rows.Any(row => row.Length > 1))
        {
            return false;
        }

        var awaitsScore = !first.Any(ScoreColumn.IsScore) && !IsName(first.ElementAtOrDefault(names.Length - 1) ?? "");

        // Below a telling name, a first row with a bad number must be reported, and not become the header.
        static bool IsTelling(string name) =>
            ColumnNames.IsCoalition(name) || ColumnNames.IsAmong(name, PlayerKeys) || ColumnNames.IsWeight(name);
        var isTelling =
            header.Separator != ' '
            && names.Any(IsTelling)
            && !first.Any(IsTelling)
            && !first.Contains("")
            && rows.Count(HasNumberBelowName) == rows.Length - 1
            && first.Count(IsName) <= 2;
        var firstMayLackScore = isTelling || (awaitsScore && first.Length > 1);
        return HasNumberBelowName(first) || (firstMayLackScore && rows.Any(HasNumberBelowName));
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
