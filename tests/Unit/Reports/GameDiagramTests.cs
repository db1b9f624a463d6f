using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Experiments.Reports;

namespace GtFep.Tests.Reports;

public sealed class GameDiagramTests
{
    [Fact]
    public void The_waterfalls_bars_lead_from_one_end_to_the_other()
    {
        var source = GameSource.OfAirport(
            Roster.Numbered(40),
            [.. Enumerable.Range(1, 40).Select(cost => (double)cost)]
        );
        var marks = Waterfall.Of(new GameAnalysis(source).Run()).Marks;
        var bars = marks.OfType<Patch>().ToArray();
        var ends = marks.OfType<Dot>().Select(dot => dot.Centre.X).ToArray();
        Assert.Equal(
            [ends[0], .. bars.Select(bar => bar.Corners[1].X)],
            bars.Select(bar => bar.Corners[0].X).Append(ends[1])
        );
        Assert.StartsWith("25 others", bars[^1].Hint);
    }

    [Fact]
    public void The_network_draws_a_synergy_whole_and_a_conflict_dashed()
    {
        var lines = SynergyNetwork.Of(ResultOf([0, 0, 0, 2, 0, -1, 0, 1]))!.Marks.OfType<Stroke>();
        Assert.Equal([("A+B: 2", false), ("A+C: -1", true)], lines.Select(line => (line.Hint, line.IsDashed)));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(3, 2.0 / 3)]
    [InlineData(4.5, 0.25)]
    [InlineData(6, 0)]
    public void The_core_covers_its_share_of_the_triangle(double pair, double share)
    {
        static double Area(Patch patch) =>
            patch.Corners.Zip([.. patch.Corners.Skip(1), patch.Corners[0]], (a, b) => (a.X * b.Y) - (a.Y * b.X)).Sum();
        var patches = CoreTriangle.Of(ResultOf([0, 0, 0, pair, 0, pair, pair, 9]))!.Marks.OfType<Patch>().ToArray();
        Assert.Equal(share, Area(patches[1]) / Area(patches[0]), 1e-4);
    }

    [Fact]
    public void An_empty_core_is_said_and_not_drawn()
    {
        var marks = CoreTriangle.Of(ResultOf([0, 0, 0, 1, 0, 1, 1, 1]))!.Marks;
        Assert.Single(marks.OfType<Patch>());
        Assert.Contains(marks, mark => mark is Lettering { Text: "The core is empty: ε = 0.3333" });
    }

    [Theory]
    [InlineData(0.0, 0.0, 0.0)]
    [InlineData(0.1, 0.2, 0.3)]
    [InlineData(1e100, -1e100, -1e100)]
    [InlineData(0.0, 1e-300, 0.0)]
    public void Every_place_is_finite_in_degenerate_games(double one, double two, double three)
    {
        var drawings = GameDiagrams
            .Of(ResultOf([0, one, one, two, one, two, two, three]))
            .Select(DiagramSvg.Of)
            .ToArray();
        Assert.Equal(3, drawings.Length);
        Assert.All(drawings, svg => Assert.DoesNotMatch("NaN|Infinity", svg));
    }

    [Fact]
    public void A_saved_folder_has_its_tables_and_gives_the_same_page_with_names_as_text()
    {
        using var scratch = new Scratch();
        var source = GameSource.OfAirport(["<b>", "C++", "=x"], [1, 2, 4]);
        var findings = new GameAnalysis(source, new() { Core = true, Groups = "<b>+C++" }).RunWithFigures();
        var page = File.ReadAllText(Report.Save(findings, scratch.PathOf("out")));
        Assert.Equal(
            page,
            Report.ToHtml(new GameFindings(SavedAnalysis.Load<GameResult, GameDetails>(scratch.PathOf("out"))))
        );
        Assert.Contains("Warning: Players that --groups does not name", page);
        Assert.All(findings.Diagrams, diagram => Assert.DoesNotContain("<b>", DiagramSvg.Of(diagram)));
        Assert.Contains("C++,<b>+(C++),0.75,0", File.ReadAllText(scratch.PathOf("out/owen.csv")));
        Assert.Contains("\"'=x\",2.75,", File.ReadAllText(scratch.PathOf("out/nucleolus.csv")));
    }

    private static GameResult ResultOf(double[] table) =>
        new GameAnalysis(GameSource.OfTable(["A", "B", "C"], table)).Run();
}
