using CsvHelper;

namespace GtFep.Experiments.Formats;

/// <summary>
/// The one reader of users' delimited text. It finds the encoding, the header and the separator, passes over blank
/// rows, reads decimal commas where the file shows that it uses them, and names file and line in every error.
/// </summary>
internal sealed class TableReader : IDisposable
{
    private const string StrayQuote =
        "a quotation mark is stray or never closed. Close it, or double it inside a quoted field.";
    private const string CommaInFieldHint =
        " A field with a comma in it, such as 1,5 or {A, B}, needs quotes, or semicolons between the fields.";
    private const string NotANumber =
        "is not a finite number. Write a plain number, without units or thousands separators.";
    private const string AmbiguousPoint =
        "is ambiguous: the file has decimal commas, so the point may mark thousands. "
        + "Use one decimal mark and no thousands separators.";
    private const string AmbiguousComma =
        "is ambiguous: the comma may mark decimals or thousands. Use a decimal point and no thousands separators.";

    private readonly TableHeader header;
    private readonly ReadOnlyMemory<byte> body;
    private readonly CsvReader rows;
    private readonly Action<InputException>? onBadRow;
    private bool[]? decimalCommas;

    /// <param name="file">The name to use in messages.</param>
    /// <param name="utf8">The whole text, from <see cref="TextFile"/>.</param>
    /// <param name="isHeader">Whether a row of names, as written, is the header.</param>
    /// <param name="expected">Completes "The file needs ...", for when no row is.</param>
    public TableReader(
        string file,
        ReadOnlyMemory<byte> utf8,
        Func<IReadOnlyList<string>, bool> isHeader,
        string expected
    )
        : this(file, utf8, TableHeader.Find(file, utf8.Span, isHeader, expected), onBadRow: null, oneLineRows: false)
    { }

    /// <param name="file">The name to use in messages.</param>
    /// <param name="utf8">The whole text, from <see cref="TextFile"/>.</param>
    /// <param name="header">The columns' names, and where the rows start.</param>
    /// <param name="onBadRow">Told of each malformed row, which is then skipped. Without it such a row throws.</param>
    /// <param name="oneLineRows">For skipping: an unclosed quote then costs one row, not the rest of the file.</param>
    public TableReader(
        string file,
        ReadOnlyMemory<byte> utf8,
        TableHeader header,
        Action<InputException>? onBadRow,
        bool oneLineRows
    )
    {
        File = file;
        this.onBadRow = onBadRow;
        this.header = header;
        body =
            header.Separator == ' ' ? BlankSeparated.WithTabs(utf8.Span[header.BodyStart..]) : utf8[header.BodyStart..];
        var options = Options() with
        {
            TrackLineNumbers = true,
            MalformedData = CsvMalformedDataHandling.Skip,
            AllowLineBreaksInQuotes = !oneLineRows,
            OnMalformedRecord = bad => Reject(InputException.At(file, header.Line + bad.LineNumber, StrayQuote)),
        };
        rows = CsvReader.Create(body, options);
    }

    public string File { get; }

    /// <summary>The column names as written. Compare them by <see cref="TableHeader.Key"/>.</summary>
    public IReadOnlyList<string> Columns => header.Names;

    /// <summary>The titles and comments above the header.</summary>
    public IReadOnlyList<string> Preamble => header.Preamble;

    /// <summary>Whether a row may go on beyond the header, as where it repeats its last columns.</summary>
    public bool AllowsLongRows { get; init; }

    public int HeaderLine => header.Line;

    /// <summary>The current row's line, from 1.</summary>
    public long Line => header.Line + rows.LineNumber;

    /// <summary>The column of the first of these keys that the header has, or -1. A repeated name throws.</summary>
    public int Find(params string[] keys)
    {
        var names = Array.ConvertAll(header.Names, TableHeader.Key);
        foreach (var key in keys)
        {
            var column = Array.IndexOf(names, key);
            if (column >= 0)
            {
                return Unique(column);
            }
        }

        return -1;
    }

