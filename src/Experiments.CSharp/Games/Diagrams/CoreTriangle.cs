using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>
/// The shares of three players as points of a plane, with the core, the Shapley value and the nucleolus. A point is
/// held as what each player has beyond standing alone, in gains or savings, so its three numbers sum to the surplus.
/// </summary>
internal sealed class CoreTriangle
{
    private const int Players = 3;
    private const int LongestName = 22;
    private const double Height = 464;
    private const double Top = 72;
    private const double DrawnHeight = 300;
    private static readonly int[] Everyone = [0, 1, 2];
    private readonly GameResult result;
    private readonly double sign;
    private readonly double[] alone;
    private readonly double surplus;

    /// <summary>The most that each player can have before the other two would leave.</summary>
    private readonly double[] ceilings;
    private readonly double[] shapley;
    private readonly double[] nucleolus;
    private readonly double epsilon;
    private readonly bool isEmpty;

    /// <summary>The view is the triangle in which each player has at least <see cref="floor"/>.</summary>
    private readonly double side;
    private readonly double[] floor;

    private CoreTriangle(GameResult result, CoalitionScore[] dividends)
    {
        this.result = result;
        sign = result.IsCost ? -1 : 1;
        var game = DividendGame.Game(Players, dividends);
        var found = Stability.OfDividends(result.IsCost ? Stakes.Costs : Stakes.Gains, Players, dividends);
        var rounding = CoreSharing.Rounding * (game.ToTable().Max(Math.Abs) + Math.Abs(result.Baseline));
        double Clean(double amount) => Math.Abs(amount) <= rounding ? 0 : amount;
        double Beyond(Coalition team) => sign * (game.Value(team) - team.Members.Sum(player => alone[player]));

        // Saved dividends carry rounding errors, so an exact verdict goes first where there is one.
        epsilon = result.LeastCore?.Epsilon ?? Clean(found.Epsilon);
        isEmpty = result.Core?.IsEmpty ?? epsilon > 0;
        alone = Each(player => game.Value(Coalition.Of(player)));
        surplus = Clean(Beyond(Coalition.Grand(Players)));
        ceilings = Each(player => Clean(surplus - Beyond(Coalition.Grand(Players).Without(player))));
        shapley = Each(player => Clean(sign * (result.Shapley[result.Players[player]] - alone[player])));
        nucleolus = Each(player =>
            Clean(sign * ((result.Nucleolus?[result.Players[player]] ?? found.Nucleolus[player]) - alone[player]))
        );
        floor = Each(player => new[] { 0, surplus, shapley[player], nucleolus[player] }.Min());
        side = surplus - floor.Sum();
        if (side <= 0)
        {
            // All falls on one point, and any margin around it will do.
            var margin = ceilings.Max(Math.Abs) is > 0 and var largest ? 2 * largest : 1;
            floor = Each(player => floor[player] - margin);
            side = surplus - floor.Sum();
        }
    }

    /// <summary>Null unless the game has three players and all its values are known.</summary>
    public static Diagram? Of(GameResult result)
    {
        if (result.Players.Count != Players || result.DividendScope != DividendScope.All)
        {
            return null;
        }

        var triangle = new CoreTriangle(result, new GameLabels(result.Players).Scores(result.Dividends));
        return new Diagram("The core in its triangle", triangle.Caption(), Height, [.. triangle.Marks()]);
    }

    private static double[] Each(Func<int, double> amount) => [.. Everyone.Select(amount)];

    /// <summary>The part of a convex polygon in which a linear function is at least 0.</summary>
    private static double[][] Cut(double[][] polygon, Func<double[], double> room)
    {
        var kept = new List<double[]>();
        foreach (var (place, from) in polygon.Index())
        {
            var to = polygon[(place + 1) % polygon.Length];
            if (room(from) >= 0)
            {
                kept.Add(from);
            }

            if (room(from) >= 0 != room(to) >= 0)
            {
                var part = room(from) / (room(from) - room(to));
                kept.Add(Each(player => from[player] + (part * (to[player] - from[player]))));
            }
        }

        return [.. kept];
    }

    private static double[][] Corners(double[] least, double extra) =>
        [.. Everyone.Select(corner => Each(player => least[player] + (player == corner ? extra : 0)))];

