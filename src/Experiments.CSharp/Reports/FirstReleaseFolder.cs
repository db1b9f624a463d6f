using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Experiments.Oracles;
using GtFep.Theory;

namespace GtFep.Experiments.Reports;

/// <summary>
/// A folder of <c>game</c> or <c>tune</c> whose results.json has no details, as the first release wrote it. They are
/// recovered from the folder's other files, or else from the game's dividends where those are all listed.
/// </summary>
internal sealed partial class FirstReleaseFolder(string folder)
{
    private const int MostPlayersForTable = 20;

    private readonly string page = TextIfAny(Path.Combine(folder, OutputFolder.ReportName)) ?? "";

    public TuneDetails TuneDetails() => new(FromPage(CommandOnPage()));

    public GameDetails GameDetails(GameResult result) =>
        new(
            FromPage(TitleOnPage()) ?? "a saved game",
            FromPage(CommandOnPage()),
            result.Players.Count > 1 ? SavedPairs() ?? PairsOf(result) : null,
            SavedMembership(result.Players.Count) ?? MembershipOf(result)
        );

    /// <summary>Whether the folder's page has a chart that these findings lack.</summary>
    public bool ShowsMoreThan(GameFindings findings) =>
        Regex.Count(page, "<div class=\"chart\">") > findings.Figures.Count;

    private static string? TextIfAny(string path) => File.Exists(path) ? TextFile.Read(path) : null;

    private static CoalitionScore[]? AllDividends(GameResult result) =>
        result.DividendScope == DividendScope.All ? new GameLabels(result.Players).Scores(result.Dividends) : null;

    private static GroupScore[]? PairsOf(GameResult result)
    {
        if (AllDividends(result) is not { } dividends)
        {
            return null;
        }

        var groups = dividends.Sum(dividend => Interactions.GroupCount(2, dividend.Coalition.Size));
        if (groups > Interactions.MaxGroups)
        {
            return null;
        }

        var scores = Interactions.OfDividends(InteractionIndex.ShapleyInteraction, 2, result.Players.Count, dividends);
        return Array.ConvertAll(scores, GroupScore.Of);
    }

    /// <summary>The baseline is left out of the table, as it changes no probability.</summary>
    private static Membership[]? MembershipOf(GameResult result) =>
        result.Players.Count <= MostPlayersForTable && AllDividends(result) is { } dividends
            ? Membership.Curve(result, DividendGame.Tabulate(result.Players.Count, dividends))
            : null;

    [GeneratedRegex("<title>Credit in ([^<]*)</title>")]
    private static partial Regex TitleOnPage();

    [GeneratedRegex("<code>(gtfep [^<]*)</code>")]
    private static partial Regex CommandOnPage();

    private string? FromPage(Regex pattern)
    {
        var match = pattern.Match(page);
        return match.Success ? WebUtility.HtmlDecode(match.Groups[1].Value) : null;
    }

    /// <summary>SII gives the pairs at any order from 2, and k-SII of order 2 has the same pairs.</summary>
    private GroupScore[]? SavedPairs()
    {
        if (TextIfAny(Path.Combine(folder, GameReport.ShapiqInteractionsFile)) is not { } text)
        {
            return null;
        }

        using var document = JsonDocument.Parse(text);
        var metadata = document.RootElement.GetProperty("metadata");
        var index = metadata.GetProperty("index").GetString();
        var order = metadata.GetProperty("max_order").GetInt32();
        if ((index, order) is not (("SII", >= 2) or ("k-SII", 2)))
        {
            return null;
        }

        static int[] Members(string key) =>
            [.. key.Split(',').Select(player => int.Parse(player, CultureInfo.InvariantCulture))];
        var entries = document.RootElement.GetProperty("data").EnumerateObject();
        var groups = entries
            .Where(entry => entry.Name != ShapiqOutput.EmptyKey)
            .Select(entry => new GroupScore(Members(entry.Name), entry.Value.GetDouble()));
        return [.. groups.Where(group => group.Members.Length <= 2)];
    }

    /// <summary>
    /// Each row begins with β and ends with a probability, and the players follow each other in order.
    /// </summary>
    private Membership[]? SavedMembership(int players)
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        static Membership AtOneBeta(string[][] rows) =>
            new(Number(rows[0][0]), Array.ConvertAll(rows, row => Number(row[^1])));

        var lines = TextIfAny(Path.Combine(folder, GameReport.MarginalsFile))?.Trim().Split('\n');
        return lines?.Skip(1).Select(line => line.Split(',')).Chunk(players).Select(AtOneBeta).ToArray();
    }
}
