using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;

namespace GtFep.Tests.Trajectories;

/// <summary>
/// The made-up files under Cases, each of which stands for a kind of fault, and real files as published.
/// </summary>
public sealed class CaseTests
{
    [Theory]
    [InlineData("date_time_interleaved.csv", 40, 1, 120.0, 1, 0)]
    [InlineData("date_only.csv", 44, 2, 86_400.0, 0, 0)]
    [InlineData("uid_ignored.csv", 44, 2, 2.0, 0, 0)]
    [InlineData("mmsi_ignored.csv", 44, 2, 60.0, 0, 0)]
    [InlineData("persid.txt", 44, 2, 0.04, 0, 0)]
    [InlineData("ais_not_available.csv", 22, 1, 60.0, 1, 1)]
    [InlineData("trex_inf", 50, 2, 0.025, 2, 2)]
    [InlineData("no_header.txt", 44, 2, null, 0, 0)]
    [InlineData("units_row.csv", 22, 1, 1.0, 0, 0)]
    [InlineData("trackmate_spots.csv", 44, 2, 30.0, 0, 0)]
    [InlineData("trackpy.csv", 44, 2, null, 0, 0)]
    [InlineData("sleap.csv", 44, 2, null, 0, 0)]
    [InlineData("sumo_fcd.csv", 44, 2, 1.0, 0, 0)]
    [InlineData("sumo_fcd.xml", 22, 1, 1.0, 0, 0)]
    [InlineData("wide_x1_y1.csv", 44, 2, 0.1, 0, 0)]
    [InlineData("pneuma_wide.csv", 44, 2, 0.04, 0, 0)]
    [InlineData("idtracker.npy", 44, 2, null, 0, 0)]
    [InlineData("quoted_blanks.txt", 3, 1, 1.0, 0, 0)]
    public void A_case_needs_no_flag(string name, int rows, int tracks, double? step, int gaps, int blanks)
    {
        var summary = Read(name).Summary;
        Assert.Equal((rows, tracks, step), (summary.Rows, summary.Tracks, summary.StepSeconds));
        Assert.Equal((gaps, blanks), (summary.Gaps, summary.BlankPositions));
    }

    [Theory]
    [InlineData("timestamp_ms_relative.csv", "grows by 40 a frame")]
    [InlineData("z_ignored.csv", "'z' spans 42")]
    [InlineData("y_up_3d.csv", "'z' spans 24", "--x x --y z")]
    [InlineData("degrees_as_xy.csv", "--lon X --lat Y")]
    [InlineData("migration.csv", "too large for a plane")]
    [InlineData("movebank_outlier.csv", "line 11")]
    [InlineData("id_beats_track.csv", "by column 'track', and not by 'id'")]
    [InlineData("mixed_rate_fast_minority.csv", "21 rows give 5 positions")]
    public void A_doubt_is_warned_of_once(string name, params string[] parts)
    {
        var warning = Assert.Single(Read(name).Warnings);
        Assert.All(parts, part => Assert.Contains(part, warning));
    }

    [Theory]
    [InlineData("mixed_rate_in_track.csv", null, 34)]
    [InlineData("mixed_rate_in_track.csv", 1.0, 170)]
    [InlineData("mixed_rate_fast_minority.csv", null, 5)]
    [InlineData("mixed_rate_fast_minority.csv", 2.0, 11)]
    public void Mixed_rates_keep_their_speed_and_duration(string name, double? step, int steps)
    {
        var tracks = Read(name, new() { Step = step });
        Assert.Equal(steps, tracks.Segments[0].Positions.Length);
        Assert.All(TrackText.Flat(tracks), seen => Assert.Equal(seen.Step * (step ?? 5), seen.Position.X, 9));
    }

    [Theory]
    [InlineData("date_time_two_days.csv", 1)]
    [InlineData("two_recordings.csv", 1)]
    [InlineData("levelx_folder", 2)]
    public void Those_who_never_met_share_no_step(string name, int most) =>
        Assert.Equal(most, TrackText.Flat(Read(name)).CountBy(seen => seen.Step).Max(step => step.Value));

