using System.Collections;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>A number, and the line or entry of the file that gives it.</summary>
internal readonly record struct PlacedValue(long Place, double Value);

/// <summary>Makes a table from rows in any order. It is allocated only once the rows are known to fill it.</summary>
/// <param name="file">The name to use in messages.</param>
/// <param name="unit">What the rows' places count: "line", or "entry" where the file has no lines.</param>
internal sealed class TableAssembler(string file, string unit)
{
    private const int MissingNamed = 8;
    private readonly List<Row> rows = [];

    public void Add(int mask, long place, double value) => rows.Add(new Row(mask, (int)place, value));

    /// <summary>Gives player i of the rows so far the number <paramref name="numbers"/>[i].</summary>
    public void Renumber(int[] numbers)
    {
        if (numbers.SequenceEqual(numbers.Order()))
        {
            return;
        }

        for (var row = 0; row < rows.Count; row++)
        {
            rows[row] = rows[row] with { Mask = Renumbered(rows[row].Mask, numbers) };
        }
    }

    public GameSource Finish(IReadOnlyList<string> names)
    {
        var present = new BitArray(1 << names.Count);
        var repeated = new HashSet<int>();
        foreach (var row in rows)
        {
            if (present[row.Mask])
            {
                repeated.Add(row.Mask);
            }

            present[row.Mask] = true;
        }

        RejectConflicts(names, repeated);
        RejectGaps(names, present);
        var table = new double[present.Length];
        foreach (var row in rows)
        {
            table[row.Mask] = row.Value;
        }

        return GameSource.OfTable(names, table);
    }

    public static InputException Conflict(
        string file,
        string unit,
        string coalition,
        PlacedValue first,
        PlacedValue second
    )
    {
        var here = FormattableString.Invariant($"{second.Value} here");
        var earlier = FormattableString.Invariant($"{first.Value} at {unit} {first.Place}");
        return new InputException(
            $"{file}, {unit} {second.Place}: the coalition {Words.Quote(coalition)} has {here}, but {earlier}. "
                + "Keep one of the two."
        );
    }

    private static int Renumbered(int mask, int[] numbers)
    {
        var renumbered = 0;
        for (var player = 0; player < numbers.Length; player++)
        {
            var membership = (mask >> player) & 1;
            renumbered |= membership << numbers[player];
        }

        return renumbered;
    }

    private static string Label(IReadOnlyList<string> names, int mask) =>
        Roster.Label(names, Coalition.FromMask((ulong)mask));

    private void RejectConflicts(IReadOnlyList<string> names, HashSet<int> repeated)
    {
        if (repeated.Count == 0)
        {
            return;
        }

        var firsts = new Dictionary<int, PlacedValue>();
        foreach (var row in rows.Where(row => repeated.Contains(row.Mask)))
        {
            var given = new PlacedValue(row.Place, row.Value);
            firsts.TryAdd(row.Mask, given);
            var first = firsts[row.Mask];
            if (first.Value != given.Value)
            {
                throw Conflict(file, unit, Label(names, row.Mask), first, given);
            }
        }
    }

    private void RejectGaps(IReadOnlyList<string> names, BitArray present)
    {
        // The empty coalition may be left out.
        present[0] = true;
        if (present.HasAllSet())
        {
            return;
        }

        var count = present.Length - rows.Select(row => row.Mask).Append(0).Distinct().Count();
        var named = Enumerable
            .Range(1, present.Length - 1)
            .Where(mask => !present[mask])
            .Take(MissingNamed)
            .Select(mask => Words.Quote(Label(names, mask)));
        var more = count > MissingNamed ? $" and {Words.Count(count - MissingNamed)} more" : "";
        var verb = count == 1 ? "is" : "are";
        var players = string.Join(", ", names.Select(Words.Quote));
        throw InputException.In(
            file,
            $"{Words.Count(count, "coalition")} {verb} missing: {string.Join(", ", named)}{more}. "
                + $"Give a value for every coalition of the {Words.Count(names.Count, "player")} ({players}), "
                + "and check that none of these is a misspelling. "
                + "For a game that can only be sampled, use --oracle with --budget."
        );
    }

    // With the place as an int, a row takes 16 bytes; a table may have 2^28 of them.
    private readonly record struct Row(int Mask, int Place, double Value);
}
