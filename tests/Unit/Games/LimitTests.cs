using System.Text;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Theory;

namespace GtFep.Tests.Games;

public sealed class LimitTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_table_too_large_for_the_memory_is_refused_with_need_and_remedy()
    {
        var file = WriteNpy(1 << 24, []);
        var run = scratch.Run(
            new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0xC000000" },
            "game",
            file,
            "--vector",
            "binary"
        );
        Assert.Equal(2, run.ExitCode);
        Assert.Matches(@"needs about 268 MB of memory, but \d+ MB is available.*--oracle", run.Error);
    }

    [Fact]
    public void A_line_of_more_values_than_fit_is_refused_before_they_are_read()
    {
        var file = scratch.Write("line.csv", new StringBuilder().Insert(0, "1,", 1 << 23).ToString());
        var limit = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x6000000" };
        var run = scratch.Run(limit, "game", file, "--vector", "binary");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("its 8,388,608 values needs about 134 MB of memory", run.Error);
    }

    [Fact]
    public void A_large_table_is_copied_whole_for_its_dividends()
    {
        const int Players = 21;
        var table = DividendGame.Tabulate(Players, [new(Coalition.Of(0, 20), 4), new(Coalition.Of(3, 19), -2)]);
        var source = GameSource.OfTable(Roster.Numbered(Players), table.ToTable());

        var result = new GameAnalysis(source).Run();

        Assert.Equal([4.0], result.Synergies.Values);
        Assert.Equal([-2.0], result.Conflicts.Values);
        Assert.Throws<ArgumentException>(() => table.CopyTo(new double[8]));
    }

    [Fact]
    public void A_table_that_changes_after_reading_is_not_saved_under_the_new_hash()
    {
        var source = GameFile.Read(WriteNpy(4, [0, 1, 2, 5]), new() { Vector = VectorOrder.Binary });
        WriteNpy(8, []);

        var error = Assert.Throws<InputException>(() => new GameAnalysis(source).RunWithFigures());

        Assert.Contains("changed after it was read", error.Message);
    }

    [Fact]
    public void A_table_of_several_blocks_gives_the_Banzhaf_values_of_its_dividends()
    {
        CoalitionScore[] dividends =
        [
            new(Coalition.Of(0, 15), 4),
            new(Coalition.Of(3, 12, 13), 8),
            new(Coalition.Of(11), 1),
        ];
        var table = DividendGame.Tabulate(16, dividends).ToTable();
        var source = GameFile.Read(WriteNpy(table.Length, table), new() { Vector = VectorOrder.Binary });
        Assert.Equal(DividendGame.Banzhaf(16, dividends), Banzhaf.Exact(source.Game));

        table[40_000] = double.NaN;
        var broken = WriteNpy(table.Length, table);
        var error = Assert.Throws<InputException>(() => GameFile.Read(broken, new() { Vector = VectorOrder.Binary }));
        Assert.Contains("entry 40001", error.Message);
    }

    [Theory]
    [InlineData("x", 1_000_001, "line 2: a field is longer")]
    [InlineData("x,", 10_000_001, "line 2: the line is longer")]
    public void Too_long_a_field_or_line_is_refused(string piece, int count, string expected)
    {
        var text = Encoding.ASCII.GetBytes($"coalition,value\n{new StringBuilder().Insert(0, piece, count)}\n");
        Assert.Contains(expected, Assert.Throws<InputException>(() => new GameReader("g", new()).Read(text)).Message);
    }

    [Theory]
    [InlineData(@"C:\data\a.csv", @"C:\data\a.csv")]
    [InlineData("--beta", "--beta")]
    [InlineData("Ana,Ben", "'Ana,Ben'")]
    [InlineData("it's $(x)", "'it''s $(x)'")]
    [InlineData("it’s", "'it’’s'")]
    public void Words_stay_text_in_PowerShell(string word, string quoted) =>
        Assert.Equal(quoted, Shell.ForPowerShell(word));

    /// <summary>Entries past those given are zero, and take no room on the disk.</summary>
    private string WriteNpy(int length, double[] values)
    {
        var header = Encoding.ASCII.GetBytes($"{{'descr': '<f8', 'fortran_order': False, 'shape': ({length},), }}\n");
        using var writer = new BinaryWriter(File.Create(scratch.PathOf("table.npy")));
        writer.Write([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header]);
        var end = writer.BaseStream.Position + (8L * length);
        Array.ForEach(values, writer.Write);
        writer.BaseStream.SetLength(end);
        return scratch.PathOf("table.npy");
    }
}
