using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>
/// A game that shapiq saved as .npz. As in shapiq, the game played is the stored value less the normalisation.
/// </summary>
internal sealed class ShapiqArchive(string file, Zip archive, IProgress<Notice>? notices)
{
    public GameSource ReadGame(Func<int, IReadOnlyList<string>> names)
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

        var rows = new TableAssembler(file, "entry", notices);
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
        var entry = name + ".npy";
        if (!archive.Entries.Contains(entry))
        {
            throw Error($"this archive has no array '{name}', so it is not a game saved by shapiq.");
        }

        if (archive.UnpackedLength([entry]) > TextFile.MaxBytes)
        {
            throw Error(
                $"{entry} unpacks to more than the limit of 2 GB. Save the values alone as .npy, and use --vector."
            );
        }

        var array = new NpyArray($"{file} ({entry})", archive.Unpack(entry));
        return array.Shape.Count <= 2 ? array : throw Error($"'{name}' has three dimensions. Save the game again.");
    }

    private InputException Error(string causeAndRemedy) => InputException.In(file, causeAndRemedy);
}
