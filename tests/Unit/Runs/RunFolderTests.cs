using GtFep.Experiments.Formats;

namespace GtFep.Tests.Runs;

public sealed class RunFolderTests : IDisposable
{
    private static readonly string[] Flock =
    [
        "run",
        "flock",
        "--runs",
        "3",
        "--betas",
        "1,4,16",
        "--steps",
        "30",
        "--agents",
        "20",
    ];
    private readonly Scratch scratch = new();

    [Fact]
    public void Shards_merge_into_the_unsharded_result_and_a_missing_one_is_named()
    {
        var whole = scratch.Run([.. Flock, "--out", "whole", "--threads", "1", "--json"]);
        Assert.All(new[] { 1, 2, 3 }, i =>
            Assert.Equal(0, scratch.Run([.. Flock, "--shard", $"{i}/3", "--out", $"s{i}"]).ExitCode)
        );
        var incomplete = scratch.Run("report", "s1", "s3", "--out", "merged");
        Assert.Equal(2, incomplete.ExitCode);
        Assert.Contains("Missing shards: 2/3", incomplete.Error);
        Assert.Equal(
            whole.Json.GetRawText(),
            scratch.Run("report", "s3", "s1", "s2", "--out", "merged", "--json").Json.GetRawText()
        );
        Assert.Equal(Contents("whole"), Contents("merged"));
        scratch.Run([.. Flock, "--shard", "2/3", "--seed", "2", "--out", "other"]);
        Assert.Contains("another seed", scratch.Run("report", "s1", "other", "s3").Error);
    }

    [Fact]
    public void A_killed_run_with_a_torn_journal_resumes_to_the_same_results()
    {
        string[] slow = ["run", "flock", "--runs", "12", "--betas", "1,4,16"];
        var journal = scratch.PathOf("killed/cells.journal");
        using (var run = scratch.Start([], [.. slow, "--out", "killed", "--threads", "1"]))
        {
            SpinWait.SpinUntil(() => run.HasExited || (File.Exists(journal) && new FileInfo(journal).Length > 20_000));
            run.Kill();
            run.WaitForExit();
        }

        File.AppendAllText(journal, "0badc0de {\"study\":0,\"cell\":35,\"result\":{}}\n12345678 {\"stu");
        Assert.Contains("has not finished", scratch.Run("report", "killed").Error);
        Assert.Contains("other settings", scratch.Run([.. Flock, "--out", "killed"]).Error);
        Assert.Contains("Resuming", scratch.Run([.. slow, "--out", "killed"]).Error);
        scratch.Run([.. slow, "--out", "unbroken"]);
        Assert.Equal(Contents("unbroken"), Contents("killed"));
    }

    [Fact]
    public void A_folder_of_another_run_is_left_alone()
    {
        scratch.Run("data", "simulate", "--out", "t.csv", "--rows", "5000");
        string[] sweep = ["run", "sweep", "--runs", "2", "--data", "t.csv", "--out", "a"];
        Assert.Equal(0, scratch.Run(sweep).ExitCode);
        var before = Contents("a");
        Assert.Contains("other settings", scratch.Run([.. sweep, "--tau", "1"]).Error);
        scratch.Run("data", "simulate", "--out", "t.csv", "--rows", "5001", "--force");
        var refused = scratch.Run(sweep);
        Assert.Equal((2, true), (refused.ExitCode, refused.Error.Contains("other data", StringComparison.Ordinal)));
        Assert.Equal(before, Contents("a"));
        scratch.Write("b/report.html", "mine");
        Assert.Equal(2, scratch.Run([.. Flock, "--out", "b"]).ExitCode);
        Assert.Equal([("report.html", "mine")], Contents("b"));
    }

    [Fact]
    public void Two_runs_cannot_write_one_folder()
    {
        using var first = OutputFolder.Open(scratch.PathOf("a"));
        var second = scratch.Run([.. Flock, "--out", "a"]);
        Assert.Equal(
            (2, true),
            (second.ExitCode, second.Error.Contains("another run is writing", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("flock --runs 2 --betas 1,4,16 --steps 100")]
    [InlineData("sweep --runs 2 --data t.csv --protocol both")]
    [InlineData("control --runs 1 --episodes 20 --betas 1,4 --data t.csv")]
    public void Results_do_not_depend_on_vector_width_threads_or_locale(string command)
    {
        scratch.Run("data", "simulate", "--out", "t.csv", "--rows", "8000");
        string[] words = ["run", .. command.Split(' '), "--json"];
        var usual = scratch.Run([.. words, "--out", "a", "--threads", "3"]).Json.GetRawText();
        Assert.Equal(
            usual,
            scratch
                .Run(
                    new() { ["DOTNET_EnableAVX512"] = "0", ["LC_ALL"] = "de_DE.UTF-8" },
                    [.. words, "--out", "b", "--threads", "1"]
                )
                .Json.GetRawText()
        );
        Assert.Equal(
            usual,
            scratch.Run(new() { ["DOTNET_EnableHWIntrinsic"] = "0" }, [.. words, "--out", "c"]).Json.GetRawText()
        );
    }

    public void Dispose() => scratch.Dispose();

    private (string, string)[] Contents(string folder) =>
        [
            .. Directory
                .GetFiles(scratch.PathOf(folder), "*", SearchOption.AllDirectories)
                .Order()
                .Select(file => (Path.GetFileName(file), File.ReadAllText(file))),
        ];
}
