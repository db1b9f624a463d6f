using Parquet;
using Parquet.Schema;
using Parquet.Serialization;

namespace GtFep.Experiments.Formats;

/// <summary>The plain columns of a Parquet file as text. Lists, maps and structures are left out.</summary>
internal static class ParquetTable
{
    public static bool HasSignature(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PAR1"u8) && bytes.Contains((byte)0);

    public static byte[] ToText(string name, byte[] bytes) =>
        Containers.Guarded(name, "Parquet file", () => TableText.Of(name, Rows(name, bytes)));

    private static IEnumerable<IEnumerable<object?>> Rows(string name, byte[] bytes)
    {
        var reader = ParquetReader.CreateAsync(new MemoryStream(bytes)).GetAwaiter().GetResult();
        var groups = reader.Metadata!.RowGroups;
        var cells = groups.Sum(group => (double)group.NumRows * group.Columns.Count);
        if (cells > TableText.MostCells || groups.Sum(group => (double)group.TotalByteSize) > TextFile.MaxBytes)
        {
            throw Containers.TooLarge(name);
        }

        string[] columns = [.. reader.Schema.Fields.OfType<DataField>().Select(column => column.Name)];
        yield return columns;
        for (var group = 0; group < groups.Count; group++)
        {
            var reading = ParquetSerializer.DeserializeUntypedAsync(new MemoryStream(bytes), rowGroupIndex: group);
            foreach (var row in reading.GetAwaiter().GetResult().Data)
            {
                yield return columns.Select(column => row.GetValueOrDefault(column));
            }
        }
    }
}
