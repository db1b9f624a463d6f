using System.Text.Json;

namespace GtFep.Tests.Oracles;

/// <summary>What <c>tune</c> says of its result, its two modes for teams, and whose journal it resumes.</summary>
public sealed class TuneCommandTests : IDisposable
{
    private const string Simulator = """
        import json, math, os, sys
        for line in sys.stdin:
            request = json.loads(line)
            if os.path.exists("fail") and request["epoch"] > 3:
                sys.exit(1)
            betas = request["precisions"]
            hills = [-math.log(beta / peak) ** 2 for beta, peak in zip(betas, [0.5, 8])]
            answers = {
                "credits": {"credits": hills},
                "reward": {"reward": sum(hills)},
                "edges": {"credits": [1, math.log(betas[1])]},
            }
            print(json.dumps({"id": request["id"], **answers[sys.argv[1]]}), flush=True)
        """;

    private readonly Scratch scratch = new();

    public TuneCommandTests() => scratch.Write("simulator.py", Simulator);

    [OracleFact]
    public void It_says_when_there_is_no_preference_or_a_bound_and_its_report_is_rebuilt_with_the_curve()
    {
        var run = Tune("edges", "--epochs", "40", "--out", "out");
        var findings = Agents(run).Select(agent => agent.GetProperty("learned").GetProperty("finding").GetString());
        Assert.Equal(["no-preference", "at-highest"], findings);
        Assert.Contains("no preference", run.Error);
        Assert.Contains("Widen --max", run.Error);

        var page = File.ReadAllText(scratch.PathOf("out/report.html"));
        Assert.Contains("The learned curve", page);
        File.Delete(scratch.PathOf("out/report.html"));
        Assert.Equal(run.Output, scratch.Run("report", "out", "--json").Output);
        Assert.Equal(page, File.ReadAllText(scratch.PathOf("out/report.html")));
    }

    [OracleFact]
    public void A_shared_precision_is_the_best_for_the_mean_credit()
    {
        var betas = Precisions(Tune("credits", "--shared", "--epochs", "60"));
        Assert.Equal(betas[0], betas[1]);
        Assert.InRange(betas[0], 2 / 1.3, 2 * 1.3);
    }

    [OracleFact]
    public void The_teams_reward_alone_gives_each_agent_its_own_precision()
    {
        var betas = Precisions(Tune("reward", "--team-reward", "--epochs", "100"));
        Assert.InRange(betas[0], 0.5 / 1.3, 0.5 * 1.3);
        Assert.InRange(betas[1], 8 / 1.3, 8 * 1.3);
        Assert.Equal(1, Tune("reward").ExitCode);
    }

    [OracleTheory]
    [InlineData("--seed", "1")]
    [InlineData("--journal", "kept")]
    [InlineData("--out", "out")]
    public void A_journal_resumes_with_the_controller_that_wrote_it(string flag, string value)
    {
        scratch.Write("fail", "");
        Assert.Equal(1, Tune("credits", "--epochs", "6", "--controller", "tracker", flag, value).ExitCode);
        File.Delete(scratch.PathOf("fail"));
        var resumed = Tune("credits", "--epochs", "6", flag, value);
        Assert.Contains("Resuming with 3 epochs", resumed.Error);
        Assert.Equal("tracker", resumed.Json.GetProperty("controller").GetString());
    }

    [Theory]
    [InlineData("--team-reward --shared", "only one")]
    [InlineData("--team-reward --controller apc", "needs the controller 'scout'")]
    public void Modes_that_do_not_fit_are_refused(string flags, string words)
    {
        var run = Tune("credits", flags.Split(' '));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(words, run.Error);
    }

    public void Dispose() => scratch.Dispose();

    private static JsonElement[] Agents(ToolResult run) => [.. run.Json.GetProperty("agents").EnumerateArray()];

    private static double[] Precisions(ToolResult run) =>
        Array.ConvertAll(Agents(run), agent => agent.GetProperty("precision").GetDouble());

    private ToolResult Tune(string answer, params string[] flags) =>
        scratch.Run(["tune", "--oracle", $"python3 simulator.py {answer}", "--players", "2", "--json", .. flags]);
}
