using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Players on a circle, joined by their strongest synergies and conflicts.</summary>
internal sealed class SynergyNetwork
{
    private const int MostPlayers = 24;
    private const int LongestName = 13;
    private const double Height = 370;
    private const double Radius = 150;
    private static readonly Spot Centre = new(Diagram.Width / 2, Height / 2);
    private readonly GameResult result;
    private readonly List<CoalitionScore> links = [];
    private readonly int[] players;
    private readonly int linksLeftOut;

    private SynergyNetwork(GameResult result)
    {
        this.result = result;
        var labels = new GameLabels(result.Players);
        CoalitionScore[] all = [.. labels.Scores(result.Synergies), .. labels.Scores(result.Conflicts)];
        var shown = new SortedSet<int>();
        foreach (var link in all.OrderByDescending(link => Math.Abs(link.Score)))
        {
            if (shown.Union(link.Coalition.Members).Count() <= MostPlayers)
            {
                shown.UnionWith(link.Coalition.Members);
                links.Add(link);
            }
        }

        var others = Enumerable.Range(0, result.Players.Count).Except(shown).OrderByDescending(Credit);
        players = [.. shown.Concat(others).Take(MostPlayers).Order()];
        linksLeftOut = all.Length - links.Count;
    }

    /// <summary>Null for a lone player, and where no dividends are known.</summary>
    public static Diagram? Of(GameResult result)
    {
        if (result.Players.Count < 2 || result.DividendScope == DividendScope.None)
        {
            return null;
        }

        var network = new SynergyNetwork(result);
        return new Diagram("Network of synergies and conflicts", network.Caption(), Height, [.. network.Marks()]);
    }

    private double Credit(int player) => Math.Abs(result.Shapley[result.Players[player]]);

    private string Caption()
    {
        var meaning = result.IsCost
            ? "blue groups cost more than their parts suggest, and dashed orange ones less"
            : "blue groups gain from each other, and dashed orange ones overlap or conflict";
        var strongest = links.Count == 0 ? "" : $" The thickest stands for {Words.Number(links[0].Score)}.";
        var among = result.DividendScope == DividendScope.UpToPairs ? " Only pairs were examined." : "";
        var some =
            players.Length < result.Players.Count
                ? $" {players.Length} of {Words.Count(result.Players.Count)} players are shown."
                : "";
        var omitted = linksLeftOut > 0 ? $" The tables have {Words.Count(linksLeftOut, "more group")}." : "";
        return $"The strongest dividends, up to ten of each sign: {meaning}.{strongest} Lines that meet at a small dot "
            + "are one group of three or more. "
            + $"A player's dot grows with the size of its Shapley value.{among}{some}{omitted}";
    }

    private Spot Place(int player, double radius)
    {
        // Half a step keeps two names from meeting at the top.
        var angle = 2 * Math.PI * (Array.IndexOf(players, player) + 0.5) / players.Length;
        return new Spot(Centre.X + (radius * Math.Sin(angle)), Centre.Y - (radius * Math.Cos(angle)));
    }

    private IEnumerable<Mark> Marks()
    {
        var none = linksLeftOut > 0 ? "The groups are too large to draw" : "No synergies or conflicts";
        Mark[] note = links.Count == 0 ? [new Lettering(Centre, none, TextAnchor.Middle)] : [];
        return [.. links.SelectMany(Link), .. players.SelectMany(Node), .. note];
    }

    private Mark[] Link(CoalitionScore link, int rank)
    {
        var ends = Array.ConvertAll(link.Coalition.Members, player => Place(player, Radius));
        var colour = link.Score > 0 ? Diagram.Blue : Diagram.Orange;
        var hint = $"{Roster.Label(result.Players, link.Coalition)}: {Words.Number(link.Score)}";
        var strength = Math.Abs(link.Score / links[0].Score);
        Stroke Line(Spot from, Spot to, double thickest) =>
            new([from, to], colour, 0.5 + (thickest * strength)) { IsDashed = link.Score < 0, Hint = hint };
        if (ends is [var first, var second])
        {
            return [Line(first, second, thickest: 5)];
        }

        // Large groups have much the same centre, so each is moved a little along a spiral.
        var (turn, offset) = (2.4 * rank, 8 * Math.Sqrt(rank));
        var hub = new Spot(
            Centre.X + (0.75 * (ends.Average(end => end.X) - Centre.X)) + (offset * Math.Cos(turn)),
            Centre.Y + (0.75 * (ends.Average(end => end.Y) - Centre.Y)) + (offset * Math.Sin(turn))
        );
        return
        [
            .. ends.Select(end => Line(hub, end, thickest: 10.0 / ends.Length)),
            new Dot(hub, Radius: 4, colour) { Hint = hint },
        ];
    }

    private Mark[] Node(int player)
    {
        var name = result.Players[player];
        var largest = players.Max(Credit);
        var size = 4 + (largest > 0 ? 7 * Math.Sqrt(Credit(player) / largest) : 0);
        var label = Place(player, Radius + 20);
        var anchor = Math.Round(label.X - Centre.X) switch
        {
            > 0 => TextAnchor.Start,
            < 0 => TextAnchor.End,
            _ => TextAnchor.Middle,
        };
        return
        [
            new Dot(Place(player, Radius), size, Diagram.Ink)
            {
                Hint = $"{name}: {Words.Number(result.Shapley[name])}",
            },
            Lettering.OfName(label, name, anchor, LongestName),
        ];
    }
}
