using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using static GtFep.Tests.Trajectories.TrackText;

namespace GtFep.Tests.Trajectories;

/// <summary>Files that could be misread without a word.</summary>
public sealed class MisreadingTests
{
    [Fact]
    public void Uneven_times_are_interpolated_and_no_gap_is_bridged()
    {
        var random = new RandomStream(3);
        var times = Enumerable
            .Range(0, 200)
            .Where(t => t is < 100 or > 110)
            .Select(t => t + (0.45 * random.NextDouble()))
            .ToArray();
        var tracks = Read(Lines("t,x,y", times.Select(t => (FormattableString)$"{t},{2 * t},0")), new() { Step = 1 });
        Assert.Equal(1, tracks.Summary.Gaps);
        Assert.All(Flat(tracks), seen => Assert.Equal(2 * (times[0] + seen.Step), seen.Position.X, 0.03));
        Assert.DoesNotContain(Flat(tracks), seen => seen.Step is >= 100 and <= 110);
    }

    [Fact]
    public void A_step_too_fine_is_refused_before_it_is_filled() =>
        Assert.Contains(
            "Choose a longer --step",
            Refusal(Rows("id,t,x,y", (id, t) => $"{id},{t},{t},{id}"), new() { Step = 1e-6 })
        );

    [Fact]
    public void A_state_is_not_taken_for_an_individual()
    {
        var text = Lines(
            "t,x,y,state",
            Enumerable.Range(0, 60).Select(t => (FormattableString)$"{t},{t},0,{(t / 10 % 2 == 0 ? "walk" : "feed")}")
        );
        Assert.Equal(1, Read(text).Summary.Tracks);
    }

    [Fact]
    public void An_id_that_numbers_the_fixes_of_one_path_is_passed_over()
    {
        var tracks = Read(Lines("id,t,x,y", Enumerable.Range(0, 30).Select(t => (FormattableString)$"{t},{t},{t},0")));
        Assert.Equal(1, tracks.Summary.Tracks);
        Assert.Contains("only numbers the rows", Assert.Single(tracks.Warnings));
    }

    [Fact]
    public void Individuals_that_take_turns_are_told_apart_without_a_usual_name() =>
        Assert.Equal(["b1", "b2"], Read(Rows("bird,t,x,y", (id, t) => $"b{id},{(2 * t) + id},{t},{50 * id}")).Names);

    [Fact]
    public void Where_the_data_cannot_decide_the_candidates_are_named()
    {
        var text = Rows("bee,bout,t,x,y", (id, t) => $"{id},{(10 * id) + (t / 10)},{t},{t},{50 * id}");
        Assert.Contains("whether 'bee' or 'bout'", Refusal(text));
        Assert.Equal(2, Read(text, new() { Id = "bee" }).Summary.Tracks);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Skipping_never_hides_a_wrong_column(bool skip)
    {
        var text = Rows("id,pen,t,x,y", (id, t) => $"{id},1,{t},{t},{id}");
        var refusal = Refusal(text, new() { Id = "pen", SkipBadRows = skip });
        Assert.Contains("30 of 60 rows", refusal);
        Assert.DoesNotContain("add --skip-bad-rows", refusal);
    }

    [Theory]
    [InlineData(10, 14, 26)]
    [InlineData(0, 3, 27)]
    [InlineData(28, 30, 28)]
    [InlineData(18, 30, 29)]
    public void Only_the_stray_rows_go(int from, int until, int kept)
    {
        var text = Rows("id,frame,x,y", (id, t) => $"{id},{t},{t},{(id == 1 && t >= from && t < until ? 5000 : id)}");
        Assert.Equal(30 + kept, Read(text, new() { SkipBadRows = true }).Summary.Rows);
    }

    [Fact]
    public void Trials_that_follow_each_other_keep_their_individuals()
    {
        Assert.Equal(2, Read(Rows("id,trial,t,x,y", (id, t) => $"{id},{t / 10},{t},{t},{id}")).Summary.Tracks);
        Assert.Equal(6, Read(Rows("id,trial,t,x,y", (id, t) => $"{id},{t / 10},{t % 10},{t},{id}")).Summary.Tracks);
    }

    [Fact]
    public void Files_that_each_number_a_group_afresh_are_separate_recordings()
    {
        using var scratch = new Scratch();
        scratch.Write("a/one.csv", Rows("id,frame,x,y", (id, t) => $"{id},{t},{t},{id}"));
        scratch.Write("a/two.csv", Rows("id,frame,x,y", (id, t) => $"{id},{t},{t},{id}"));
        Assert.Equal(2, TrackReader.Read(scratch.PathOf("a")).Summary.MeanPresent);
        Assert.Equal(4, TrackReader.Read(scratch.PathOf("a"), new() { Recording = "none" }).Summary.MeanPresent);
    }

    [Fact]
    public void A_spreadsheet_s_error_in_the_first_row_is_no_comment() =>
        Assert.Contains(
            "line 1: '#DIV/0!'",
            Refusal("#DIV/0!,1,0,1\n" + Rows(null, (id, t) => $"{t},{id},{t},{9 * id}"))
        );

    [Fact]
    public void Periods_that_reuse_ids_and_frames_are_told_apart_by_their_start()
    {
        const string Header = "Vehicle_ID,Frame_ID,Total_Frames,Global_Time,Local_X,Local_Y";
        var text = Rows(Header, (period, t) =>
            $"7,{t},30,{1113433135300 + (900_000 * period) + (100 * t)},{t},{period}"
        );
        Assert.Equal((2, 1.0), (Read(text).Summary.Tracks, Read(text).Summary.MeanPresent));
    }

    [Fact]
    public void Files_of_different_videos_share_no_step()
    {
        using var scratch = new Scratch();
        var fish = Lines(
            "frame,X#wcentroid,Y#wcentroid",
            Enumerable.Range(0, 30).Select(t => (FormattableString)$"{t},{t},0")
        );
        Array.ForEach(["a_fish0", "a_fish1", "b_fish0", "b_fish1"], name => scratch.Write($"tank/{name}.csv", fish));
        Assert.Equal(2, TrackReader.Read(scratch.PathOf("tank")).Summary.MeanPresent);
    }

    [Fact]
    public void Two_columns_of_one_name_must_agree() =>
        Assert.Contains("two columns are named 'x'", Refusal(Rows("id,t,x,y,x", (id, t) => $"{id},{t},{t},{id},{-t}")));
}