    private string Caption()
    {
        var triangle = surplus switch
        {
            > 0 => "In the triangle nobody does worse than alone, and at a player's corner that player has the whole "
                + $"{(result.IsCost ? "saving" : "surplus")} of {Words.Number(surplus)}.",
            < 0 =>
                $"Together the players do {Words.Number(-surplus)} worse than alone; at a player's corner, that player "
                    + "bears all of it.",
            _ => "Together the players do just as well as alone, so the triangle is a single point.",
        };
        var core = isEmpty
            ? "No point satisfies every player and pair."
            : "The green core, which may be a line or a point, satisfies them all.";
        return $"Each point is a way to share the {(result.IsCost ? "cost" : "value")}. {triangle} "
            + $"A pair would leave wherever the third player does better than on its dashed line. {core}";
    }

    private Spot Place(double[] point)
    {
        var parts = Each(player => (point[player] - floor[player]) / side);
        var x = (Diagram.Width / 2) + (DrawnHeight / Math.Sqrt(3) * (parts[2] - parts[1]));
        return new Spot(x, Top + (DrawnHeight * (1 - parts[0])));
    }

    private IEnumerable<Mark> Marks()
    {
        var corners = Corners(new double[Players], surplus);
        var verdict = isEmpty ? "The core is empty" : "The core is not empty";
        var isPrenucleolus = result.Core?.IsPrenucleolus ?? surplus < 0;
        return
        [
            new Lettering(
                new(4, 10),
                $"{verdict}: ε = {Words.Number(epsilon)}",
                TextAnchor.Start,
                isEmpty ? Diagram.Orange : Diagram.Green
            ),
            new Patch(Array.ConvertAll(corners, Place), Diagram.Grey, Opacity: 0.1),
            .. Core(corners),
            .. Everyone.SelectMany(PairLine),
            .. Everyone.Select(player => CornerName(player, Place(corners[player]))),
            .. Solution("Shapley value", shapley, new Dot(new(12, Height - 30), Radius: 4, Diagram.Blue)),
            .. Solution(
                isPrenucleolus ? "Prenucleolus" : "Nucleolus",
                nucleolus,
                new Dot(new(12, Height - 10), Radius: 7, Diagram.Orange, IsRing: true)
            ),
        ];
    }

    private Mark[] Core(double[][] triangle)
    {
        // The margin, far below a pixel, keeps a core that is only a line or a point.
        double[][] Limited(double[][] polygon, int player) =>
            Cut(polygon, point => ceilings[player] - point[player] + (1e-6 * side));
        var corners = Array.ConvertAll(Everyone.Aggregate(triangle, Limited), Place);
        return isEmpty ? [] : [new Patch(corners, Diagram.Green, Opacity: 0.3, Outline: 3) { Hint = "The core" }];
    }

    /// <summary>Where the two others get just what they are worth; nothing if that is out of view.</summary>
    private Mark[] PairLine(int player)
    {
        var rest = side - (ceilings[player] - floor[player]);
        if (rest < 0 || rest > side)
        {
            return [];
        }

        // The line runs a little past the view's edges, and its name stands at one end.
        Spot End(int other, double beyond)
        {
            var third = Players - player - other;
            var point = new double[Players];
            point[player] = ceilings[player];
            point[other] = floor[other] + rest + (beyond * side);
            point[third] = floor[third] - (beyond * side);
            return Place(point);
        }

        var (named, unnamed) = ((player + 1) % Players, (player + 2) % Players);
        var pair = Roster.Label(result.Players, Coalition.Grand(Players).Without(player));
        TextAnchor[] anchors = [TextAnchor.End, TextAnchor.Middle, TextAnchor.Middle];
        return
        [
            new Stroke([End(named, 0.04), End(unnamed, 0.04)], Diagram.Grey, Thickness: 1.5)
            {
                IsDashed = true,
                Hint = pair,
            },
            Lettering.OfName(End(named, 0.065), pair, anchors[player], LongestName / 2) with
            {
                Colour = Diagram.Grey,
            },
        ];
    }

    private Lettering CornerName(int player, Spot corner)
    {
        var isAbove = player == 0 ? surplus >= 0 : surplus < 0;
        var shift = surplus == 0 && player > 0 ? (player == 1 ? -80 : 80) : 0;
        var at = new Spot(corner.X + shift, corner.Y + (isAbove ? -38 : 38));
        return Lettering.OfName(at, result.Players[player], TextAnchor.Middle, LongestName);
    }

    /// <summary>A point, and its entry in the legend with the shares that it stands for.</summary>
    private Mark[] Solution(string name, double[] point, Dot key)
    {
        var shares = Everyone.Select(player => Words.Number(alone[player] + (sign * point[player])));
        var text = $"{name}: {string.Join(", ", shares)}";
        return
        [
            key with
            {
                Centre = Place(point),
                Hint = text,
            },
            key,
            new Lettering(key.Centre with { X = 26 }, text, TextAnchor.Start),
        ];
    }
}
