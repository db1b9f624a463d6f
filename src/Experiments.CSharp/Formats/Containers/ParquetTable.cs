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

        DataField[] columns = [.. reader.Schema.Fields.OfType<DataField>()];
        yield return columns.Select(column => column.Name);
        for (var group = 0; group < groups.Count; group++)
        {
            var reading = ParquetSerializer.DeserializeUntypedAsync(new MemoryStream(bytes), rowGroupIndex: group);
            foreach (var row in reading.GetAwaiter().GetResult().Data)
            {
                yield return columns.Select(column => Cell(column, row.GetValueOrDefault(column.Name)));
            }
        }
    }

    /// <summary>The library gives a time of day as a bare count, which would pass for seconds.</summary>
    private static object? Cell(DataField column, object? value) =>
        (column, value) switch
        {
            (TimeDataField { Precision: TimeUnitPrecision.Millis }, int count) => TimeSpan.FromMilliseconds(count),
            (TimeDataField { Precision: TimeUnitPrecision.Micros }, long count) => TimeSpan.FromMicroseconds(count),
            (TimeDataField { Precision: TimeUnitPrecision.Nanos }, long count) => new TimeSpan(
                count / TimeSpan.NanosecondsPerTick
            ),
            _ => value,
        };
}