    /// <summary>The column itself, unless another one has its name.</summary>
    public int Unique(int column)
    {
        var name = header.Names[column];
        var key = TableHeader.Key(name);
        if (header.Names.Count(other => TableHeader.Key(other) == key) > 1)
        {
            throw HeaderError($"two columns are named {Words.Quote(name)}. Rename or remove one.");
        }

        return column;
    }

    /// <summary>Moves to the next row that holds data.</summary>
    public bool Read()
    {
        var width = header.Names.Length;
        while (rows.Read())
        {
            var filled = FilledWidth();
            var fits = (filled <= width || AllowsLongRows) && rows.FieldCount >= width;
            if (filled == 0 || IsCodeFence() || IsComment(fits))
            {
                continue;
            }

            if (fits)
            {
                return true;
            }

            var hint = filled > width && header.Separator == ',' ? CommaInFieldHint : "";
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
        if (NumberText.TryParse(text, out var value))
        {
            if (NumberText.CouldBeGrouped(text, '.') && UsesDecimalComma(column))
            {
                throw FieldError(column, AmbiguousPoint);
            }

            return value;
        }

        if (!NumberText.TryParseLoosely(text, out value))
        {
            throw FieldError(column, NotANumber);
        }

        if (NumberText.CouldBeGrouped(text, ',') && !UsesDecimalComma(column))
        {
            throw FieldError(column, AmbiguousComma);
        }

        return value;
    }

    /// <summary>An error at the header row.</summary>
    public InputException HeaderError(string causeAndRemedy) => InputException.At(File, HeaderLine, causeAndRemedy);

    /// <summary>An error at the current row.</summary>
    public InputException Error(string causeAndRemedy) => InputException.At(File, Line, causeAndRemedy);

    /// <summary>An error that quotes one field of the current row, followed by <paramref name="complaint"/>.</summary>
    public InputException FieldError(int column, string complaint) =>
        Error(
            $"{Words.Quote(Text(column))} in column "
                + $"{Words.Quote(Columns.ElementAtOrDefault(column) ?? $"{column + 1}")} {complaint}"
        );

    public void Dispose() => rows.Dispose();

    /// <summary>The current row's number of fields, without the empty ones at its end.</summary>
    public int FilledWidth()
    {
        var filled = rows.FieldCount;
        while (filled > 0 && rows.IsEmpty(filled - 1))
        {
            filled--;
        }

        return filled;
    }

    private bool IsCodeFence() => rows.RawRecord.StartsWith("```"u8);

    /// <summary>A row such as "#1,2,3" may be data, unless the file has comments above its header too.</summary>
    private bool IsComment(bool fitsHeader)
    {
        if (!rows.RawRecord.StartsWith("#"u8))
        {
            return false;
        }

        return !fitsHeader || Preamble.Any(line => line.StartsWith('#'));
    }

    private void Reject(InputException error)
    {
        if (onBadRow is null)
        {
            throw error;
        }

        onBadRow(error);
    }

    private CsvReaderOptions Options() =>
        new()
        {
            HasHeader = false,
            Separator = header.Separator == ' ' ? '\t' : header.Separator,
            TrimWhitespace = true,
            TrimInsideQuotes = true,
            DetectSeparatorHint = false,
        };

    /// <summary>Between commas, a quoted "1,2" may be a list, so only the column's own fields are evidence.</summary>
    private bool UsesDecimalComma(int column)
    {
        decimalCommas ??= FindDecimalCommas();
        return header.Separator == ',' ? decimalCommas.ElementAtOrDefault(column) : decimalCommas.Contains(true);
    }

    private bool[] FindDecimalCommas()
    {
        var found = new bool[header.Names.Length];

        // Between commas, a decimal comma can only stand inside quotes.
        var telltale = header.Separator == ',' ? (byte)'"' : (byte)',';
        if (!body.Span.Contains(telltale))
        {
            return found;
        }

        using var scan = CsvReader.Create(body, Options());
        while (scan.Read())
        {
            for (var column = 0; column < Math.Min(found.Length, scan.FieldCount); column++)
            {
                found[column] = found[column] || NumberText.ShowsDecimalComma(scan.GetSpan(column));
            }
        }

        return found;
    }
}
