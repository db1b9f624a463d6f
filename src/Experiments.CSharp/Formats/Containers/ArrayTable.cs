namespace GtFep.Experiments.Formats;

/// <summary>NumPy arrays as text.</summary>
internal static class ArrayTable
{
    private const int MovesSampled = 2000;
    private static readonly string[] Axes = ["x", "y", "z"];

    /// <summary>
    /// Up to two dimensions give rows without a header. Three are frames, individuals and coordinates.
    /// </summary>
    public static byte[] ToText(string name, NpyArray array)
    {
        if (array.Length > TableText.MostCells)
        {
            throw Containers.TooLarge(name);
        }

        return TableText.Of(name, array.Shape.Count == 3 ? Positions(name, array) : Rows(array));
    }

    /// <summary>An .npz file: its only array, or else its vectors of the commonest length as named columns.</summary>
    public static byte[] ToText(string name, Dictionary<string, byte[]> entries)
    {
        if (entries.Count == 1)
        {
            return ToText(name, new NpyArray(name, entries.Values.Single()));
        }

        var arrays = entries
            .Where(entry => NpyHeader.HoldsNumbers(entry.Value))
            .ToDictionary(entry => entry.Key, entry => new NpyArray($"{name} ({entry.Key})", entry.Value));
        if (arrays.Values.Where(array => array.Shape.Count == 3).ToArray() is [var positions])
        {
            return ToText(name, positions);
        }

        var vectors = arrays.Where(array => array.Value is { Shape.Count: 1, Rows: > 1 });
        var columns = vectors.GroupBy(vector => vector.Value.Rows).MaxBy(group => group.Count());
        if (columns is null)
        {
            throw InputException.In(name, "its arrays make no table. Save the one that holds the data as .npy.");
        }

        IEnumerable<object?> Row(int row) => columns.Select(column => (object)column.Value[row]);
        return TableText.Of(
            name,
            Enumerable.Range(0, columns.Key).Select(Row).Prepend(columns.Select(column => column.Key))
        );
    }

    private static IEnumerable<IEnumerable<object?>> Rows(NpyArray array) =>
        Enumerable
            .Range(0, array.Length == 0 ? 0 : array.Rows)
            .Select(row => Enumerable.Range(0, array.Columns).Select(column => (object)array[row, column]));

    private static IEnumerable<IEnumerable<object?>> Positions(string name, NpyArray array)
    {
        if (array.Shape[2] is not (2 or 3) || array.Length == 0)
        {
            throw InputException.In(
                name,
                $"the array's shape is {string.Join(" × ", array.Shape)}. Save it as frames × individuals × 2."
            );
        }

        yield return ["frame", "id", .. Axes[..array.Shape[2]]];
        var framesFirst = HasFramesFirst(array);
        for (var row = 0; row < array.Rows; row++)
        {
            for (var column = 0; column < array.Columns; column++)
            {
                var (frame, individual) = framesFirst ? (row, column) : (column, row);
                var place = Enumerable.Range(0, array.Shape[2]).Select(axis => (object)array[row, column, axis]);
                yield return [frame, individual + 1, .. place];
            }
        }
    }

    /// <summary>Frames come first, unless positions are far more continuous along the second dimension.</summary>
    private static bool HasFramesFirst(NpyArray array)
    {
        double MeanMove(int down, int across)
        {
            var columns = array.Columns - across;
            var places = (long)(array.Rows - down) * columns;
            var sample = Enumerable.Range(0, (int)Math.Min(places, MovesSampled));
            double Move(int index)
            {
                var (row, column) = Math.DivRem((int)(index * places / Math.Min(places, MovesSampled)), columns);
                double Along(int axis) => array[row + down, column + across, axis] - array[row, column, axis];
                return double.Hypot(Along(0), Along(1));
            }

            return sample.Select(Move).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        }

        var isWiderThanLong = array.Columns > array.Rows;
        return !(isWiderThanLong && (array.Rows == 1 || 2 * MeanMove(0, 1) < MeanMove(1, 0)));
    }
}