    [Fact]
    public void Places_have_their_true_size()
    {
        Assert.Equal(1597, Read("movebank_outlier.csv").Summary.Extent.Width, 1.0);
        Assert.Equal(23, Read("degrees_as_xy.csv", new() { Lon = "X", Lat = "Y" }).Summary.Extent.Height, 0.5);
        // The meridian's arc from 50° S to 70° N is 13,310 km on the ellipsoid.
        Assert.Equal(13_310e3, Read("migration.csv").Summary.Extent.Height, 30e3);
        Assert.All(Read("id_beats_track.csv").Segments, segment =>
            Assert.Single(segment.Positions.ToArray().DistinctBy(place => place.Y))
        );
    }

    [Fact]
    public void A_run_of_bad_fixes_does_not_cost_the_good_one_after_it()
    {
        var tracks = Read("null_island.csv", new() { SkipBadRows = true });
        Assert.Equal(21, tracks.Summary.Rows);
        Assert.Equal(4720, tracks.Summary.Extent.Width, 5.0);
        Assert.Contains("skipped 4 rows with no fix (lines 11, 12, 13 and others)", Assert.Single(tracks.Warnings));
    }

    [Fact]
    public void Refusals_name_their_cause()
    {
        Assert.Contains("line 7: '25:00:05'", Assert.Throws<InputException>(() => Read("hour_25.csv")).Message);
        var gappy = new Recording("gappy", Read("sweep_too_short.csv"));
        var refusal = Assert.Throws<UnsuitableDataException>(() => Catalogue.Sweep.Run(new(), gappy));
        Assert.Contains("gaps in the last part", refusal.Message);
    }

    [Fact]
    public void Damaged_cases_are_read_or_refused_clearly()
    {
        var refused = 0;
        foreach (var file in Directory.GetFiles(PathOf("")))
        {
            var copies = Games.Damage.Copies(File.ReadAllBytes(file), 300).Where((_, index) => index % 25 == 0);
            foreach (var bytes in copies)
            {
                if (Record.Exception(() => TrackReader.Parse("f", bytes, new() { SkipBadRows = true })) is { } error)
                {
                    Assert.True(error is InputException, $"{file}: {error}");
                    refused++;
                }
            }
        }

        Assert.True(refused > 50);
    }

    [Fact]
    public void Inspect_gives_warnings_and_a_page_and_spares_other_pages()
    {
        using var scratch = new Scratch();
        string[] command = ["data", "inspect", PathOf("movebank_outlier.csv"), "--out", "a", "--json"];
        Assert.Equal(1, scratch.Run(command).Json.GetProperty("warnings").GetArrayLength());
        var page = File.ReadAllText(scratch.PathOf("a/report.html"));
        Assert.All(["Map of the tracks", "Speeds", "Presence and gaps", "line 11"], part =>
            Assert.Contains(part, page)
        );
        Assert.Equal(0, scratch.Run(command).ExitCode);

        scratch.Write("a/report.html", "mine");
        Assert.Equal(2, scratch.Run(command).ExitCode);
        Assert.Equal("mine", File.ReadAllText(scratch.PathOf("a/report.html")));
    }

    [SharedTheory]
    [InlineData("eth.txt", 5492, 360, 0, null)]
    [InlineData("trackdf_video.csv", 21_982, 83, 0, null)]
    [InlineData("fishers.csv.gz", 1200, 2, 0, 902.0)]
    [InlineData("boobies.csv", 543, 10, 0, 3435.0)]
    [InlineData("idtracker.npy", 30_000, 100, 1744, null)]
    [InlineData("pedpy_uni.txt", 25_536, 148, 0, 0.04)]
    [InlineData("madlc.csv", 8, 2, 3, null)]
    public void Published_files_need_no_flags(string name, int rows, int tracks, int blanks, double? step)
    {
        var summary = TrackReader.Read(SharedData.File($"trajectories/as-published/{name}")).Summary;
        Assert.Equal((rows, tracks, blanks), (summary.Rows, summary.Tracks, summary.BlankPositions));
        Assert.Equal(step ?? 0, summary.StepSeconds ?? 0, 0.01 * (step ?? 0));
    }

    private static string PathOf(string name) =>
        Path.Combine(SharedData.Repository, "tests", "Unit", "Trajectories", "Cases", name);

    private static TrackSet Read(string name, TrackOptions? options = null) => TrackReader.Read(PathOf(name), options);
}
