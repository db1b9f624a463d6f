using System.Text;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Theory;
using static GtFep.Tests.Games.GameText;

namespace GtFep.Tests.Games;

public sealed class GameFileTests
{
    [Theory]
    [InlineData(Named)]
    [InlineData(Dividends)]
    [InlineData(Indicators)]
    [InlineData(Json)]
    [InlineData("value,coalition,note\n8,A + B + C,all\n3,C+B,\n0,C+A,\n-1,C,\n4.5,B+A,\n2,B,\n1,A,\n1.0,A,again\n")]
    [InlineData(
        "\uFEFFCoalition value of the team\r\n\r\nCOALITION;Value\r\n"
            + "A;1\r\nB;2\r\n;\r\nA+B;4,5\r\nC;-1\r\nA+C;0\r\nB+C;3\r\nA+B+C;8\r\n"
    )]
    [InlineData("coalition\tvalue\n{}\t0\n{A}\t1\n('B',)\t2\n{A, B}\t4.5\n[C]\t-1\n{A,C}\t0\n{B,C}\t3\n{A,B,C}\t8\n")]
    [InlineData(
        "The value of teams\n,A,B,C,value\n"
            + "0,True,False,False,1\n1,no,yes,no,2\n2,1,1,0,4.5\n3,0,0,1.0,-1\n4,1,0,1,0\n5,0,1,1,3\n6,1,1,1,8\n"
    )]
    [InlineData(
        """{"metadata": {"n_players": 3, "index": "Moebius", "max_order": 3, "player_names": ["A", "B", "C"]},"""
            + """ "data": {"0": 1, "1": 2, "2": -1, "0,1": 1.5, "1,2": 2, "0,1,2": 2.5}}"""
    )]
    public void Every_layout_with_names_gives_the_same_game(string text)
    {
        var utf8 = Encoding.UTF8.GetBytes(text);
        byte[] utf16 = [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text.TrimStart('\uFEFF'))];
        foreach (var bytes in new[] { utf8, utf16 })
        {
            var source = Read(bytes);
            Assert.Equal(["A", "B", "C"], source.Names);
            Assert.Equal(Table, source.Game.ToTable());
        }
    }

    [Theory]
    [InlineData(Binary, false)]
    [InlineData("Title\r\nvalue\r\n0\r\n1\r\n2\r\n4,5\r\n\r\n-1\r\n0\r\n3\r\n8", false)]
    [InlineData("[0, 1, 2, 4.5,\n -1, 0, 3, 8]\n", false)]
    [InlineData("0;1;2;-1;4,5;0;3;8\n", true)]
    [InlineData("1 2 -1 4.5 0 3 8", true)]
    public void A_bare_vector_is_read_in_the_stated_order_and_never_without_one(string text, bool bySize)
    {
        Assert.Equal(Table, Read(text, bySize ? VectorOrder.Size : VectorOrder.Binary).Game.ToTable());
        Assert.Contains("--vector", Refusal(text));
    }

    [Fact]
    public void Order_by_size_is_dictionary_order_within_a_size()
    {
        var game = Read(string.Join(',', Enumerable.Range(0, 16)), VectorOrder.Size).Game;
        Assert.Equal(7, game.Value(Coalition.Of(0, 3)));
        Assert.Equal(8, game.Value(Coalition.Of(1, 2)));
    }

    [Fact]
    public void NumPy_files_give_the_same_game()
    {
        Assert.Equal(Table, Read(Npz()).Game.ToTable());
        Assert.Equal(Table, Read(Npz(columnsFirst: true)).Game.ToTable());
        Assert.Equal(Table, Read(Npy(), VectorOrder.Binary).Game.ToTable());
    }

    [Fact]
    public void Numbered_players_are_put_in_order_and_keep_their_values()
    {
        var source = Read("coalition,value\np10,1\np2,2\np2+p10,5\n");
        Assert.Equal(["p2", "p10"], source.Names);
        Assert.Equal([0, 2, 1, 5], source.Game.ToTable());
    }

    [Fact]
    public void Decimal_weights_reach_a_quota_that_they_equal() =>
        Assert.Equal([0, 0, 0, 1], Read("player,weight,quota\nA,0.1,0.8\nB,0.7,\n").Game.ToTable());

    [Theory]
    [InlineData("coalition,value\nA,1\nB,2\nC,3\nA+C,4\nA+B+C,5\n", "2 coalitions are missing: 'A+B', 'B+C'.")]
    [InlineData("coalition,value\nA,1\nB,2\nA+B,3\nB+A,4\n", "line 5: the coalition 'A+B' has 4 here, but 3 at line 4")]
    [InlineData("coalition,dividend\nA+B,3\nB+A,4\n", "line 3: the coalition 'A+B' has 4 here, but 3 at line 2")]
    [InlineData("A,B,value\n1,0,1\n0,1,1\n", "missing: 'A+B'")]
    [InlineData("A,B,value\n0,0,0\n1,2,1\n1,0,1\n0,1,1\n", "line 3: '2' in column 'B' is neither 0 nor 1")]
    [InlineData("coalition,value\nA,\n", "line 2")]
    [InlineData("coalition,value\nA,1e200\n", "limit of 1e100")]
    [InlineData("coalition,value\nA+A,1\n", "names 'A' twice")]
    [InlineData("coalition,value\nA+,1\n", "name is empty")]
    [InlineData("coalition,dividend\nAna,1\nana+Ben,1\n", "only in letter case")]
    [InlineData("coalition,dividend\nZo\u00E9,1\nZoe\u0301+Ben,1\n", "accents")]
    [InlineData("coalition,dividend\nA,1\nB,1\nA+C,1\n\"A,B\",1\n", "Join members with +")]
    [InlineData("coalition,dividend\nA,1\nB,1\nTotal,2\n", "row of totals")]
    [InlineData("player,cost\nA,1\nTotal,1\n", "row of totals")]
    [InlineData("player,cost\nA,-1\n", "negative")]
    [InlineData("player,cost\nA,1\nA,2\n", "line 3: the player 'A' is named twice")]
    [InlineData("player,weight,quota\nA,1,2\nB,1,1\n", "differs from the quota at line 2")]
    [InlineData("player,weight,quota\nA,1,3\nB,1,3\n", "at most the total weight, 2")]
    [InlineData("""{"metadata": {"n_players": 2}, "data": {"0": 1, "0,1": 2}}""", "missing: 'p2'")]
    [InlineData("""{"metadata": {"n_players": 1}, "data": {"1": 1}}""", "the key '1' is no coalition")]
    [InlineData("""{"metadata": {"n_players": 1, "index": "SV"}, "data": {"0": 1}}""", "holds results")]
    [InlineData("""{"metadata": {"n_players": 40}, "data": {}}""", "--budget")]
    public void A_fault_is_named(string text, string expected) => Assert.Contains(expected, Refusal(text));

    [Theory]
    [InlineData("0\n1\n2\n3\n4\n", "has 5 values")]
    [InlineData("0\n1\nabc\n3\n", "line 3: 'abc'")]
    [InlineData("NaN\n1\n2\n3\n", "line 1: 'NaN'")]
    [InlineData("0\n1,250\n2\n3\n", "ambiguous")]
    [InlineData("[0, 1, 2", "closing bracket")]
    [InlineData(Named, "Leave out --vector")]
    public void A_fault_in_a_vector_is_named(string text, string expected) =>
        Assert.Contains(expected, Refusal(text, VectorOrder.Binary));

    [Theory]
    [InlineData(28, "268,435,427 coalitions are missing")]
    [InlineData(29, "line 30: a table of all coalitions holds at most 28 players")]
    public void A_few_rows_about_many_players_are_refused_without_a_table(int players, string expected)
    {
        var text = "coalition,value\n" + string.Concat(Roster.Numbered(players).Select(name => name + ",1\n"));
        var before = GC.GetAllocatedBytesForCurrentThread();
        var message = Refusal(text);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.InRange(allocated, 0, 50_000_000);
        Assert.Contains(expected, message);
        Assert.Contains("--budget", message);
    }

    [Theory]
    [InlineData(Named, false)]
    [InlineData(Dividends, false)]
    [InlineData(Indicators, false)]
    [InlineData(Json, false)]
    [InlineData("player,weight,quota\nA,0.5,2\nB,1,2\nC,1,2\n", false)]
    [InlineData("player,cost\nA,1\nB,2.5\n", false)]
    [InlineData(Binary, true)]
    [InlineData("[0, 1, 2, 4.5]", true)]
    public void Damaged_text_gives_a_game_or_a_clear_error(string text, bool isVector)
    {
        var outcomes = ReadDamaged(Encoding.UTF8.GetBytes(text), isVector ? VectorOrder.Size : null);
        Assert.Contains(outcomes, source => source is null);
        foreach (var source in outcomes.OfType<GameSource>())
        {
            var shapley = new GameAnalysis(source, new()).Run().Shapley;
            Assert.All(shapley.Values, value => Assert.True(double.IsFinite(value)));
        }
    }

    [Fact]
    public void A_damaged_archive_gives_the_true_game_or_a_clear_error()
    {
        var readable = ReadDamaged(Npz(), null).OfType<GameSource>();
        Assert.All(readable, source => Assert.Equal(Table, source.Game.ToTable()));
        Assert.Contains(ReadDamaged(Npy(), VectorOrder.Binary), source => source is null);
    }

    private static GameSource?[] ReadDamaged(byte[] bytes, VectorOrder? order) =>
        [.. Damage.Copies(bytes, 400).Select(copy => ReadOrRefuse(copy, order))];

    /// <summary>The game, or null for an <see cref="InputException"/>. Any other exception fails the test.</summary>
    private static GameSource? ReadOrRefuse(byte[] bytes, VectorOrder? order)
    {
        try
        {
            return Read(bytes, order);
        }
        catch (InputException error)
        {
            Assert.StartsWith("g", error.Message);
            return null;
        }
    }
}
