using System.Text;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Theory;

namespace GtFep.Tests.Games;

/// <summary>Tables as people keep them. In these texts a slash between blanks is a line break.</summary>
public sealed class KeptTableTests
{
    [Theory]
    [InlineData("A,B,accuracy / 0,0,70 / 1,0,74 / 0,1,72 / 1,1,80", "")]
    [InlineData("A,B,value,notes / ,,70,base / ✓,,74, / ,✓,72, / ✓,✓,80,full", "Not used: 'notes'")]
    [InlineData("A,B,F1 / ,,70% / x,,74% / ,x,72% / x,x,80%", "'x' is read as a player that is in")]
    [InlineData("A,B,F1 / x,x,70 ± 1 / ✓,x,74±2 / x,✓,72 (0.1) / ✓,✓,**80**", "is out")]
    [InlineData("id;A;B;acc;std / 1;off;off;70,0;0 / 2;on;off;74,0;1 / 3;off;on;72;1 / 4;on;on;80;0", "'std'")]
    [InlineData("A,B,C,lr,time,y / N,N,Y,.1,5,70 / Y,N,Y,.1,6,74 / N,Y,Y,.1,7,72 / Y,Y,Y,.1,8,80", "'C' is the same")]
    [InlineData("A,B,acc / none,0,70 / mixup,0,74 / none,0.1,72 / mixup,0.1,80", "where it is 'mixup'")]
    [InlineData("A,B,acc,best / 0,0,70, / 1,0,74, / A,B,acc,best / 0,1,72, / 1,1,80,✓", "Not used: 'best'")]
    [InlineData("A,B,run1,run2,mean / 0,0,69,71,70 / 1,0,74,,74 / 0,1,71,73,72 / 1,1,80,80,80", "repeats of one")]
    [InlineData("Text / |A|B|acc| / |-|:-:|-| / | | |70| / |✓| |74| / | |✓|72| / |✓|✓|**80**| /  / More", "")]
    [InlineData(
        @"A & B & acc \\ \hline / & & 70 \\ / \cmark & & $74 \pm 1$ \\ / & \cmark & 72 \\ / \cmark & \cmark & 80",
        "±"
    )]
    [InlineData("Variant,BLEU / Full model,80 / w/o A,72 / w/o B,74 / w/o A & B,70", "all the players")]
    [InlineData("Variant,BLEU / OurNet,80 / w/o A,72 / w/o B,74 / baseline,70", "'OurNet' is read as all")]
    [InlineData("Method,acc / ResNet,70 / + A,74 / + B,72 / + A + B (ours),80", "not to the row above")]
    [InlineData("Method,acc / ResNet,70 / ResNet + A,74 / ResNet + B,72 / ResNet + A + B,80", "the empty coalition")]
    [InlineData("coalition,value / baseline,70 / A,74 / B,72 / AB,80", "'AB' is read as the players 'A', 'B'")]
    [InlineData("coalition,value / frozenset(),70 / frozenset({'A'}),74 / ('B',),72 / {A, B},80", "")]
    [InlineData("v(∅) = 70 / v(A) = 148/2 / v({B}) = 72 / v(A,B) = 80", "")]
    [InlineData("""{"": 70, "A": 74, "B": 72, "A,B": 80}""", "'A,B' is read as")]
    [InlineData("""[{"S":[],"v":70},{"S":["A"],"v":74},{"S":["B"],"v":72},{"S":["A","B"],"v":80}]""", "")]
    [InlineData("path,total_conversions,total_null / ,70,1 / A,4,0 / B,2,5 / A > B > A,3,1 / B>A,1,2", "dividend")]
    [InlineData("channels,conversions / none,70 / A,4 / B,2 / \"A,B\",4", "dividend")]
    public void Each_gives_the_same_game_and_says_what_it_assumed(string text, string warning)
    {
        var source = Read(text);
        Assert.Equal(["A", "B"], source.Names);
        Assert.Equal([70, 74, 72, 80], source.Game.ToTable());
        if (warning == "")
        {
            Assert.Empty(source.Warnings);
        }
        else
        {
            Assert.Contains(warning, string.Join('\n', source.Warnings));
        }
    }

