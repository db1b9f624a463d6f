using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Tells a game file's layout from its content, and reads it.</summary>
/// <param name="file">The name to use in messages.</param>
/// <param name="options">What the file does not say for itself.</param>
/// <param name="notices">Told of what is assumed in reading.</param>
internal sealed class GameReader(string file, GameFileOptions options, IProgress<Notice>? notices = null)
{
    private const int BytesSearchedForJson = 4096;
    private const int BytesSearchedForHeader = 100_000;
    private readonly VectorOrder? vector = options.Vector;
    private readonly IReadOnlyList<string>? players = options.Players;

    public GameSource Read(byte[] bytes)
    {
        var source = ReadAnyLayout(bytes);
        if (players is not null && !players.SequenceEqual(source.Names))
        {
            throw InputException.In(file, "the file names its own players. Leave out --players.");
        }

        return source;
    }

    public GameSource ReadNpy(Stream stream)
    {
        RejectTableOptions();
        var order = vector ?? throw InputException.In(file, BareVector.OrderNeeded);
        return BareVector.ToGame(file, NpyTable.Read(file, stream), order, Names, notices);
    }

    private static bool OpensWith(ReadOnlySpan<byte> text, ReadOnlySpan<byte> opening) =>
        text.TrimStart(" \t\r\n"u8).StartsWith(opening);

    private static bool ResemblesJson(ReadOnlySpan<byte> text)
    {
        var head = text[..Math.Min(text.Length, BytesSearchedForJson)];
        var isList = OpensWith(text, "["u8) && OpensWith(text[(text.IndexOf("["u8) + 1)..], "{"u8);
        return OpensWith(text, "{"u8) || isList || head.IndexOf("\"n_players\":"u8) >= 0;
    }

    private GameSource ReadAnyLayout(byte[] bytes)
    {
        var archive = Zip.HasSignature(bytes) ? new Zip(file, bytes) : null;
        if (archive is not null && archive.Entries.Any(entry => entry.EndsWith(".npy", StringComparison.Ordinal)))
        {
            RejectTableOptions();
            return new ShapiqArchive(file, archive, notices).ReadGame(Names);
        }

        if (NpyArray.HasSignature(bytes))
        {
            return ReadNpy(new MemoryStream(bytes));
        }

        var isWorkbook = archive is { IsWorkbook: true } || Workbook.HasOldSignature(bytes);
        var content = (isWorkbook ? SheetWithTable(bytes) : null) ?? Containers.Only(file, bytes, notices);
        return ReadText(TextFile.ToUtf8(file, content, options.Encoding, notices));
    }

    /// <summary>A workbook often opens with a sheet of notes.</summary>
    private byte[]? SheetWithTable(byte[] bytes)
    {
        var sheets = Containers.Open(file, bytes, isWanted: _ => true).ToArray();
        var sheet = vector is null ? sheets.FirstOrDefault(part => GameHeader.Find(part.Bytes) is not null) : null;
        if (sheet is not null && sheets.Length > 1)
        {
            notices.Warn($"{sheet.Name} is read, and the workbook's other sheets are not.");
        }

        return sheet?.Bytes;
    }

    private IReadOnlyList<string> Names(int count) => Names(count, inFile: null);

    private IReadOnlyList<string> Names(int count, IReadOnlyList<string>? inFile)
    {
        if (players is not null && players.Count != count)
        {
            throw InputException.In(
                file,
                $"the game has {Words.Count(count, "player")}, but --players gives {players.Count}. Make them agree."
            );
        }

        return players ?? inFile ?? Roster.Numbered(count);
    }

    private GameSource ReadText(ReadOnlyMemory<byte> text)
    {
        TextLimits.CheckFields(file, text.Span);
        if (OpensWith(text.Span, "NFG 1"u8))
        {
            throw InputException.In(file, "this is a game in strategic form. Use 'gtfep nash' for it.");
        }

        if (vector is { } order)
        {
            return ReadVector(text, order);
        }

        if (ResemblesJson(text.Span))
        {
            return ReadJson(text);
        }

        TextLimits.CheckLines(file, text.Span);
        return ReadTable(MarkupTable.AsDelimited(file, text, notices));
    }

    private GameSource ReadVector(ReadOnlyMemory<byte> text, VectorOrder order)
    {
        var opening = text.Span[..Math.Min(text.Length, BytesSearchedForHeader)];
        if (TableHeader.TryFind(opening, GameHeader.IsNamedLayout) is not null)
        {
            throw InputException.In(file, "the file's columns say what each value belongs to. Leave out --vector.");
        }

        RejectTableOptions();
        var values = BareVector.Parse(file, text.Span, notices);
        return BareVector.ToGame(file, [.. values], order, Names, notices);
    }

    private GameSource ReadJson(ReadOnlyMemory<byte> text)
    {
        if (JsonTable.TryConvert(file, text, notices) is { } table)
        {
            return new GameTable($"{file} (at one entry a line)", table, options, notices).Read(Names);
        }

        RejectTableOptions();
        return ShapiqJson.Read(file, text, Names, notices);
    }

    private GameSource ReadTable(ReadOnlyMemory<byte> text)
    {
        if (TypedTable.OfEquations(text.Span) is { } equations)
        {
            return new GameTable(file, equations, options, notices).Read(Names);
        }

        var header = GameHeader.Find(text);
        if (header is null && BareVector.Resembles(text.Span))
        {
            throw InputException.In(file, BareVector.OrderNeeded);
        }

        header ??= TableHeader.Find(file, text.Span, GameHeader.IsNamedLayout, GameHeader.Expected);
        var above =
            header.Preamble is [.., var last] && !last.StartsWith('#') ? TableHeader.Split(last, header.Separator) : [];
        if (above.Length == header.Names.Length && !GameHeader.IsNamedLayout(header.Names))
        {
            notices.Warn($"{file}: line {header.Line} is read as the header, and the line above it as a title.");
        }

        return new GameTable(file, TypedTable.WithListsQuoted(new(header, text)), options, notices).Read(Names);
    }

    private void RejectTableOptions()
    {
        if (options is not { Value: null, Quota: null })
        {
            var flag = options.Value is null ? "--quota" : "--value";
            throw InputException.In(file, $"{flag} is for a table with named columns, and this is none. Leave it out.");
        }
    }
}
