using GtFep.Experiments.Formats;
using GtFep.Experiments.Trajectories;

namespace GtFep.Tests.Trajectories;

public sealed class RoundaboutTests
{
    private const int Hertz = 30;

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
        Assert.Equal(RoundaboutSimulator.SwissRows, summary.Rows);
        Assert.Equal(0, summary.Gaps);
        Assert.True(summary.Simulated);
        Assert.InRange(summary.MeanPresent, 9, 16);

        // Opposite lanes are 5 m apart, and a car is 4.5 m long.
        var closest = EveryThirdMoment(tracks).SelectMany(DistancesBetween).Min();
        Assert.InRange(closest, 4.5, 5.1);

        var speeds = tracks.Segments.Select(SpeedsAlong).ToArray();
        var shareThatStops = speeds.Count(track => track.Min() < 0.5) / (double)speeds.Length;
        Assert.InRange(shareThatStops, 0.05, 0.9);
        Assert.InRange(speeds.Max(track => track.Max()), 10, 13.2);
    }

    /// <summary>
    /// Saved runs know their data by this hash, and their replay commands must find the same traffic.
    /// </summary>
    [Fact]
    public void The_default_traffic_is_that_of_earlier_releases() =>
        Assert.Equal(
            "5b38216aec415cffe8142545348bdd61e50d100334a86d43ccfc5f1a6f864016",
            RoundaboutSimulator.Simulate(RoundaboutSimulator.SwissRows, seed: 1).Sha256
        );

    [Theory]
    [InlineData(1)]
    [InlineData(9_001)]
    public void Simulated_tracks_are_what_reading_their_file_gives(int rows)
    {
        using var text = new MemoryStream();
        RoundaboutSimulator.Write(text, rows, seed: 4);

        var read = TrackReader.Parse("simulated roundabout", text.ToArray());
        var direct = RoundaboutSimulator.Simulate(rows, seed: 4);

        static object Facts(TrackSet set) =>
            new
            {
                set.Sha256,
                set.Summary,
                set.Names,
                set.Warnings,
            };
        static IEnumerable<object> Rows(Segment segment) =>
            [segment.Track, segment.FirstStep, .. segment.Positions.ToArray(), .. segment.AsWritten.ToArray()];
        Assert.Equal(JsonOutput.Line(Facts(read)), JsonOutput.Line(Facts(direct)));
        Assert.Equal(read.Segments.SelectMany(Rows), direct.Segments.SelectMany(Rows));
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
        Assert.Equal(900, json.GetProperty("rows").GetInt32());
        Assert.Equal("m", json.GetProperty("unit").GetString());
        Assert.True(json.GetProperty("simulated").GetBoolean());

        Assert.Equal(2, scratch.Run("data", "simulate", "--out", "a.csv", "--rows", "10").ExitCode);
        Assert.Equal(lines, File.ReadAllLines(scratch.PathOf("a.csv")));
    }

    private static IEnumerable<Point[]> EveryThirdMoment(TrackSet tracks) =>
        from segment in tracks.Segments
        from step in Enumerable.Range(segment.FirstStep, segment.Positions.Length)
        where step % 3 == 0
        group segment.At(step) by step into places
        select places.ToArray();

    private static IEnumerable<double> DistancesBetween(Point[] places) =>
        from i in Enumerable.Range(0, places.Length)
        from j in Enumerable.Range(0, i)
        select (places[i] - places[j]).Length;

    private static double[] SpeedsAlong(Segment segment)
    {
        const double StartingSpeed = 8;
        var points = segment.Positions.ToArray();
        var speeds = points.Zip(points.Skip(1), (a, b) => Hertz * (a - b).Length);
        return [.. speeds.DefaultIfEmpty(StartingSpeed)];
    }
}
