using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;

namespace GtFep.Experiments.Formats;

/// <summary>
/// The one reader of users' delimited text. It finds the encoding, the header and the separator, passes over blank
/// rows, reads decimal commas where the file shows that it uses them, and names file and line in every error.
/// </summary>
internal sealed partial class TableReader : IDisposable
{
    private readonly TableHeader header;
    private readonly ReadOnlyMemory<byte> body;
    private readonly CsvReader rows;
    private readonly Action<InputException>? onBadRow;
    private bool[]? decimalCommas;

    /// <param name="file">The name to use in messages.</param>
    /// <param name="utf8">The whole text, from <see cref="TextFile"/>.</param>
    /// <param name="isHeader">Whether a row of names, as written, is the header.</param>
    /// <param name="expected">Completes "The file needs ...", for when no row is.</param>
    /// <param name="onBadRow">Told of each malformed row, which is then skipped. Without it such a row throws.</param>
    /// <param name="oneLineRows">For skipping: an unclosed quote then costs one row and not the rest of the file.</param>
    public TableReader(
        string file,
        ReadOnlyMemory<byte> utf8,
        Func<IReadOnlyList<string>, bool> isHeader,
        string expected,
        Action<InputException>? onBadRow = null,
        bool oneLineRows = false
    )
    {
        File = file;
        this.onBadRow = onBadRow;
        header = TableHeader.Find(file, utf8.Span, isHeader, expected);
        body = header.Separator == ' ' ? BlanksToTabs(utf8.Span[header.BodyStart..]) : utf8[header.BodyStart..];
        rows = CsvReader.Create(
            body,
            Options() with
            {
                TrackLineNumbers = true,
                MalformedData = CsvMalformedDataHandling.Skip,
                AllowLineBreaksInQuotes = !oneLineRows,
                OnMalformedRecord = bad =>
                    Reject(
                        InputException.At(
                            file,
                            header.Line + bad.LineNumber,
                            "a quotation mark is stray or never closed. Close it, or double it inside a quoted field."
                        )
                    ),
            }
        );
    }

    public string File { get; }

    /// <summary>The column names as written. Compare them by <see cref="TableHeader.Key"/>.</summary>
    public IReadOnlyList<string> Columns => header.Names;

    /// <summary>The titles and comments above the header.</summary>
    public IReadOnlyList<string> Preamble => header.Preamble;

    public int HeaderLine => header.Line;

    /// <summary>The current row's line, from 1.</summary>
    public long Line => header.Line + rows.LineNumber;

    /// <summary>The column of the first of these keys that the header has, or -1. A name that stands twice is an error.</summary>
    public int Find(params string[] keys)
    {
        var names = Array.ConvertAll(header.Names, TableHeader.Key);
        var column = keys.Select(key => Array.IndexOf(names, key)).FirstOrDefault(index => index >= 0, -1);
        return column >= 0 ? Unique(column) : -1;
    }

    /// <summary>The column itself, unless another one has its name.</summary>
    public int Unique(int column) =>
        header.Names.Count(name => TableHeader.Key(name) == TableHeader.Key(header.Names[column])) == 1
            ? column
            : throw InputException.At(
                File,
                header.Line,
                $"two columns are named {Words.Quote(header.Names[column])}. Rename or remove one."
            );

    /// <summary>Moves to the next row that holds data.</summary>
    public bool Read()
    {
        var width = header.Names.Length;
        while (rows.Read())
        {
            var filled = rows.FieldCount;
            while (filled > 0 && rows.IsEmpty(filled - 1))
            {
                filled--;
            }

            var fits = filled <= width && rows.FieldCount >= width;
            if (
                filled == 0
                || rows.RawRecord.StartsWith("```"u8)
                || (rows.RawRecord.StartsWith("#"u8) && (!fits || Preamble.Any(line => line.StartsWith('#'))))
            )
            {
                continue;
            }

            if (fits)
            {
                return true;
            }

            var hint =
                filled > width && header.Separator == ','
                    ? " A field with a comma in it, such as 1,5 or {A, B}, needs quotes, or semicolons between the fields."
                    : "";
            Reject(Error($"the row has {rows.FieldCount} fields, but the header has {width}.{hint}"));
        }

        return false;
    }

    /// <summary>A field of the current row as trimmed UTF-8, valid until the next call.</summary>
    public ReadOnlySpan<byte> Span(int column) => rows.GetSpan(column);

    public string Text(int column) => rows.GetString(column).Trim();

    public bool IsMissing(int column) => NumberText.IsMissing(Span(column));

    /// <summary>The field as a finite number, or an <see cref="InputException"/> that says why it is none.</summary>
    public double Number(int column)
    {
        var text = Span(column);
        var plain = NumberText.TryParse(text, out var value);
        if (plain && !NumberText.CouldBeGrouped(text, '.'))
        {
            return value;
        }

        if (plain)
        {
            return UsesDecimalComma(column)
                ? throw FieldError(
                    column,
                    "is ambiguous: the file has decimal commas, so the point may mark thousands. Use one decimal mark and no thousands separators."
                )
                : value;
        }

        if (!NumberText.TryParseLoosely(text, out value))
        {
            throw FieldError(
                column,
                "is not a finite number. Write a plain number, without units or thousands separators."
            );
        }

        return NumberText.CouldBeGrouped(text, ',') && !UsesDecimalComma(column)
            ? throw FieldError(
                column,
                "is ambiguous: the comma may mark decimals or thousands. Use a decimal point and no thousands separators."
            )
            : value;
    }

    /// <summary>An error at the current row.</summary>
    public InputException Error(string causeAndRemedy) => InputException.At(File, Line, causeAndRemedy);

    /// <summary>An error that quotes one field of the current row, followed by <paramref name="complaint"/>.</summary>
    public InputException FieldError(int column, string complaint) =>
        Error($"{Words.Quote(Text(column))} in column {Words.Quote(Columns[column])} {complaint}");

    public void Dispose() => rows.Dispose();

    private void Reject(InputException error) => (onBadRow ?? throw error)(error);

    private CsvReaderOptions Options() =>
        new()
        {
            HasHeader = false,
            Separator = header.Separator == ' ' ? '\t' : header.Separator,
            TrimWhitespace = true,
            TrimInsideQuotes = true,
            DetectSeparatorHint = false,
        };

    /// <summary>Between commas, a quoted "1,2" may be a list, so only the column's own fields count as evidence.</summary>
    private bool UsesDecimalComma(int column)
    {
        decimalCommas ??= FindDecimalCommas();
        return header.Separator == ',' ? decimalCommas[column] : decimalCommas.Contains(true);
    }

    private bool[] FindDecimalCommas()
    {
        var found = new bool[header.Names.Length];
        if (body.Span.Contains(header.Separator == ',' ? (byte)'"' : (byte)','))
        {
            using var scan = CsvReader.Create(body, Options());
            while (scan.Read())
            {
                for (var column = 0; column < Math.Min(found.Length, scan.FieldCount); column++)
                {
                    found[column] = found[column] || NumberText.ShowsDecimalComma(scan.GetSpan(column));
                }
            }
        }

        return found;
    }

    private static byte[] BlanksToTabs(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetBytes(Blanks().Replace(LeadingBlanks().Replace(Encoding.UTF8.GetString(text), ""), "\t"));

    [GeneratedRegex(@"[ \t]+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"(?<=^|[\r\n])[ \t]+")]
    private static partial Regex LeadingBlanks();
}
