using System.Collections;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>A number, and the line or entry of the file that gives it.</summary>
internal readonly record struct PlacedValue(long Place, double Value);

/// <summary>What becomes of rows that give one coalition different values.</summary>
internal enum Repeats
{
    Refused,

    /// <summary>
    /// Where coalitions are typed, one repeat in the whole table is more likely a slip than a second run.
    /// </summary>
    AveragedUnlessAlone,
    Averaged,
}

/// <summary>Makes a table from rows in any order. It is allocated only once the rows are known to fill it.</summary>
/// <param name="file">The name to use in messages.</param>
/// <param name="unit">What the rows' places count: "line", or "entry" where the file has no lines.</param>
/// <param name="notices">Told of what is assumed.</param>
internal sealed class TableAssembler(string file, string unit, IProgress<Notice>? notices)
{
    private readonly List<Row> rows = [];
    private readonly List<int> seeds = [];

    /// <summary>Whether rows of one coalition may differ, as repeats of a run do.</summary>
    public Repeats Repeats { get; init; } = Repeats.Refused;

    public void Add(int mask, long place, double value) => rows.Add(new Row(mask, (int)place, value));

    /// <summary>Either every row has a seed, or none has.</summary>
    public void Add(int mask, long place, double value, int seed)
    {
        Add(mask, place, value);
        seeds.Add(seed);
    }

    /// <summary>Replaces the mask of each row so far.</summary>
    public void Remap(Func<int, int> replacement)
    {
        for (var row = 0; row < rows.Count; row++)
        {
            rows[row] = rows[row] with { Mask = replacement(rows[row].Mask) };
        }
    }

    /// <summary>Gives player i of the rows so far the number <paramref name="numbers"/>[i].</summary>
    public void Renumber(int[] numbers)
    {
        if (numbers.Where((number, player) => number != player).Any())
        {
            Remap(mask => Renumbered(mask, numbers));
        }
    }

    public GameSource Finish(IReadOnlyList<string> names, RunSpelling? spelling = null)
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

        var isLoneRepeat = repeated.Count == 1 && names.Count > 1 && seeds.Count == 0;
        if (Repeats == Repeats.Refused || (Repeats == Repeats.AveragedUnlessAlone && isLoneRepeat))
        {
            RejectConflicts(names, repeated);
        }

        new MissingRuns(names, present, spelling).Reject(file);
        if (!present[0])
        {
            notices.Warn(
                $"{file}: the empty coalition has no value, so v(∅) is taken as 0. If there is a baseline, add it."
            );
        }

        var table = new double[present.Length];
        foreach (var row in rows)
        {
            table[row.Mask] = row.Value;
        }

        if (repeated.Count == 0 || (seeds.Count == 0 && rows.TrueForAll(row => row.Value == table[row.Mask])))
        {
            if (repeated.Count > 0)
            {
                notices.Warn(
                    $"{file}: rows that repeat a coalition and its value count once, "
                        + $"as for {Words.Quote(Label(names, repeated.Min()))}."
                );
            }

            return GameSource.OfTable(names, table);
        }

        var runs = rows.Select((row, index) => new Run(row.Mask, seeds.Count > 0 ? seeds[index] : null, row.Value));
        return RepeatedRuns.Average(file, names, runs, notices);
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
                var conflict = Conflict(file, unit, Label(names, row.Mask), first, given);
                throw Repeats == Repeats.Refused
                    ? conflict
                    : new InputException(
                        $"{conflict.Message} If both are runs to be averaged, add a column named seed."
                    );
            }
        }
    }

    // With the place as an int, a row takes 16 bytes; a table may have 2^28 of them.
    private readonly record struct Row(int Mask, int Place, double Value);
}
