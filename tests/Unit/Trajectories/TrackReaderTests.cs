using System.Globalization;
using System.Text;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Trajectories;
using static GtFep.Tests.Trajectories.TrackText;

namespace GtFep.Tests.Trajectories;

public sealed class TrackReaderTests
{
    private static readonly string Clean = Text("id,frame,x,y", (id, t) => $"{id},{t},{X(t)},{id}.25");

    public static TheoryData<string> SameAsClean =>
        [
            Clean.Replace("\n", "\r\n"),
            Clean.Replace("\n", "\r"),
            "\uFEFF" + Clean.TrimEnd(),
            "Export of 3 May\n\n" + Clean.Replace("\n2,0,", "\n  \n,,,\n2,0,"),
            "sep=;\n" + Clean.Replace(',', ';').Replace('.', ','),
            Clean.Replace(",", "   "),
            "# made by a tracker\n# id frame x y\n" + string.Join('\n', CleanRows).Replace(',', '\t'),
            Text("Y , Notes,X,Frame Number,Track ID,", (id, t) => $"\"{id}.25\",\"a, b\",{X(t)},{t},{id}.0,"),
            "id,frame,x,y\n" + string.Join('\n', CleanRows.Reverse()),
        ];

    private static IEnumerable<string> CleanRows => Clean.Split('\n').Skip(1);

    [Theory]
    [MemberData(nameof(SameAsClean))]
    public void A_file_as_people_save_it_gives_the_clean_tracks(string text) =>
        Assert.Equal(Flat(Read(Clean)), Flat(Read(text)));

    [Fact]
    public void Encodings_give_the_same_names()
    {
        var text = Clean.Replace("\n1,", "\nété,");
        foreach (var encoding in new[] { Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1 })
        {
            byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
            Assert.Equal(["2", "été"], TrackReader.Parse("f", bytes).Names);
        }

        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(Clean.Replace("\n1,", "\nовца,"));
        Assert.Equal(["2", "овца"], TrackReader.Parse("f", cyrillic, new() { Encoding = "windows-1251" }).Names);
    }

    [Theory]
    [InlineData("HH:mm:ss.ff", "clock")]
    [InlineData("HH:mm:ss.ffffff", "clock")]
    [InlineData("h:mm:ss.ff tt", "clock")]
    [InlineData("yyyy-MM-dd HH:mm:ss.ff", "date-time")]
    [InlineData("yyyy-MM-ddTHH:mm:ss.ff+01:00", "date-time")]
    [InlineData("dd.MM.yyyy HH:mm:ss.ff", "date-time")]
    public void Rounded_times_across_midnight_are_no_gaps(string format, string kind)
    {
        var start = new DateTime(2024, 1, 31, 23, 59, 59, 500);
        string Time(int frame) => Written(start.AddMilliseconds(10 * Math.Round(frame * 100 / 30.0)), format);

        var summary = Read(Text("id,time,x,y", (id, t) => $"{id},{Time(t)},{X(t)},{id}")).Summary;
        Assert.Equal(kind, summary.Times);
        Assert.Equal(0, summary.Gaps);
        Assert.Equal(32, summary.Windows);
        Assert.Equal(1 / 30.0, summary.StepSeconds!.Value, 3);
    }

    [Theory]
    [InlineData("dd/MM/yyyy", 12, true)]
    [InlineData("M/d/yyyy", 12, true)]
    [InlineData("dd/MM/yyyy", 4, false)]
    public void A_later_date_may_settle_the_order_of_day_and_month(string format, int day, bool settled)
    {
        var start = new DateTime(2024, 3, day, 23, 59, 50);
        string Time(int second) => Written(start.AddSeconds(second), format + " HH:mm:ss");

        var text = Text("id,time,x,y", (id, t) => $"{id},{Time(t)},{X(t)},{id}");
        if (settled)
        {
            var summary = Read(text).Summary;
            Assert.Equal(0, summary.Gaps);
            Assert.Equal(30, summary.Steps);
        }
        else
        {
            Assert.Contains("line 2: '04/03/2024", Refusal(text, new() { SkipBadRows = true }));
        }
    }

