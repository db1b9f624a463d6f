using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Experiments.Oracles;
using GtFep.Theory;

namespace GtFep.Tests.Oracles;

/// <summary>
/// Repeats and workers, with a program whose reading is the request's seed plus its place in the batch.
/// </summary>
public sealed class GameOracleTests : IDisposable
{
    private const string Simulator = """
        import json, os, sys
        os.chdir(os.path.dirname(__file__))
        worker = os.environ["GTFEP_WORKER"]
        with open("worker" + worker, "w") as file:
            file.write(str(os.getpid()))
        for line in sys.stdin:
            request = json.loads(line)
            if os.path.exists("fail" + worker):
                sys.exit(3)
            with open("paid", "a") as log:
                log.write(line)
            teams = list(enumerate(request["coalitions"]))
            values = [request["seed"] + place if "seed" in request else len(team) for place, team in teams]
            print(json.dumps({"id": request["id"], "values": values}), flush=True)
        """;

    private static readonly Coalition[] All =
    [
        .. Enumerable.Range(0, 8).Select(mask => Coalition.FromMask((ulong)mask)),
    ];
    private readonly Scratch scratch = new();

    public GameOracleTests() => scratch.Write("simulator.py", Simulator);

    [OracleFact]
    public void Each_reading_has_a_request_and_a_seed_of_its_own_and_a_journal_serves_more_repeats()
    {
        var few = Readings(new() { Repeats = 2 }, "kept", All[2..]);
        var source = Play(new() { Repeats = 3 }, "kept", All);
        var more = All.Select(source.Readings!.Of).ToArray();
        Assert.Equal(few, more[2..].Select(readings => readings[..2]));

        var seeds = Paid().Select(request => (double)request["seed"]!.GetValue<int>()).Order().ToArray();
        Assert.Equal(24, seeds.Distinct().Count());
        Assert.Equal(seeds, more.SelectMany(readings => readings).Order());
        Assert.All(All, coalition =>
            Assert.Equal(source.Readings.Of(coalition).Average(), source.Game.Value(coalition), 1e-5)
        );
        Assert.Empty(source.Warnings);
        Assert.Empty(Readings(new() { Repeats = 2 }, "kept", All, seed: 2).SelectMany(x => x).Intersect(seeds));
    }

    [OracleTheory]
    [InlineData(null, 24)]
    [InlineData(3, 9)]
    public void A_run_whose_worker_fails_resumes_with_any_number_to_the_same_readings(int? batch, int requests)
    {
        var asking = new AskingOptions { Repeats = 3, Batch = batch };
        var unbroken = Readings(asking, "unbroken", All);
        File.Delete(scratch.PathOf("paid"));

        scratch.Write("fail1", "");
        var error = Assert.Throws<OracleException>(() => Play(asking with { Workers = 2 }, "broken", All));
        Assert.Contains("worker 1, at request 1, ended with exit code 3", error.Message);
        Assert.True(OracleHost.Eventually(() => OracleHost.HasEnded(File.ReadAllText(scratch.PathOf("worker0")))));

        File.Delete(scratch.PathOf("fail1"));
        Assert.Equal(unbroken, Readings(asking with { Workers = 3 }, "broken", All));
        Assert.Equal(requests, Paid().Length);
    }

    [OracleFact]
    public void Without_repeats_there_is_no_seed_but_a_warning_and_only_workers_with_work_start()
    {
        var source = Play(new() { Workers = 8 }, "kept", [All[1], All[7], All[1]]);
        Assert.Equal([1, 3], source.Evaluate([All[1], All[7]]));
        Assert.Equal(2, Directory.GetFiles(scratch.Folder, "worker*").Length);
        Assert.All(Paid(), request => Assert.Equal(["id", "coalitions"], request.Select(field => field.Key)));
        Assert.Contains("free of noise", Assert.Single(source.Warnings));
        Assert.Null(source.Readings);
    }

    [Theory]
    [InlineData(0, 1, 3, "--repeats must be")]
    [InlineData(2, 257, 3, "--workers must be")]
    [InlineData(2, 1, 22, "8,388,608 answers")]
    public void What_is_past_a_limit_is_refused(int repeats, int workers, int players, string cause)
    {
        var asking = new AskingOptions { Repeats = repeats, Workers = workers };
        Assert.Contains(cause, Assert.Throws<InputException>(() => asking.CheckFor(players, new())).Message);
    }

    public void Dispose() => scratch.Dispose();

    private JsonObject[] Paid() =>
        [.. File.ReadLines(scratch.PathOf("paid")).Select(line => JsonNode.Parse(line)!.AsObject())];

    private double[][] Readings(AskingOptions asking, string journal, Coalition[] coalitions, ulong seed = 1) =>
        [.. coalitions.Select(Play(asking, journal, coalitions, seed).Readings!.Of)];

    private GameSource Play(AskingOptions asking, string journal, Coalition[] coalitions, ulong seed = 1)
    {
        var names = Roster.Numbered(3);
        var options = new OracleOptions(
            $"python3 -S '{scratch.PathOf("simulator.py")}'",
            Journal: scratch.PathOf(journal)
        );
        using var session = new OracleSession(
            options,
            null,
            GameOracle.Subject(names, asking),
            null,
            asking.Workers ?? 1
        );
        var source = GameOracle.Resume(session, names, asking, seed);
        source.Evaluate(coalitions);
        return source;
    }
}
