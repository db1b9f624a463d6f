using System.Text;
using ExcelDataReader;

namespace GtFep.Experiments.Formats;

/// <summary>The sheets of an Excel workbook as text. A sheet's row numbers are the text's line numbers.</summary>
internal static class Workbook
{
    public static bool HasOldSignature(ReadOnlySpan<byte> bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Empty sheets are left out.</summary>
    public static List<Part> Sheets(string name, byte[] bytes) => Containers.Guarded(name, "workbook", () =>
        {
            // The library asks for Windows-1252 before it reads anything.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var sheets = new List<Part>();
            var cells = 0L;
            do
            {
                cells += (long)reader.RowCount * reader.FieldCount;
                if (cells > TableText.MostCells)
                {
                    throw Containers.TooLarge(name);
                }

                if (reader.FieldCount > 0)
                {
                    var sheet = reader.ResultsCount == 1 ? name : $"{name}, sheet {Words.Quote(reader.Name)}";
                    sheets.Add(new Part(sheet, TableText.Of(name, Rows(reader))) { IsSheet = true });
                }
            } while (reader.NextResult());

            return sheets;
        });

    private static IEnumerable<IEnumerable<object?>> Rows(IExcelDataReader reader)
    {
        while (reader.Read())
        {
            yield return Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue);
        }
    }
}