    [Theory]
    [InlineData("time (min)", 60)]
    [InlineData("time_h", 3600)]
    [InlineData("Time [ms]", 0.001)]
    public void A_unit_in_the_time_column_is_used(string column, double seconds) =>
        Assert.Equal(seconds, Read(Text($"id,{column},x,y", (id, t) => $"{id},{t},{X(t)},{id}")).Summary.StepSeconds);

    [Theory]
    [InlineData("id,t,x (m),y (cm)", 0, false, "different units")]
    [InlineData("id,timestamp,x,y", 1_700_000_000_000, false, "--time-unit milliseconds")]
    [InlineData("id,t,x,y", 0, true, "--id")]
    public void What_would_be_misread_is_refused(string header, long start, bool numberRows, string message)
    {
        var text = Text(header, (id, t) => $"{(numberRows ? (100 * id) + t : id)},{start + t},{X(t)},{id}");
        Assert.Contains(message, Refusal(text));
    }

    [Fact]
    public void Blank_positions_and_missing_rows_are_gaps_that_no_window_spans()
    {
        var withBlank = Clean.Replace($"1,16,{X(16)},1.25", "1,16,NA,");
        var withBoth = withBlank.Replace($"2,3,{X(3)},2.25\n", "");
        var summary = Read(withBoth).Summary;
        Assert.Equal(59, summary.Rows);
        Assert.Equal(1, summary.BlankPositions);
        Assert.Equal(2, summary.Gaps);

        // Only the stretches of 16 and 26 positions are long enough for windows of 15.
        Assert.Equal((16 - 14) + (26 - 14), summary.Windows);
    }

    [Theory]
    [InlineData("1,4,2.5,1.25", "line 7: duplicate time")]
    [InlineData("1,5,900,1.25", "line 7: track '1' jumps")]
    [InlineData("1,5,two,1.25", "line 7: 'two' in column 'x'")]
    [InlineData("1,5,2,5,1.25", "line 7: the row has 5 fields")]
    [InlineData("1,5,\"2.5,1.25", "line 7: a quotation mark")]
    [InlineData("1,5,\"2,500\",1.25", "line 7: '2,500' in column 'x' is ambiguous")]
    [InlineData("1,08:00:00,2.5,1.25", "line 7: '08:00:00' in column 'frame' is a clock")]
    public void A_bad_row_is_named_and_skipped_only_on_request(string row, string message)
    {
        var text = Clean.Replace($"\n1,5,{X(5)},1.25", "\n" + row);
        Assert.Contains($"f.csv, {message}", Refusal(text));
        var tracks = Read(text, new() { SkipBadRows = true });
        Assert.Contains(message, Assert.Single(tracks.Skipped));
        Assert.Equal(59, tracks.Summary.Rows);
        Assert.Equal(1, tracks.Summary.Gaps);
    }

    [Fact]
    public void Flags_name_columns_units_and_the_frame_rate()
    {
        var text = Clean.Replace("id,frame,x,y", "who,tick,a,b");
        Assert.Contains("line 1: the column of times is missing", Refusal(text));

        var options = new TrackOptions
        {
            Id = "who",
            Time = "tick",
            X = "a",
            Y = "b",
            TimeUnit = "frames",
            Fps = 4,
            Scale = 2,
        };
        var summary = Read(text, options).Summary;
        Assert.Equal(2, summary.Tracks);
        Assert.Equal("m", summary.Unit);
        Assert.Equal(0.25, summary.StepSeconds);
        Assert.Equal(new Extent(29, 2), summary.Extent);
        Assert.Equal(0.145, Read(Clean.Replace("x,y", "x (cm),y (cm)")).Summary.Extent.Width, 12);
    }

    [Fact]
    public void A_spreadsheet_s_day_numbers_are_not_taken_for_seconds()
    {
        var text = Text("id,time,x,y", (id, t) =>
            FormattableString.Invariant($"{id},{45323.3 + (t / 86400.0)},{X(t)},{id}")
        );
        Assert.Contains("line 2: the times in column 'time' look like", Refusal(text));
        Assert.Equal(1, Read(text, new() { TimeUnit = "days" }).Summary.StepSeconds!.Value, 4);
    }

