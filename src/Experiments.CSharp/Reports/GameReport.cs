using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Theory;

namespace GtFep.Experiments.Reports;

/// <summary>What is made from a game's findings: the page, tidy tables, and shapiq's JSON.</summary>
internal static class GameReport
{
    public const string MarginalsFile = "marginals.csv";
    public const string ShapiqInteractionsFile = "interactions.shapiq.json";
    private const string CreditFile = "credit.csv";
    private const string DividendsFile = "dividends.csv";
    private const string InteractionsFile = "interactions.csv";
    private const string ShapiqShapleyFile = "shapley.shapiq.json";

    public static IReadOnlyList<string> Files { get; } =
    [
        CreditFile,
        DividendsFile,
        InteractionsFile,
        MarginalsFile,
        ShapiqShapleyFile,
        ShapiqInteractionsFile,
        .. SharingExports.Files,
    ];

    public static string Page(GameFindings findings)
    {
        var page = new HtmlPage($"Credit in {findings.Details.Title}");
        page.Paragraph(GameTables.Summary(findings.Result));
        page.Warnings(findings.Result.Warnings);
        page.Show([.. findings.Figures, .. findings.Diagrams], findings.Details.Command);
        page.Heading("Tables");
        page.Show(findings.Tables);
        return page.ToString();
    }

    public static void Write(GameFindings findings, OutputFolder folder)
    {
        var result = findings.Result;
        WriteCredit(result, folder);
        SharingExports.Write(result, folder);
        if (result.DividendScope != DividendScope.None)
        {
            var rows = result.Dividends.Select(row => new object?[] { row.Key, row.Value });
            CsvOutput.Write(folder.PathOf(DividendsFile), ["coalition", "dividend"], rows);
        }

        if (InteractionsOf(findings) is { } interactions)
        {
            WriteInteractions(result, interactions, folder);
        }

        if (findings.Details.Membership is { } curve)
        {
            WriteMarginals(result.Players, curve, folder);
        }

        AtomicFile.Write(folder.PathOf(OutputFolder.ReportName), Page(findings));
    }

    /// <summary>The index that was asked for, or else the pairs that the report draws.</summary>
    private static IndexScores? InteractionsOf(GameFindings findings)
    {
        if (findings.Result.Interactions is { } asked)
        {
            return new IndexScores(
                asked.Index,
                asked.Order,
                new GameLabels(findings.Result.Players).Scores(asked.Values)
            );
        }

        var pairs = findings.Details.Pairs;
        var name = IndexNames.Of(InteractionIndex.ShapleyInteraction);
        return pairs is null ? null : new IndexScores(name, Order: 2, Array.ConvertAll(pairs, pair => pair.ToScore()));
    }

    private static void WriteCredit(GameResult result, OutputFolder folder)
    {
        var hasErrors = result.Margins is not null;
        object?[] Row(string player) =>
            [
                player,
                result.Shapley[player],
                result.StandardErrors?[player] ?? 0,
                result.Banzhaf?[player],
                .. Errors(player),
            ];
        object?[] Errors(string player) =>
            hasErrors
                ? [result.Margins![player], result.BanzhafStandardErrors![player], result.BanzhafMargins![player]]
                : [];
        string[] ofErrors = hasErrors ? ["margin", "banzhafStandardError", "banzhafMargin"] : [];
        string[] columns = ["player", "shapley", "standardError", "banzhaf", .. ofErrors];
        CsvOutput.Write(folder.PathOf(CreditFile), columns, result.Players.Select(Row));

        var values = result.Players.Select(
            (name, player) => new CoalitionScore(Coalition.Of(player), result.Shapley[name])
        );
        ShapiqOutput.Write(folder.PathOf(ShapiqShapleyFile), result, new IndexScores("SV", Order: 1, [.. values]));
    }

    private static void WriteInteractions(GameResult result, IndexScores interactions, OutputFolder folder)
    {
        var errors = result.Interactions?.StandardErrors;
        object?[] Row(CoalitionScore group)
        {
            var label = Roster.Label(result.Players, group.Coalition);
            object?[] doubt = errors is null ? [] : [errors[label], result.Interactions!.Margins![label]];
            return [label, group.Coalition.Size, interactions.Index, group.Score, .. doubt];
        }

        string[] ofErrors = errors is null ? [] : ["standardError", "margin"];
        string[] columns = ["group", "size", "index", "value", .. ofErrors];
        CsvOutput.Write(folder.PathOf(InteractionsFile), columns, interactions.Scores.Select(Row));
        ShapiqOutput.Write(folder.PathOf(ShapiqInteractionsFile), result, interactions);
    }

    private static void WriteMarginals(IReadOnlyList<string> players, Membership[] curve, OutputFolder folder)
    {
        IEnumerable<object?[]> Rows(Membership point) =>
            players.Zip(point.Marginals, (name, probability) => new object?[] { point.Beta, name, probability });
        CsvOutput.Write(folder.PathOf(MarginalsFile), ["beta", "player", "probability"], curve.SelectMany(Rows));
    }
}
