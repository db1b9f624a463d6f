using System.IO.Compression;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games.Reading;

/// <summary>A game that shapiq saved as .npz. As in shapiq, the game played is the stored value less the normalisation.</summary>
internal static class ShapiqArchive
{
    private const int BestCompression = 1100;
    private static readonly uint[] CrcTable =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(octet =>
                Enumerable.Range(0, 8).Aggregate((uint)octet, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320))
            ),
    ];

    public static GameSource Read(string file, byte[] bytes, Func<int, IReadOnlyList<string>> names)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            NpyArray Need(string name) =>
                archive.GetEntry(name + ".npy") is { } entry
                    ? new NpyArray($"{file} ({entry.Name})", Unpack(file, entry, bytes.Length))
                    : throw InputException.In(
                        file,
                        $"this workbook or archive has no array '{name}', so it is not a game saved by shapiq. Save a workbook as CSV."
                    );
            double Scalar(string name) =>
                Need(name) is { Rows: 1, Columns: 1 } array
                    ? array[0]
                    : throw InputException.In(file, $"'{name}' must be one number. Save the game again.");

            var players = Scalar("n_players");
            return players > Game.MaxTablePlayers
                ? throw InputException.In(file, GameLimits.TooManyForTable)
                : Assemble(file, Need("values"), Need("coalitions"), players, Scalar("normalization_value"), names);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            throw InputException.In(file, "the archive is cut short or damaged. Save it again.");
        }
    }

    private static GameSource Assemble(
        string file,
        NpyArray values,
        NpyArray coalitions,
        double players,
        double normalisation,
        Func<int, IReadOnlyList<string>> names
    )
    {
        if (
            values.Columns != 1
            || values.Rows != coalitions.Rows
            || coalitions.Columns == 0
            || players != coalitions.Columns
        )
        {
            throw InputException.In(
                file,
                "'coalitions' must have one row per value and one column per player, and does not. Save the game again."
            );
        }

        var rows = new TableAssembler(file, "entry");
        for (var row = 0; row < values.Rows; row++)
        {
            var mask = 0;
            for (var player = 0; player < coalitions.Columns; player++)
            {
                mask |= coalitions[row, player] switch
                {
                    0 => 0,
                    1 => 1 << player,
                    _ => throw InputException.In(
                        file,
                        $"entry {row + 1} of 'coalitions' is not all 0 and 1. Save the game again."
                    ),
                };
            }

            var value = values[row] - normalisation;
            rows.Add(
                mask,
                row + 1,
                GameLimits.Allows(value)
                    ? value
                    : throw InputException.In(
                        file,
                        $"entry {row + 1} of 'values' is not a number or {GameLimits.TooLarge}"
                    )
            );
        }

        return rows.Finish(names(coalitions.Columns));
    }

    private static byte[] Unpack(string file, ZipArchiveEntry entry, long archiveLength)
    {
        if (entry.Length < 0 || entry.Length > BestCompression * archiveLength)
        {
            throw new InvalidDataException();
        }

        if (entry.Length > TextFile.MaxBytes)
        {
            throw InputException.In(
                file,
                $"{entry.Name} unpacks to more than the limit of 2 GB. Save the values alone as .npy, and use --vector."
            );
        }

        var bytes = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(bytes);

        // ZipArchive does not check this, and a flipped bit would pass as another value.
        var crc = uint.MaxValue;
        foreach (var octet in bytes)
        {
            crc = CrcTable[(byte)(crc ^ octet)] ^ (crc >> 8);
        }

        return ~crc == entry.Crc32 ? bytes : throw new InvalidDataException();
    }
}