    [Fact]
    public void A_folder_holds_one_individual_per_file()
    {
        using var scratch = new Scratch();
        foreach (var id in new[] { 1, 2 })
        {
            var rows = Enumerable.Range(0, 30).Select(t => $"{t},{X(t)},{id}.25\n");
            scratch.Write($"herd/{id}.csv", "frame,x,y\n" + string.Concat(rows));
        }

        Assert.Equal(Flat(Read(Clean)), Flat(TrackReader.Read(scratch.PathOf("herd"))));
    }

    [Fact]
    public void A_degree_at_the_equator_has_its_known_lengths()
    {
        var projection = new LocalProjection(new Point(179.9995, 0));
        Assert.Equal(111.31949, projection.ToMetres(new Point(-179.9995, 0)).X, 4);
        Assert.Equal(110.57428, projection.ToMetres(new Point(179.9995, 0.001)).Y, 4);
    }

    [Theory]
    [InlineData("id,frame,x,y\n1,0,0.5,1\n1,1,1.5,1\n1,2,2.5,1\n2,1,NA,\n2,2,\"3\",4e0\n")]
    [InlineData(
        "# fps: 25\nid;time;lon;lat\n"
            + "1;2024-01-31 08:00:00,03;8,1;47,5\n"
            + "1;2024-01-31 08:00:00,07;8,1;47,5\n"
            + "1;2024-01-31 08:00:00,10Z;8,1;47,5\n"
    )]
    public void Damaged_input_is_read_or_refused_clearly(string text)
    {
        var refused = 0;
        foreach (var bytes in Games.Damage.Copies(Encoding.UTF8.GetBytes(text), 1500))
        {
            foreach (var skip in new[] { false, true })
            {
                var error = Record.Exception(() => TrackReader.Parse("f.csv", bytes, new() { SkipBadRows = skip }));
                if (error is not null)
                {
                    Assert.StartsWith("f.csv", Assert.IsType<InputException>(error).Message);
                    refused++;
                }
            }
        }

        Assert.InRange(refused, 500, 3000);
    }

    [SharedTheory]
    [InlineData("songdo.csv", 19_787, 144, 4, 0)]
    [InlineData("pneuma.csv", 33_082, 6, 0, 0)]
    [InlineData("sheep.csv", 17_776, 16, 0, 0)]
    [InlineData("fish15.csv", 15_000, 15, 1, 7)]
    [InlineData("bottleneck.txt", 63_110, 75, 0, 0)]
    public void Real_files_need_no_flags(string name, int rows, int tracks, int gaps, int blanks)
    {
        var summary = TrackReader.Read(SharedData.File($"trajectories/{name}")).Summary;
        Assert.Equal(rows, summary.Rows);
        Assert.Equal(tracks, summary.Tracks);
        Assert.Equal(gaps, summary.Gaps);
        Assert.Equal(blanks, summary.BlankPositions);
        Assert.False(summary.Simulated);
    }

    [SharedFact]
    public void Projected_distances_match_the_surveyed_metres()
    {
        var path = SharedData.File("trajectories/songdo.csv");
        var ours = TrackReader.Read(path).Segments;
        var theirs = TrackReader.Read(path, new() { X = "Local_X", Y = "Local_Y" }).Segments;
        static double Apart(IReadOnlyList<Segment> segments, int i, int j) =>
            (segments[i].Positions.Span[0] - segments[j].Positions.Span[0]).Length;
        var ratios = (
            from i in Enumerable.Range(0, ours.Count)
            from j in Enumerable.Range(0, i)
            where Apart(theirs, i, j) > 50
            select Apart(ours, i, j) / Apart(theirs, i, j)
        ).ToArray();
        Assert.True(ratios.Length > 1000);
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.999, 1.001));
    }

    private static string X(int frame) => (0.5 * frame).ToString("F1", CultureInfo.InvariantCulture);

    private static string Written(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);

    /// <summary>A file with 30 rows for each of the ids 1 and 2.</summary>
    private static string Text(string header, Func<int, int, string> row)
    {
        var rows = from id in Enumerable.Range(1, 2) from t in Enumerable.Range(0, 30) select row(id, t) + "\n";
        return header + "\n" + string.Concat(rows);
    }
}
