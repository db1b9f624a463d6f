namespace GtFep.Experiments.Formats;

/// <summary>One file's worth of bytes from inside a container, or a plain file itself.</summary>
/// <param name="Name">For messages, such as "tracks.zip/a.csv".</param>
/// <param name="Bytes">Text. What was binary has become delimited text.</param>
internal sealed record Part(string Name, byte[] Bytes)
{
    /// <summary>A workbook's other sheets often hold notes, where an archive's other files are data.</summary>
    public bool IsSheet { get; init; }
}

/// <summary>Turns archives, workbooks, Parquet files and NumPy arrays into text for the one table reader.</summary>
internal sealed class Containers
{
    private const int Deepest = 3;

    private readonly Func<string, bool> isWanted;
    private long unpacked;

    private Containers(Func<string, bool> isWanted) => this.isWanted = isWanted;

    /// <summary>What the bytes hold, by their content and not their name.</summary>
    /// <param name="name">For messages.</param>
    /// <param name="bytes">The whole file.</param>
    /// <param name="isWanted">Whether to unpack an archive's entry, given its name.</param>
    public static IEnumerable<Part> Open(string name, byte[] bytes, Func<string, bool> isWanted) =>
        new Containers(isWanted).Open(new Part(name, bytes), depth: 0);

    /// <summary>The one table that the bytes hold, or a workbook's first.</summary>
    public static byte[] Only(string name, byte[] bytes, IProgress<Notice>? notices)
    {
        var parts = Open(name, bytes, entry => !IsDocumentation(entry)).Take(2).ToArray();
        if (parts is [{ IsSheet: true } first, { IsSheet: true }])
        {
            notices.Warn($"{first.Name} is read, and the workbook's other sheets are not.");
        }
        else if (parts.Length != 1)
        {
            var count = parts.Length == 0 ? "no table" : "several files";
            throw InputException.In(name, $"it holds {count}, where one table is needed. Save that one by itself.");
        }

        return parts[0].Bytes;
    }

    public static bool IsDocumentation(string file) =>
        Path.GetFileNameWithoutExtension(file).ToUpperInvariant() is "README" or "LICENSE" or "LICENCE";

    public static InputException TooLarge(string name) =>
        InputException.In(name, "unpacked, it is larger than the limit of 2 GB. Split it, or keep fewer columns.");

    /// <summary>The readers of binary formats throw whatever they meet in a damaged file.</summary>
    public static T Guarded<T>(string name, string kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            throw InputException.In(
                name,
                $"the {kind} is cut short, damaged, or encoded in a way that is not read. Save it as CSV."
            );
        }
    }

    private IEnumerable<Part> Open(Part part, int depth)
    {
        var (name, bytes) = part;
        if (depth > Deepest)
        {
            throw InputException.In(name, $"it is packed more than {Deepest} times over. Unpack it first.");
        }

        if (Gzip.HasSignature(bytes))
        {
            return Open(part with { Bytes = Gzip.Unpack(name, bytes, Spend) }, depth + 1);
        }

        if (Zip.HasSignature(bytes))
        {
            return OpenZip(name, bytes, depth);
        }

        if (Workbook.HasOldSignature(bytes))
        {
            return Workbook.Sheets(name, bytes);
        }

        if (ParquetTable.HasSignature(bytes))
        {
            return [part with { Bytes = ParquetTable.ToText(name, bytes) }];
        }

        return
        [
            NpyArray.HasSignature(bytes)
                ? part with
                {
                    Bytes = ArrayTable.ToText(name, new NpyArray(name, bytes)),
                }
                : part,
        ];
    }

    private IEnumerable<Part> OpenZip(string name, byte[] bytes, int depth)
    {
        var zip = new Zip(name, bytes);
        if (zip.IsWorkbook)
        {
            Spend(name, zip.UnpackedLength(zip.Entries));
            return Workbook.Sheets(name, bytes);
        }

        var entries = zip.IsOfArrays ? zip.Entries : [.. zip.Entries.Where(entry => isWanted($"{name}/{entry}"))];
        Spend(name, zip.UnpackedLength(entries));
        if (zip.IsOfArrays)
        {
            var arrays = entries.ToDictionary(entry => entry[..^".npy".Length], zip.Unpack);
            return [new Part(name, ArrayTable.ToText(name, arrays))];
        }

        return entries.SelectMany(entry => Open(new Part($"{name}/{entry}", zip.Unpack(entry)), depth + 1));
    }

    /// <summary>One limit holds for all that a file unpacks to.</summary>
    private void Spend(string name, long length)
    {
        unpacked += length;
        if (length < 0 || unpacked > TextFile.MaxBytes)
        {
            throw TooLarge(name);
        }
    }
}