    [Theory]
    [InlineData("base", "x")]
    [InlineData("age > 30", "R&D")]
    [InlineData("no smoking", "all")]
    [InlineData("women only", "none")]
    [InlineData("10", "11")]
    public void A_name_that_has_company_is_a_player_whatever_it_says(string first, string second)
    {
        var source = Read($"coalition,value / {first},1 / {second},2 / {first}+{second},5");
        Assert.Equal([first, second], source.Names);
        Assert.Equal([0, 1, 2, 5], source.Game.ToTable());
        Assert.Contains("v(∅) is taken as 0", Assert.Single(source.Warnings));
    }

    [Theory]
    [InlineData("coalition,value / 00,0 / 10,1 / 01,2 / 11,5")]
    [InlineData("coalition,value / 0,0 / 10,1 / 1,2 / 11,5")]
    [InlineData("coalition;value / (0, 0);0 / (1, 0);1 / (0, 1);2 / (1, 1);5")]
    public void The_leftmost_bit_is_the_first_player(string text)
    {
        var source = Read(text, new() { Players = ["A", "B"] });
        Assert.Equal([0, 1, 2, 5], source.Game.ToTable());
        Assert.Contains("leftmost", Assert.Single(source.Warnings));
    }

    [Theory]
    [InlineData("A,seed,acc / 0,0,1 / 1,1,7 / 1,0,5 / 0,1,3", true)]
    [InlineData("A,fold,acc / 0,1,1 / 1,2,7 / 1,1,5 / 0,2,3 / 1,mean,6 / 1,1,5", true)]
    [InlineData("A,seed,acc / 0,1,1 / 0,2,3 / 1,3,5 / 1,4,7", false)]
    [InlineData("A,acc / 0,1 / 1,5 / 0,3 / 1,7", false)]
    public void Repeats_are_averaged_and_kept_in_the_order_of_their_seeds(string text, bool arePaired)
    {
        var source = Read(text);
        Assert.Equal([2, 6], source.Game.ToTable());
        Assert.Equal(arePaired, source.Readings!.ArePaired);
        Assert.Equal([5, 7], source.Readings.Of(Coalition.Of(0)));
    }

    [Fact]
    public void The_score_is_chosen_and_a_cost_is_marked()
    {
        const string Text = "coalition,profit,cost / A,1,6 / B,2,8 / A+B,5,10";
        var costs = Read(Text, new() { Value = "Cost" });
        Assert.Equal([0, 6, 8, 10], costs.Game.ToTable());
        Assert.True(costs.IsCost);
        Assert.False(Read(Text, new() { Value = "profit" }).IsCost);
        Assert.Contains("'profit', 'cost'. Choose one with --value", Refusal(Text));
        Assert.Contains("names no column", Refusal(Text, new() { Value = "gain" }));
        Assert.Contains("Leave it out", Refusal(Text, new() { Quota = "2" }));
    }

    [Theory]
    [InlineData(null, 51)]
    [InlineData("60", 60)]
    [InlineData("50%", 50)]
    [InlineData(">1/2", 51)]
    [InlineData("2/3", 67)]
    [InlineData("0.07", 7)]
    [InlineData("55%", 55)]
    [InlineData("100%", 100)]
    public void A_quota_is_worked_out_exactly(string? quota, int needed)
    {
        // These seats make every total from 0 to 100.
        int[] seats = [1, 2, 4, 8, 16, 32, 37];
        var source = Read(
            "party,seats" + string.Concat(seats.Select(count => $" / P{count},{count}")),
            new() { Quota = quota }
        );
        int Held(int mask) => seats.Where((_, party) => ((mask >> party) & 1) == 1).Sum();
        Assert.Equal(Enumerable.Range(0, 128).Select(mask => Held(mask) >= needed ? 1.0 : 0), source.Game.ToTable());
        Assert.Contains($"at least {needed} of 100", Assert.Single(source.Warnings));
    }

