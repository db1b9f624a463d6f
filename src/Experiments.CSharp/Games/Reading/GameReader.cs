using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Tells a game file's layout from its content, and reads it.</summary>
/// <param name="file">The name to use in messages.</param>
/// <param name="encoding">The code page, where the text is not Unicode.</param>
/// <param name="vector">The order of a bare vector; null for any other layout.</param>
/// <param name="players">Names for a layout that has none.</param>
/// <param name="notices">Told of what is assumed in reading.</param>
internal sealed class GameReader(
    string file,
    string? encoding = null,
    VectorOrder? vector = null,
    IReadOnlyList<string>? players = null,
    IProgress<Notice>? notices = null
)
{
    private const int BytesSearchedForJson = 4096;

    public GameSource Read(byte[] bytes)
    {
        var source = ReadAnyLayout(bytes);
        if (players is not null && !players.SequenceEqual(source.Names))
        {
            throw InputException.In(file, "the file names its own players. Leave out --players.");
        }

        return source;
    }

    private static bool OpensWith(ReadOnlySpan<byte> text, ReadOnlySpan<byte> opening) =>
        text.TrimStart(" \t\r\n"u8).StartsWith(opening);

    private static bool ResemblesJson(ReadOnlySpan<byte> text)
    {
        var head = text[..Math.Min(text.Length, BytesSearchedForJson)];
        return OpensWith(text, "{"u8) || head.IndexOf("\"n_players\":"u8) >= 0;
    }

    private GameSource ReadAnyLayout(byte[] bytes)
    {
        var archive = Zip.HasSignature(bytes) ? new Zip(file, bytes) : null;
        if (archive is not null && archive.Entries.Any(entry => entry.EndsWith(".npy", StringComparison.Ordinal)))
        {
            return new ShapiqArchive(file, archive).ReadGame(Names);
        }

        if (NpyArray.HasSignature(bytes))
        {
            return ReadNpy(new NpyArray(file, bytes));
        }

        return ReadText(TextFile.ToUtf8(file, Containers.Only(file, bytes, notices), encoding, notices));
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

    private GameSource ReadNpy(NpyArray array)
    {
        if (vector is not { } order)
        {
            throw InputException.In(file, BareVector.OrderNeeded);
        }

        if (array.Length != array.Rows)
        {
            throw InputException.In(file, "the array has several columns. Save the values alone, as one dimension.");
        }

        if (array.Rows > GameLimits.MaxTableLength)
        {
            throw InputException.In(file, GameLimits.TooManyForTable);
        }

        var values = Enumerable.Range(0, array.Rows).Select(row => array[row]).ToList();
        var bad = values.FindIndex(value => !GameLimits.Allows(value));
        if (bad >= 0)
        {
            throw InputException.In(file, $"entry {bad + 1} is not a number or {GameLimits.TooLarge}");
        }

        return BareVector.ToGame(file, values, order, Names, notices);
    }

    private GameSource ReadText(ReadOnlyMemory<byte> text)
    {
        if (OpensWith(text.Span, "NFG 1"u8))
        {
            throw InputException.In(file, "this is a game in strategic form. Use 'gtfep nash' for it.");
        }

        if (vector is { } order)
        {
            return ReadVector(text, order);
        }

        return ResemblesJson(text.Span) ? ShapiqJson.Read(file, text, Names) : ReadTable(text);
    }

    private GameSource ReadVector(ReadOnlyMemory<byte> text, VectorOrder order)
    {
        if (HasHeader(text, GameHeader.IsNamedLayout))
        {
            throw InputException.In(file, "the file's columns say what each value belongs to. Leave out --vector.");
        }

        var values = BareVector.Parse(file, text.Span, notices);
        return BareVector.ToGame(file, values, order, Names, notices);
    }

    private GameSource ReadTable(ReadOnlyMemory<byte> text)
    {
        var isHeader = GameHeader.Kinds.FirstOrDefault(kind => HasHeader(text, kind));
        if (isHeader is null && BareVector.Resembles(text.Span))
        {
            throw InputException.In(file, BareVector.OrderNeeded);
        }

        using var table = new TableReader(file, text, isHeader ?? GameHeader.IsNamedLayout, GameHeader.Expected);
        return ReadRows(table);
    }

    private bool HasHeader(ReadOnlyMemory<byte> text, Func<IReadOnlyList<string>, bool> isHeader)
    {
        try
        {
            TableHeader.Find(file, text.Span, isHeader, GameHeader.Expected);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private GameSource ReadRows(TableReader table)
    {
        var values = table.Find(GameHeader.ValueKeys);
        if (!GameHeader.IsNamedLayout(table.Columns))
        {
            return CoalitionRows.ReadIndicators(table, values);
        }

        var coalitions = table.Find(GameHeader.CoalitionKeys);
        var dividends = table.Find(GameHeader.DividendKeys);
        if (coalitions >= 0 && values >= 0)
        {
            return CoalitionRows.ReadValues(table, coalitions, values);
        }

        if (coalitions >= 0 && dividends >= 0)
        {
            return CoalitionRows.ReadDividends(table, coalitions, dividends, notices);
        }

        return PlayerRows.Read(table);
    }
}
