using System.IO.Compression;
using System.Text;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;

namespace GtFep.Tests.Games;

/// <summary>
/// One game, v(A) = 1, v(B) = 2, v(A+B) = 4.5, v(C) = −1, v(A+C) = 0, v(B+C) = 3, v(N) = 8, in every layout.
/// </summary>
internal static class GameText
{
    public const string Named = "coalition,value\n,0\nA,1\nB,2\nA+B,4.5\nC,-1\nA+C,0\nB+C,3\nA+B+C,8\n";
    public const string Dividends = "coalition,dividend\nA,1\nB,2\nC,-1\nA+B,1.5\nB+C,2\nA+B+C,2.5\n";
    public const string Indicators = "A,B,C,value\n1,1,1,8\n1,0,0,1\n0,1,0,2\n1,1,0,4.5\n0,0,1,-1\n1,0,1,0\n0,1,1,3\n";
    public const string Binary = "0\n1\n2\n4.5\n-1\n0\n3\n8\n";
    public const string Json = """
        {"data_type": "game", "metadata": {"n_players": 3, "normalization_value": 10, "player_names": ["A", "B", "C"]},
         "data": {"Empty": 10, "0": 11, "1": 12, "2": 9, "0,1": 14.5, "0,2": 10, "1,2": 13, "0,1,2": 18}}
        """;

    private const int Players = 3;
    private const int Coalitions = 1 << Players;

    public static double[] Table => [0, 1, 2, 4.5, -1, 0, 3, 8];

    public static GameSource Read(string text, VectorOrder? order = null) => Read(Encoding.UTF8.GetBytes(text), order);

    public static GameSource Read(byte[] bytes, VectorOrder? order = null) =>
        new GameReader("g", new GameFileOptions { Vector = order }).Read(bytes);

    public static string Refusal(string text, VectorOrder? order = null) =>
        Assert.Throws<InputException>(() => Read(text, order)).Message;

    /// <summary>The table as a NumPy array.</summary>
    public static byte[] Npy() => Npy("<f8", "8,", Table.SelectMany(BitConverter.GetBytes));

    /// <summary>The game as shapiq saves it, with a normalisation of 10.</summary>
    public static byte[] Npz(bool columnsFirst = false)
    {
        var stored = Table.SelectMany(value => BitConverter.GetBytes((float)value + 10));
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            AddArray(archive, "values", Npy("<f4", "8,", stored));
            AddArray(archive, "coalitions", Npy("|b1", "8, 3", Memberships(columnsFirst), columnsFirst));
            AddArray(archive, "n_players", Npy("<i8", "", BitConverter.GetBytes(3L)));
            AddArray(archive, "normalization_value", Npy("<f8", "", BitConverter.GetBytes(10.0)));
        }

        return bytes.ToArray();
    }

    private static byte[] Npy(string type, string shape, IEnumerable<byte> data, bool columnsFirst = false)
    {
        var description = $"{{'descr': '{type}', 'fortran_order': {columnsFirst}, 'shape': ({shape}), }}\n";
        var header = Encoding.ASCII.GetBytes(description);
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. data];
    }

    private static byte[] Memberships(bool columnsFirst)
    {
        var cells = new byte[Coalitions * Players];
        for (var mask = 0; mask < Coalitions; mask++)
        {
            for (var player = 0; player < Players; player++)
            {
                var cell = columnsFirst ? (player * Coalitions) + mask : (mask * Players) + player;
                cells[cell] = (byte)((mask >> player) & 1);
            }
        }

        return cells;
    }

    private static void AddArray(ZipArchive archive, string name, byte[] content)
    {
        var entry = archive.CreateEntry(name + ".npy");

        // A fixed date makes the damaged copies the same in every run.
        entry.LastWriteTime = new DateTime(2020, 1, 1);
        using var stream = entry.Open();
        stream.Write(content);
    }
}