    [Fact]
    public void Missing_runs_are_listed_in_the_table_s_own_signs_with_the_extreme_sizes_first()
    {
        var message = Refusal("A,B,C,D,acc / off,off,off,off,1 / on,off,off,off,2 / off,on,on,on,3 / on,on,on,on,");
        var runs = message.Split("\n  ")[2..];
        Assert.Equal(
            [4, 1, 1, 1, 3, 3, 3, 2, 2, 2, 2, 2, 2],
            runs.Select(run => run.Split(',').Count(sign => sign == "on"))
        );
        Assert.Equal(runs.Length, runs.Distinct().Count());
        Assert.DoesNotContain("off,on,on,on", runs);
        Assert.Contains("no score on line 5", message);
        Assert.DoesNotContain("--budget", message);
    }

    [Fact]
    public void A_table_longer_than_its_sample_keeps_a_late_player_and_drops_a_constant()
    {
        const int Players = 13;
        string Row(int mask) =>
            string.Concat(Enumerable.Range(0, Players).Select(bit => ((mask >> bit) & 1) == 1 ? "✓," : ","));
        var rows = Enumerable.Range(0, 1 << Players).Select(mask => $" / 1,{Row(mask)}{mask}");
        var source = Read($"fixed,{string.Join(',', Roster.Numbered(Players))},acc{string.Concat(rows)}");
        Assert.Equal(Roster.Numbered(Players), source.Names);
        Assert.Equal(Enumerable.Range(0, 1 << Players).Select(mask => (double)mask), source.Game.ToTable());
    }

    [Theory]
    [InlineData("A,B,acc / ,,1 / ✗,,2 / ,✗,3 / ✗,✗,4", "used or removed")]
    [InlineData("A,B,acc / 0,0,1 / ,1,2 / 1,0,3 / 1,1,4", "line 3: '' in column 'A' is blank")]
    [InlineData("A,acc / 0,70% / 1,0.74", "mixes percentages and fractions")]
    [InlineData("path,conversion rate / a,0.1 / a > b,0.2", "cannot be added up")]
    [InlineData("path,conversions / a,inf / b,2 / a > b,3", "line 2: 'inf'")]
    [InlineData("name,age / Ann,3 / Bo,5", "none of the columns")]
    public void What_is_ambiguous_is_refused_with_the_reason(string text, string reason) =>
        Assert.Contains(reason, Refusal(text));

    [Fact]
    public void A_partial_Moebius_file_keeps_its_baseline_or_is_refused()
    {
        static string Saved(int lowest, string singles) =>
            $$$"""
                {"metadata": {"n_players": 2, "index": "Moebius", "max_order": 2, "min_order": {{{lowest}}},
                 "estimated": true, "baseline_value": 7}, "data": { {{{singles}}} "0,1": 1}}
                """;
        var source = Read(Saved(1, "\"0\": 1, \"1\": 2,"));
        Assert.Equal([7, 8, 9, 11], source.Game.ToTable());
        Assert.True(source.IsEstimate);
        Assert.Contains("single players' terms are absent", Refusal(Saved(2, "")));
    }

    [Theory]
    [InlineData("2 / 1, 2, 5")]
    [InlineData("2 / 0 / 1 / 2 / 5")]
    public void A_vector_may_open_with_the_number_of_players(string text) =>
        Assert.Equal([0, 1, 2, 5], Read(text, new() { Vector = VectorOrder.Size }).Game.ToTable());

    private static GameSource Read(string text, GameFileOptions? options = null)
    {
        var log = new WarningLog(null);
        var source = new GameReader("g", options ?? new(), log).Read(Encoding.UTF8.GetBytes(text.Replace(" / ", "\n")));
        return source with { Warnings = log.Warnings };
    }

    private static string Refusal(string text, GameFileOptions? options = null) =>
        Assert.Throws<InputException>(() => Read(text, options)).Message;
}
