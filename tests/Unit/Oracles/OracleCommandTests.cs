using GtFep.Experiments.Formats;

namespace GtFep.Tests.Oracles;

public sealed class OracleCommandTests : IDisposable
{
    /// <summary>
    /// Answers both protocols and logs what it is paid for. While the file "stall" exists, it hangs at request 4.
    /// </summary>
    private const string Simulator = """
        import json, math, os, sys, time
        for line in sys.stdin:
            request = json.loads(line)
            if request["id"] == 4 and os.path.exists("stall"):
                with open("id.new", "w") as file:
                    file.write(str(os.getpid()))
                os.rename("id.new", "id")
                time.sleep(600)
            teams, betas = request.get("coalitions", []), request.get("precisions", [])
            with open("paid", "a") as log:
                log.writelines(f"{item}\n" for item in teams or [request["epoch"]])
            values = [math.sqrt(sum(int(name[1:]) for name in team)) for team in teams]
            credits = [-math.log(beta / 5) ** 2 for beta in betas]
            print(json.dumps({"id": request["id"], "values": values, "credits": credits}), flush=True)
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("oracle_game.py")]
    [InlineData("oracle_noisy.py")]
    [InlineData("oracle_tune.py")]
    public void The_manual_shows_the_examples_that_are_tested(string script) =>
        Assert.Contains(
            File.ReadAllText(Path.Combine(SharedData.Repository, "scripts", script)),
            File.ReadAllText(Path.Combine(SharedData.Repository, "docs", "oracle.md"))
        );

    [OracleFact]
    public void The_example_oracle_plays_the_example_table()
    {
        var asked = scratch.Run(
            "game",
            "--oracle",
            OracleHost.Example("oracle_game.py"),
            "--players",
            "Ana,Ben,Cy,Dee",
            "--beta",
            "1",
            "--json"
        );
        var read = scratch.Run(
            "game",
            Path.Combine(SharedData.Repository, "data", "games", "team.csv"),
            "--beta",
            "1",
            "--json"
        );
        Assert.Equal("oracle", asked.Json.GetProperty("kind").GetString());
        Assert.Contains("free of noise", asked.Json.GetProperty("warnings")[0].GetString());
        foreach (var field in read.Json.EnumerateObject().Where(field => field.Name is not ("kind" or "warnings")))
        {
            Assert.Equal(field.Value.GetRawText(), asked.Json.GetProperty(field.Name).GetRawText());
        }

        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    [OracleFact]
    public void The_example_sensors_are_tuned_to_near_their_true_precisions()
    {
        var agents = scratch
            .Run(
                "tune",
                "--oracle",
                OracleHost.Example("oracle_tune.py"),
                "--players",
                "near,far",
                "--out",
                "out",
                "--json"
            )
            .Json.GetProperty("agents");
        Assert.InRange(agents[0].GetProperty("precision").GetDouble(), 8 / 1.5, 8 * 1.5);
        Assert.InRange(agents[1].GetProperty("precision").GetDouble(), 0.5 / 1.5, 0.5 * 1.5);
        Assert.Equal(401, File.ReadAllLines(scratch.PathOf("out/epochs.csv")).Length);
    }

    [OracleTheory]
    [InlineData("game", "--budget")]
    [InlineData("tune", "--epochs")]
    public void A_killed_run_leaves_no_process_and_resumes_without_paying_twice(string command, string length)
    {
        scratch.Write("simulator.py", Simulator);
        string[] words = [command, "--oracle", "python3 simulator.py", "--players", "12", length, "200", "--json"];
        var unbroken = scratch.Run(words);
        var paid = File.ReadAllLines(scratch.PathOf("paid"));
        File.Delete(scratch.PathOf("paid"));

        scratch.Write("stall", "");
        using (var tool = scratch.Start([], words))
        {
            Assert.True(OracleHost.Eventually(() => File.Exists(scratch.PathOf("id"))));
            tool.Kill();
            tool.WaitForExit();
        }

        Assert.True(OracleHost.Eventually(() => OracleHost.HasEnded(File.ReadAllText(scratch.PathOf("id")))));
        File.Delete(scratch.PathOf("stall"));
        var resumed = scratch.Run(words);
        Assert.Contains("Resuming", resumed.Error);
        Assert.Equal(unbroken.Output, resumed.Output);
        Assert.Equal(paid, File.ReadAllLines(scratch.PathOf("paid")));
        Assert.InRange(paid.Distinct().Count(), 199, 200);
    }

    [OracleFact]
    public void Without_setsid_no_child_outlives_the_run_and_without_locks_there_is_a_warning()
    {
        var path = Environment.GetEnvironmentVariable("PATH");
        var oracle = $"PATH='{path}'; sleep 600 & echo $! > id; {OracleHost.Example("oracle_game.py")}";
        var system = new Dictionary<string, string>
        {
            ["PATH"] = scratch.Folder,
            ["DOTNET_SYSTEM_IO_DISABLEFILELOCKING"] = "1",
        };
        var run = scratch.Run(system, "game", "--oracle", oracle, "--players", "Ana,Dee", "--out", "out");
        Assert.Equal(0, run.ExitCode);
        Assert.Single(run.Error.Split('\n'), line => line.Contains("cannot be locked"));
        Assert.True(OracleHost.Eventually(() => OracleHost.HasEnded(File.ReadAllText(scratch.PathOf("id")).Trim())));
    }

    [OracleFact]
    public void A_journal_that_is_held_is_told_from_one_that_cannot_be_opened()
    {
        var heard = new HeardNotices();
        using var held = Journal.Open(scratch.PathOf("held"), heard);
        Assert.Empty(heard.Of(NoticeKind.Warning));
        Assert.Contains(
            "another run",
            Assert.Throws<InputException>(() => Journal.Open(scratch.PathOf("held"))).Message
        );

        File.CreateSymbolicLink(scratch.PathOf("loop"), "loop");
        Assert.Contains(
            "cannot be opened",
            Assert.Throws<IOException>(() => Journal.Open(scratch.PathOf("loop"))).Message
        );
    }

    [OracleFact]
    public void A_named_journal_answers_later_runs_of_its_own_oracle_only()
    {
        scratch.Write("simulator.py", Simulator);
        ToolResult Run(string players, params string[] more) =>
            scratch.Run([
                "game",
                "--oracle",
                "python3 simulator.py",
                "--players",
                players,
                "--journal",
                "kept",
                .. more,
            ]);
        Assert.Equal(0, Run("5", "--budget", "20").ExitCode);
        Assert.Equal(0, Run("5").ExitCode);
        Assert.Equal(32, File.ReadAllLines(scratch.PathOf("paid")).Length);
        Assert.Contains("not the journal of this command", Run("6").Error);
    }

    [OracleFact]
    public void Too_many_players_are_refused_before_the_program_starts_and_a_crash_is_exit_1()
    {
        var refused = scratch.Run("game", "--oracle", "touch started", "--players", "1000", "--out", "out");
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("--budget", refused.Error);
        Assert.Equal(1, scratch.Run("game", "--oracle", "exit 9", "--players", "3", "--out", "out").ExitCode);
        Assert.Empty(Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories));
    }
}
