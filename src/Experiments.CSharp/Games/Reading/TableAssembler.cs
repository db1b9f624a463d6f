using System.Collections;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games.Reading;

/// <summary>Makes a table from rows in any order. The table is allocated only once the rows are known to fill it.</summary>
/// <param name="file">The name to use in messages.</param>
/// <param name="unit">What the rows' places count: "line", or "entry" where the file has no lines.</param>
internal sealed class TableAssembler(string file, string unit)
{
    private const int MissingNamed = 8;
    private readonly List<(int Mask, int Place, double Value)> rows = [];

    public void Add(int mask, long place, double value) => rows.Add((mask, (int)place, value));

    /// <summary>Gives player i of the rows so far the number <paramref name="numbers"/>[i].</summary>
    public void Renumber(int[] numbers)
    {
        if (numbers.SequenceEqual(numbers.Order()))
        {
            return;
        }

        for (var row = 0; row < rows.Count; row++)
        {
            var mask = 0;
            for (var player = 0; player < numbers.Length; player++)
            {
                mask |= ((rows[row].Mask >> player) & 1) << numbers[player];
            }

            rows[row] = rows[row] with { Mask = mask };
        }
    }

    public GameSource Finish(IReadOnlyList<string> names)
    {
        var present = new BitArray(1 << names.Count);
        var repeated = new HashSet<int>();
        foreach (var (mask, _, _) in rows)
        {
            if (present[mask])
            {
                repeated.Add(mask);
            }

            present[mask] = true;
        }

        RejectConflicts(names, repeated);
        RejectGaps(names, present);
        var table = new double[present.Length];
        foreach (var (mask, _, value) in rows)
        {
            table[mask] = value;
        }

        return GameSource.OfTable(names, table);
    }

    public static InputException Conflict(
        string file,
        string unit,
        string coalition,
        (long Place, double Value) first,
        (long Place, double Value) second
    ) =>
        new(
            FormattableString.Invariant(
                $"{file}, {unit} {second.Place}: the coalition {Words.Quote(coalition)} has {second.Value} here, but {first.Value} at {unit} {first.Place}. Keep one of the two."
            )
        );

    private static string Label(IReadOnlyList<string> names, int mask) =>
        Roster.Label(names, Coalition.FromMask((ulong)mask));

    private void RejectConflicts(IReadOnlyList<string> names, HashSet<int> repeated)
    {
        var firsts = new Dictionary<int, (long Place, double Value)>();
        foreach (var (mask, place, value) in repeated.Count == 0 ? [] : rows.Where(row => repeated.Contains(row.Mask)))
        {
            if (!firsts.TryAdd(mask, (place, value)) && firsts[mask].Value != value)
            {
                throw Conflict(file, unit, Label(names, mask), firsts[mask], (place, value));
            }
        }
    }

    private void RejectGaps(IReadOnlyList<string> names, BitArray present)
    {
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
        throw InputException.In(
            file,
            $"{Words.Count(count, "coalition")} {(count == 1 ? "is" : "are")} missing: {string.Join(", ", named)}{more}. "
                + $"Give a value for every coalition of the {Words.Count(names.Count, "player")} ({string.Join(", ", names.Select(Words.Quote))}), "
                + "and check that none of these is a misspelling. For a game that can only be sampled, use --oracle with --budget."
        );
    }
}
