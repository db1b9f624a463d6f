using System.IO.Compression;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>
/// A game that shapiq saved as .npz. As in shapiq, the game played is the stored value less the normalisation.
/// </summary>
internal sealed class ShapiqArchive
{
    /// <summary>Deflate cannot shrink data by a greater factor, so an entry that claims to is damaged.</summary>
    private const int BestCompression = 1100;

    private readonly string file;
    private readonly ZipArchive archive;
    private readonly long archiveLength;

    private ShapiqArchive(string file, ZipArchive archive, long archiveLength)
    {
        this.file = file;
        this.archive = archive;
        this.archiveLength = archiveLength;
    }

    public static GameSource Read(string file, byte[] bytes, Func<int, IReadOnlyList<string>> names)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            return new ShapiqArchive(file, archive, bytes.Length).ReadGame(names);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            throw InputException.In(file, "the archive is cut short or damaged. Save it again.");
        }
    }

    private GameSource ReadGame(Func<int, IReadOnlyList<string>> names)
    {
        var players = ReadScalar("n_players");
        if (players > Game.MaxTablePlayers)
        {
            throw Error(GameLimits.TooManyForTable);
        }

        var values = ReadArray("values");
        var coalitions = ReadArray("coalitions");
        var normalisation = ReadScalar("normalization_value");
        CheckShapes(values, coalitions, players);

        var rows = new TableAssembler(file, "entry");
        for (var row = 0; row < values.Rows; row++)
        {
            var mask = MaskOf(coalitions, row);
            var value = values[row] - normalisation;
            if (!GameLimits.Allows(value))
            {
                throw Error($"entry {row + 1} of 'values' is not a number or {GameLimits.TooLarge}");
            }

            rows.Add(mask, row + 1, value);
        }

        return rows.Finish(names(coalitions.Columns));
    }

    private void CheckShapes(NpyArray values, NpyArray coalitions, double players)
    {
        var hasRowPerValue = values.Columns == 1 && values.Rows == coalitions.Rows;
        var hasColumnPerPlayer = coalitions.Columns > 0 && coalitions.Columns == players;
        if (!hasRowPerValue || !hasColumnPerPlayer)
        {
            throw Error(
                "'coalitions' must have one row per value and one column per player, and does not. Save the game again."
            );
        }
    }

    private int MaskOf(NpyArray coalitions, int row)
    {
        var mask = 0;
        for (var player = 0; player < coalitions.Columns; player++)
        {
            var membership = coalitions[row, player];
            if (membership is not (0 or 1))
            {
                throw Error($"entry {row + 1} of 'coalitions' is not all 0 and 1. Save the game again.");
            }

            mask |= (int)membership << player;
        }

        return mask;
    }

    private double ReadScalar(string name)
    {
        var array = ReadArray(name);
        if (array.Rows != 1 || array.Columns != 1)
        {
            throw Error($"'{name}' must be one number. Save the game again.");
        }

        return array[0];
    }

    private NpyArray ReadArray(string name)
    {
        var entry = archive.GetEntry(name + ".npy");
        if (entry is null)
        {
            throw Error(
                $"this workbook or archive has no array '{name}', so it is not a game saved by shapiq. "
                    + "Save a workbook as CSV."
            );
        }

        return new NpyArray($"{file} ({entry.Name})", Unpack(entry));
    }

    private byte[] Unpack(ZipArchiveEntry entry)
    {
        if (entry.Length < 0 || entry.Length > BestCompression * archiveLength)
        {
            throw new InvalidDataException();
        }

        if (entry.Length > TextFile.MaxBytes)
        {
            throw Error(
                $"{entry.Name} unpacks to more than the limit of 2 GB. Save the values alone as .npy, and use --vector."
            );
        }

        var bytes = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(bytes);

        // ZipArchive does not check this, and a flipped bit would pass as another value.
        if (Crc32.Of(bytes) != entry.Crc32)
        {
            throw new InvalidDataException();
        }

        return bytes;
    }

    private InputException Error(string causeAndRemedy) => InputException.In(file, causeAndRemedy);
}
