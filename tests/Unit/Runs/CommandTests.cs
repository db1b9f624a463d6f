using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using GtFep.Experiments.Curves;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Tests.Runs;

public sealed partial class CommandTests : IDisposable
{
    private static readonly string Curve =
        "beta,value,run\n"
        + string.Concat(
            from beta in Enumerable.Range(1, 5)
            from run in Enumerable.Range(1, 4)
            select FormattableString.Invariant(
                $"{beta},{(10 * run) - Math.Pow(beta - 3, 2) + (0.01 * (beta * run % 3)):F2},{run}\n"
            )
        );

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("reproduce")]
    [InlineData("run")]
    [InlineData("report")]
    [InlineData("peak")]
    [InlineData("data inspect")]
    [InlineData("data simulate")]
    [InlineData("data fetch")]
    public void Every_command_has_help_with_an_example(string command) =>
        Assert.Matches($@"EXAMPLE:\s+gtfep {command}", scratch.Run([.. command.Split(' '), "--help"]).Output);

    [Theory]
    [InlineData("run nothing", "is not an experiment")]
    [InlineData("run flock --agents 2000000", "--agents must be a whole number from 2 to 1000000")]
    [InlineData("run flock --agents 100000 --box 3", "Use a larger box")]
    [InlineData("run flock --betas 1,x", "--betas takes numbers")]
    [InlineData("run flock --protocol paper --tau 3", "has no use for --tau")]
    [InlineData("run flock --runs 2 --runs 3", "more than once")]
    [InlineData("run flock --runs", "must be followed by a value")]
    [InlineData("run flock --shard 0/2", "--shard must be I/N")]
    [InlineData("run flock --bogus 1", "--bogus")]
    [InlineData("game --jsn short.csv", "'--jsn' is not an option")]
    [InlineData("game --jsn", "'--jsn' is not an option")]
    [InlineData("peak --jsn", "'--jsn' is not an option")]
    [InlineData("tune --oracle true --players near --jsn", "'--jsn' is not an option")]
    [InlineData("game --oracle python3 mine.py --players 3", "in quotes")]
    [InlineData("run sweep --data short.csv other.csv", "Repeat --data")]
    [InlineData("run sweep --data absent.csv", "absent.csv: no such file")]
    [InlineData("run sweep --data short.csv", "too short for forecasting")]
    public void Bad_usage_exits_2_with_one_message_and_writes_nothing(string command, string message)
    {
        scratch.Write("short.csv", "id,t,x,y\n1,0,0,0\n1,1,1,0\n");
        var result = scratch.Run(command.Split(' '));
        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, Assert.Single(result.Error.Trim().Split('\n')));
        Assert.False(Directory.Exists(scratch.PathOf("results")));
    }

    [Fact]
    public void Peak_pairs_runs_and_reads_a_spreadsheet_export_alike()
    {
        var json = scratch.Run("peak", scratch.Write("a.csv", Curve), "--json").Json;
        Assert.Equal("peak", json.GetProperty("shape").GetString());
        Assert.Equal(3, json.GetProperty("peak").GetDouble(), 0.01);
        var export = Encoding.Unicode.GetBytes(
            "\uFEFFMy curve\r\n" + Curve.ToUpperInvariant().Replace(',', ';').Replace('.', ',')
        );
        Assert.Equal(
            json.GetRawText(),
            scratch.Run("peak", scratch.Write("b.csv", export), "--json").Json.GetRawText()
        );
        // Without the run column the runs' offsets are noise, which hides the peak.
        Assert.Equal(
            CurveShape.Inconclusive,
            CurveFile.Parse("f", Encoding.UTF8.GetBytes(Curve.Replace("run", "note")), 1).Curve.Test.Shape
        );
    }

    [Fact]
    public void A_damaged_curve_is_read_or_refused_clearly()
    {
        var errors = Games
            .Damage.Copies(Encoding.UTF8.GetBytes(Curve), 400)
            .Select(bytes => Record.Exception(() => CurveFile.Parse("f", TextFile.ToUtf8("f", bytes), 1)))
            .OfType<Exception>()
            .ToArray();
        Assert.True(errors.Length > 200);
        Assert.All(errors, error => Assert.StartsWith("f", Assert.IsType<InputException>(error).Message));
    }

    [Fact]
    public void Names_stay_text_and_a_figure_s_command_remakes_it()
    {
        string[] names = ["</script><b>", "=1+1", "c", "d"];
        scratch.Write(
            "=it's <b>.csv",
            "id,time,x,y\n"
                + string.Concat(
                    from i in Enumerable.Range(0, 4)
                    from t in Enumerable.Range(0, 400)
                    select FormattableString.Invariant(
                        $"{names[i]},{t},{t + Math.Sin(t * (i + 1))},{i + Math.Cos(t * 0.3 * (i + 1))}\n"
                    )
                )
        );
        Assert.Equal(0, scratch.Run("run", "swarm", "--runs", "1", "--data", "=it's <b>.csv", "--out", "a").ExitCode);
        var page = File.ReadAllText(scratch.PathOf("a/report.html"));
        Assert.DoesNotContain("</script><b>", page);
        Assert.DoesNotContain("s <b>.csv", page);
        Assert.Contains("&lt;/script&gt;&lt;b&gt;", page);
        Assert.DoesNotContain("<script src", page[..page.IndexOf("<script>", StringComparison.Ordinal)]);
        var table = File.ReadAllText(scratch.PathOf("a/tables/swarm-effective-precision-of-each-individual.csv"));
        Assert.Contains("\"'=1+1\"", table);
        Assert.Contains("\"'=it's <b>.csv\"", table);
        Assert.Equal(
            @"gtfep run swarm --protocol calibrated --data '=it'\''s <b>.csv' --runs 1 --seed 1",
            WebUtility.HtmlDecode(Remake().Match(page).Groups[1].Value)
        );
    }

    [Fact]
    public void Without_data_a_run_uses_the_fetched_file_or_says_that_it_is_simulated()
    {
        string[] sweep = ["run", "sweep", "--runs", "2", "--json"];
        var simulated = scratch.Run([.. sweep, "--out", "a"]);
        Assert.Contains("simulated roundabout", simulated.Error);
        Assert.Contains("Simulated data", File.ReadAllText(scratch.PathOf("a/report.html")));
        scratch.Run("data", "simulate", "--out", "data/D1_AM2_F1.csv", "--rows", "5000");
        var namesake = scratch.Run(sweep);
        Assert.StartsWith("D1_AM2_F1.csv", namesake.Json.GetProperty("data").GetString());
        Assert.Contains("not the paper's file", namesake.Error);
    }

    [Fact]
    public void A_run_prints_its_answers_and_on_request_its_ledger()
    {
        var plain = scratch.Run("run", "track", "--runs", "3", "--out", "a").Output;
        var verbose = scratch.Run("report", "a", "--verbose").Output;
        var answer = scratch.Run("report", "a", "--json").Json.GetProperty("answers")[0];
        static string OneLine(string text) =>
            string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

        Assert.Contains(answer.GetProperty("reason").GetString()!, OneLine(plain));
        Assert.DoesNotContain("calibrated, simulated: ", plain);
        Assert.Contains("calibrated, simulated: ", verbose);
        Assert.EndsWith(plain, verbose);
    }

    public void Dispose() => scratch.Dispose();

    [GeneratedRegex("<code>(gtfep run[^<]*)</code>")]
    private static partial Regex Remake();
}
