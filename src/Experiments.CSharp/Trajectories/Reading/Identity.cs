using GtFep.Experiments.Formats;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Trajectories;

/// <summary>
/// Lets the data decide which column is the individual: its times are unique and its paths continuous.
/// </summary>
/// <param name="table">The file.</param>
/// <param name="rows">Its rows.</param>
/// <param name="recordings">Their recordings, where there are several.</param>
/// <param name="warn">Hears of the choice, where there was one.</param>
internal sealed class Identity(TrackTable table, List<TrackRow> rows, Labels? recordings, Action<string> warn)
{
    /// <summary>A usual name gives way to another usual one whose paths are this many times smoother.</summary>
    private const double LeadOverUsual = 2;

    /// <summary>A column with no usual name needs this lead.</summary>
    private const double LeadOfUnusual = 3;

    private const double RepeatTolerance = 0.01;
    private const int PlacesSampled = 5000;

    /// <summary>Moves that are this share of the whole area's radius may be leaps between individuals.</summary>
    private const double SuspiciousMove = 0.1;

    /// <param name="usual">The columns that have a usual name, likeliest first.</param>
    /// <param name="readOthers">Reads the other columns that could be ids, which takes a second pass.</param>
    public Grouping Decide(Labels[] usual, Func<IEnumerable<Labels>> readOthers)
    {
        var named = usual.Where(labels => labels.Names.Count > 0).Select(GroupBy).ToArray();
        if (table.Columns.IsIdSettled && named.Length > 0)
        {
            return named[0];
        }

        var best = Smoothest([.. named.Where(grouping => grouping.IsSound)]).FirstOrDefault();
        if (best is null || best.Paths.MeanMove > SuspiciousMove * Radius())
        {
            var others = readOthers().Select(GroupBy).Where(grouping => grouping.IsSound).ToArray();
            best = (best is null ? AmongUnusual(others) : Replacement(best, others)) ?? best;
        }

        var chosen = best ?? WithoutSoundColumn(named);
        var rivals = named.Where(grouping => grouping.Outline != chosen.Outline).ToArray();
        if (best is not null && (rivals.Length > 0 || !named.Contains(best)))
        {
            var rather = rivals.Length > 0 ? $", and not by {Listed(rivals, "or")}" : "";
            warn(
                $"individuals are told apart by column {Listed([best], "")}{rather}, "
                    + "as it gives unique times and continuous paths. Choose another with --id."
            );
        }

        return chosen;
    }

    /// <summary>Those that repeat no more times, and are not far rougher, than any other.</summary>
    private static Grouping[] Smoothest(Grouping[] candidates)
    {
        bool RepeatsMore(Grouping one, Grouping other) =>
            one.Paths.RepeatShare > other.Paths.RepeatShare + RepeatTolerance;
        var unique = Array.FindAll(candidates, one => !candidates.Any(other => RepeatsMore(one, other)));
        return Array.FindAll(unique, one => !unique.Any(other => one.Paths.IsRougherThan(other.Paths, LeadOverUsual)));
    }

    /// <summary>
    /// A lone path whose id only numbers its rows is one individual. Other faults are reported by row.
    /// </summary>
    private Grouping WithoutSoundColumn(Grouping[] named)
    {
        var asOne = GroupBy(null);
        if (named.Length == 0)
        {
            return asOne;
        }

        var numbersRows = rows.Count > 2 && named.All(grouping => grouping.Tracks.Count == rows.Count);
        if (!numbersRows || !asOne.IsSound || asOne.Paths.MeanMove > Radius())
        {
            return named[0];
        }

        warn($"column {Listed(named, "and")} only numbers the rows, so they are read as one individual's path.");
        return asOne;
    }

    private Grouping GroupBy(Labels? individuals) => new(rows, individuals, recordings);

    private Grouping? Replacement(Grouping usual, Grouping[] others) =>
        TheOne(Array.FindAll(others, other => usual.Paths.IsRougherThan(other.Paths, LeadOfUnusual)));

    private Grouping? AmongUnusual(Grouping[] others)
    {
        if (others.Length == 0)
        {
            return null;
        }

        var inTimeOrder = Enumerable
            .Range(0, rows.Count)
            .OrderBy(row => recordings?.Codes[row] ?? 0)
            .ThenBy(row => rows[row].Time)
            .ToArray();
        var explaining = Array.FindAll(others, other => ExplainsLeaps(other, inTimeOrder));
        if (explaining.Length > 0)
        {
            return TheOne(explaining);
        }

        if (!GroupBy(null).IsSound)
        {
            throw Undecided(others);
        }

        var inTurn = Array.FindAll(others, other => Changes(other, inTimeOrder).Count() == other.Tracks.Count - 1);
        if (inTurn.Length > 0)
        {
            warn(
                $"it is read as one individual. If {Listed(inTurn, "or")} names individuals "
                    + "that follow each other, give it with --id."
            );
        }

        return null;
    }

    /// <summary>Taken as one path, the moves at which a column changes.</summary>
    private IEnumerable<Move> Changes(Grouping grouping, int[] inTimeOrder)
    {
        var codes = grouping.Individuals!.Codes;
        return inTimeOrder
            .Zip(inTimeOrder.Skip(1))
            .Where(pair => codes[pair.First] != codes[pair.Second])
            .Select(pair => Move.Between(rows[pair.First], rows[pair.Second]));
    }

    /// <summary>Columns that make the same tracks are no rivals.</summary>
    private Grouping? TheOne(Grouping[] candidates)
    {
        var best = Smoothest(candidates);
        var different = best.DistinctBy(grouping => grouping.Outline).Count();
        return different > 1 ? throw Undecided(best) : best.FirstOrDefault();
    }

    /// <summary>
    /// Whether, taken as one path, the rows leap wherever the column changes, as a state's would not.
    /// </summary>
    private bool ExplainsLeaps(Grouping grouping, int[] inTimeOrder)
    {
        var changes = Changes(grouping, inTimeOrder).Where(move => move.Distance > 0 && move.Time >= 0).ToArray();
        if (changes.Length == 0)
        {
            return false;
        }

        var isFaster = 2 * changes.Count(IsLeap(grouping.Paths.TopSpeed)) > changes.Length;
        var isWords = grouping.Individuals!.Names.Exists(name => double.IsNaN(HeaderlessTracks.NumberIn(name)));
        return isFaster
            && (isWords || changes.Average(move => move.Distance) > LeadOverUsual * grouping.Paths.MeanMove);
    }

    private static Func<Move, bool> IsLeap(double topSpeed) => move => move.Speed > LeadOfUnusual * topSpeed;

    /// <summary>The positions' root-mean-square distance from their mean.</summary>
    private double Radius()
    {
        var stride = 1 + (rows.Count / PlacesSampled);
        var sample = Enumerable.Range(0, rows.Count / stride).Select(index => rows[index * stride]);
        var places = sample.Where(row => !row.IsBlank).Select(row => row.Position).ToArray();
        return Math.Sqrt(
            places.Select(place => place.X).PopulationVariance() + places.Select(place => place.Y).PopulationVariance()
        );
    }

    private string Listed(IEnumerable<Grouping> groupings, string joint) =>
        string.Join(
            $" {joint} ",
            groupings.Select(grouping => Words.Quote(table.NameOf(grouping.Individuals!.Column)))
        );

    private InputException Undecided(Grouping[] candidates) =>
        InputException.In(
            table.File,
            $"the file holds several individuals, and the data do not settle whether {Listed(candidates, "or")} tells "
                + "them apart. Name the column with --id."
        );
}
