using GtFep.Experiments.Commands;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using static GtFep.Tests.Reports.Staged;

namespace GtFep.Tests.Reports;

/// <summary>The summary of a run says what the verdicts say, whatever they are.</summary>
public sealed class DigestTests
{
    [Theory]
    [InlineData(Verdict.Supported, "is supported")]
    [InlineData(Verdict.NotSupported, "is not supported")]
    [InlineData(Verdict.NoEffect, "shows no effect")]
    [InlineData(Verdict.Inconclusive, "is left open")]
    [InlineData(Verdict.NotTestable, "cannot be tested")]
    public void A_headline_follows_its_verdict(Verdict verdict, string words)
    {
        var results = Reproduction(1, _ => verdict);
        Assert.Equal($"The inverted U of credit {words}", new Digest(results).Findings[0].Headline);
        Assert.Contains($"The inverted U of credit {words}", Report.ToMarkdown(results));
        Assert.Contains($">{words}</b>", Report.ToHtml(results));
    }

    [Fact]
    public void The_tracker_is_shown_with_its_failures()
    {
        var tracker = new Digest(Reproduction(1, _ => Verdict.Supported)).Findings[^1];
        Assert.Equal("GtFep's tracker passes 1 of its 3 tests", tracker.Headline);
        Assert.Contains("not supported when the noise doubles", tracker.Text);
        Assert.Contains("left open in 'tracker-elsewhere'", tracker.Text);
    }

    [Fact]
    public void Recordings_that_disagree_are_said_to()
    {
        var results = Reproduction(2, site => site == 0 ? Verdict.Supported : Verdict.NotSupported);
        var finding = new Digest(results).Findings[0];
        Assert.Equal("is left open", finding.Outcome);
        Assert.Contains("disagree", finding.Text);
    }

    [Fact]
    public void A_recording_that_cannot_serve_gives_its_obstacle()
    {
        Staged Stuck(string name) => new(name, _ => null);
        var finding = new Digest(Run(1, Stuck("sweep"), Stuck("credit"), Stuck("adapt"))).Findings[0];
        Assert.Equal(
            ("The inverted U of credit cannot be tested", "It is too short."),
            (finding.Headline, finding.Text)
        );
    }

    [Fact]
    public void Claims_come_in_the_paper_s_order_and_are_counted_apart_from_ours()
    {
        string[] ids = ["unheard-of", "sensitivity-robust", "credit-vertex", "credit-inverted-u"];
        var ours = new Staged("track", _ => [Row("tracker-finds-peak", Verdict.Supported, Origin.Gtfep)]);
        var papers = new Staged("sweep", _ => [.. ids.Select(id => Row(id, Verdict.NotSupported))]);
        var digest = new Digest(Run(1, ours, papers));
        Assert.Equal([.. Enumerable.Reverse(ids), "tracker-finds-peak"], digest.Answers.Select(each => each.Claim.Id));
        Assert.Equal(["4 not supported", "1 supported"], digest.Tallies.Select(tally => tally.Counts));
    }

    [Fact]
    public void Where_not_all_answers_fit_a_lone_failure_is_among_the_findings()
    {
        LedgerRow Claim(int index) =>
            Row($"c{index}", index < 9 ? Verdict.Supported : Verdict.NotSupported, Origin.User);
        var digest = new Digest(Run(1, new Staged("own", _ => [.. Enumerable.Range(0, 10).Select(Claim)], false)));
        Assert.Equal(6, digest.Findings.Count);
        Assert.Equal(Verdict.NotSupported, digest.Findings[^1].Verdict);
    }

    [Theory]
    [InlineData(1, 79)]
    [InlineData(12, 79)]
    [InlineData(12, 110)]
    public void The_terminal_s_summary_keeps_to_one_screen(int recordings, int width)
    {
        var rambling = string.Join(' ', Enumerable.Repeat("and so on", 200)) + new string('x', 300);
        var results = Reproduction(recordings, site => (Verdict)(site % 7), rambling);
        var lines = new TerminalSummary(new Digest(results), width).Lines();
        Assert.InRange(lines.Count, 20, TerminalSummary.MostLines);
        Assert.All(lines, line => Assert.InRange(line.Length, 0, width));
        Assert.StartsWith("Simulated data", lines[0]);
    }

    [Fact]
    public void A_program_s_own_claims_have_no_paper_around_them_and_stay_text()
    {
        using var scratch = new Scratch();
        var own = new Staged("own", _ => [Row(Markup, Verdict.Supported, Origin.User, $"={Markup}")], isBuiltIn: false);
        var page = File.ReadAllText(Report.Save(Run(1, own), scratch.Folder));
        string Read(string name) => File.ReadAllText(scratch.PathOf(name));

        Assert.DoesNotContain("</script><b>", page);
        Assert.DoesNotContain("arXiv", page);
        Assert.DoesNotContain("The paper", page);
        Assert.Contains(@"| \</script\>\<b\>\|\*x\*\[a\](b) =1 | Statement", Read("answers.md"));
        Assert.StartsWith("id,origin,kind,claim,place,published,verdict,reason\n", Read("tables/answers.csv"));
        Assert.Contains("supported,\"'=</script>", Read("tables/answers.csv"));
        Assert.StartsWith("protocol,data,series,x,y,low,high,x label,y label\n", Read("tables/own-line.csv"));
        Assert.Contains(",1,3,,,time (s),\"height ", Read("tables/own-line.csv"));
    }

    private static RunResults Reproduction(int recordings, Func<int, Verdict> verdictOn, string reason = "it is so")
    {
        Staged Judging(string name, string id) => new(name, site => [Row(id, verdictOn(site), reason: reason)]);
        LedgerRow[] tracker =
        [
            Row("tracker-finds-peak", Verdict.Supported, Origin.Gtfep),
            Row("tracker-non-stationary", Verdict.NotSupported, Origin.Gtfep),
            Row("tracker-elsewhere", Verdict.Inconclusive, Origin.Gtfep),
        ];
        return Run(
            recordings,
            Judging("sweep", "credit-inverted-u"),
            Judging("flock", "flock-inverted-u"),
            Judging("credit", "harsanyi-best"),
            Judging("adapt", "apc-non-stationary"),
            new Staged("track", _ => tracker)
        );
    }
}
