using GtFep.Experiments.Trajectories;

namespace GtFep.Tests.Trajectories;

public sealed class RoundaboutTests
{
    /// <summary>Simulated traffic that other tests share.</summary>
    internal static TrackSet Small { get; } = RoundaboutSimulator.Simulate(60_000, 1);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Traffic_queues_and_flows_without_collisions(ulong seed)
    {
        var tracks = RoundaboutSimulator.Simulate(RoundaboutSimulator.SwissRows, seed);
        var summary = tracks.Summary;
        Assert.Equal((RoundaboutSimulator.SwissRows, 0, true), (summary.Rows, summary.Gaps, summary.Simulated));
        Assert.InRange(summary.MeanPresent, 9, 16);
        var moments = tracks
            .Segments.SelectMany(segment =>
                Enumerable
                    .Range(segment.FirstStep, segment.Positions.Length)
                    .Where(step => step % 3 == 0)
                    .Select(step => (step, Place: segment.At(step)))
            )
            .GroupBy(entry => entry.step, entry => entry.Place)
            .Select(places => places.ToArray());
        // Opposite lanes are 5 m apart, and a car is 4.5 m long.
        Assert.InRange(
            moments.SelectMany(places => places.SelectMany((a, i) => places.Take(i).Select(b => (a - b).Length))).Min(),
            4.5,
            5.1
        );
        var speeds = tracks
            .Segments.Select(segment => segment.Positions.ToArray())
            .Select(points => points.Zip(points.Skip(1), (a, b) => 30 * (a - b).Length).DefaultIfEmpty(8).ToArray())
            .ToArray();
        Assert.InRange(speeds.Count(track => track.Min() < 0.5) / (double)speeds.Length, 0.05, 0.9);
        Assert.InRange(speeds.Max(track => track.Max()), 10, 13.2);
    }

    [Fact]
    public void A_saved_file_has_the_Swiss_layout_and_is_still_known_to_be_simulated()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, scratch.Run("data", "simulate", "--out", "a.csv", "--rows", "900", "--seed", "5").ExitCode);
        var lines = File.ReadAllLines(scratch.PathOf("a.csv"));
        Assert.Equal("track_id,type,lon,lat,time", lines[0]);
        Assert.Matches(@"^\d+,(Car|Bus|Truck),[78]\.\d{8},47\.\d{8},08:00:\d\d\.\d\d$", lines[^1]);
        var json = scratch.Run("data", "inspect", "a.csv", "--json").Json;
        Assert.Equal(
            (900, "m", true),
            (
                json.GetProperty("rows").GetInt32(),
                json.GetProperty("unit").GetString(),
                json.GetProperty("simulated").GetBoolean()
            )
        );
        Assert.Equal(2, scratch.Run("data", "simulate", "--out", "a.csv", "--rows", "10").ExitCode);
        Assert.Equal(lines, File.ReadAllLines(scratch.PathOf("a.csv")));
    }
}
