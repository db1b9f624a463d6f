using GtFep.Experiments.Commands;

namespace GtFep.Tests.Runs;

/// <summary>A rehearsal hides its failures, so only a test can tell that it still reaches its end.</summary>
public sealed class RehearsalTests
{
    [Fact]
    public void The_toy_game_is_read() => Assert.Equal(4, Rehearsal.ReadAndAnalyseToyGame().Game.GrandValue);

    [Fact]
    public void The_toy_run_is_judged_and_drawn() => Assert.Contains("Peak test", Rehearsal.ReportOnToyRun());
}
