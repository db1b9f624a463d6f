using System.Text;
using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Oracles;
using GtFep.Tests.Games;

namespace GtFep.Tests.Oracles;

public sealed class OracleProcessTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [OracleTheory]
    [InlineData("read r; echo 'out of cheese' >&2; exit 3", "exit code 3", "out of cheese")]
    [InlineData("no-such-simulator", "exit code 127", "not found")]
    [InlineData("read r; echo loading", "exit code 0", "loading")]
    [InlineData("""read r; echo "{'id': 1, 'values': [1, 2]}"; read r""", "double quotes", "'values'")]
    [InlineData("""read r; echo '{"id": 1, "values": [1, NaN]}'""", "for 'second'", "NaN")]
    [InlineData("""read r; echo '{"id": 1, "values": [null, 1]}'""", "for 'first'", "null")]
    [InlineData("""read r; echo '{"id": 1, "values": [1]}'""", "of 2 numbers", "[1]")]
    [InlineData("""read r; echo '{"id": 7, "values": [1, 2]}'""", "request's id", "7")]
    [InlineData("""read r; echo '{"error": "no licence"}'""", "reported the error", "no licence")]
    [InlineData("yes | tr -d '\\n'", "without a line break", "yyy")]
    public void A_failure_is_named_with_the_last_output(string command, string cause, string output)
    {
        using var oracle = new OracleProcess(command, Patience, Worker.Only);
        var parts = Assert.Throws<OracleException>(() => Ask(oracle)).Message.Split("Its last", 2);
        Assert.Contains(cause, parts[0]);
        Assert.Contains(output, parts[1]);
    }

    [OracleFact]
    public void A_program_that_never_reads_a_large_request_times_out()
    {
        using var oracle = new OracleProcess("sleep 600", TimeSpan.FromSeconds(0.2), Worker.Only);
        var request = new JsonObject { ["padding"] = new string('x', 1 << 20) };
        var error = Assert.Throws<OracleException>(() => oracle.Ask(new(request, "values", 1, _ => "")));
        Assert.Contains("--timeout", error.Message);
    }

    [OracleFact]
    public void Much_error_output_blank_lines_and_Windows_line_ends_do_no_harm()
    {
        using var oracle = new OracleProcess(
            """read r; yes | head -c 300000 >&2; printf '\r\n{"id": 1, "values": [1, 2.5]}\r\n'""",
            Patience,
            Worker.Only
        );
        Assert.Equal([1, 2.5], Ask(oracle));
    }

    [OracleFact]
    public void Stray_output_is_passed_on_without_terminal_codes()
    {
        const string Command = """
            read r; printf '\033[33mno GPU\033[0m\r\n'; echo "{'id': 1, 'values': [1, 2]}"
            printf '10%%\r90%%\r...{"id": 1, "values": [1, 2]} ok\n'; read r; echo bye >&2
            """;
        var heard = new HeardNotices();
        using (var oracle = new OracleProcess(Command, Patience, Worker.Only, heard))
        {
            Assert.Equal([1, 2], Ask(oracle));
        }

        string[] lines = ["no GPU", "{'id': 1, 'values': [1, 2]}", "... ok", "bye"];
        Assert.Equal(lines.Select(line => $"oracle: {line}"), heard.Of(NoticeKind.Information));
        Assert.Equal(["oracle: 10%", "oracle: 90%"], heard.Of(NoticeKind.Progress));
    }

    [OracleFact]
    public void A_flood_is_thinned_and_does_not_hide_the_answer()
    {
        var heard = new HeardNotices();
        using (
            var oracle = new OracleProcess(
                """read r; seq 50000; echo '{"id": 1, "values": [1, 2]}'""",
                Patience,
                Worker.Only,
                heard
            )
        )
        {
            Assert.Equal([1, 2], Ask(oracle));
        }

        Assert.InRange(heard.Of(NoticeKind.Information).Length, StrayOutput.FreeLines, 20_000);
        Assert.StartsWith("Not shown", heard.Of(NoticeKind.Information)[^1]);
    }

    [OracleFact]
    public void Stray_output_does_not_keep_a_hung_program_alive()
    {
        using var oracle = new OracleProcess("yes working", TimeSpan.FromSeconds(0.1), Worker.Only);
        Assert.Contains("gave no answer", Assert.Throws<OracleException>(() => Ask(oracle)).Message);
    }

    [OracleFact]
    public void The_orphan_of_a_crashed_program_is_ended()
    {
        using var scratch = new Scratch();
        var command = $"sleep 600 & echo $! > '{scratch.PathOf("id")}'; exit 1";
        using (var oracle = new OracleProcess(command, Patience, Worker.Only))
        {
            Assert.Contains("exit code 1", Assert.Throws<OracleException>(() => Ask(oracle)).Message);
        }

        var orphan = File.ReadAllText(scratch.PathOf("id")).Trim();
        Assert.True(OracleHost.Eventually(() => OracleHost.HasEnded(orphan)));
    }

    [Fact]
    public void A_damaged_answer_gives_finite_numbers_or_a_clear_error()
    {
        var refused = 0;
        foreach (var line in Damage.Copies("""{"id": 1, "values": [1.5, -2e30], "error": null}"""u8.ToArray(), 2000))
        {
            try
            {
                var numbers = OracleAnswer.Parse(Encoding.UTF8.GetString(line), 1, new([], "values", 2, _ => ""));
                Assert.Equal(2, numbers.Count(double.IsFinite));
            }
            catch (InvalidDataException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1000, 2000);
    }

    private static double[] Ask(OracleProcess oracle) =>
        oracle.Ask(new([], "values", 2, place => place == 0 ? "first" : "second"));
}
