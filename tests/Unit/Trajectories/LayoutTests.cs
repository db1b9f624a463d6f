using GtFep.Experiments.Trajectories;
using static GtFep.Tests.Trajectories.TrackText;

namespace GtFep.Tests.Trajectories;

/// <summary>The same two walkers, at (t, 10·id), as different tools would write them.</summary>
public sealed class LayoutTests
{
    private static readonly IEnumerable<int> Frames = Enumerable.Range(0, 30);

    private static readonly Dictionary<string, string> Files = new()
    {
        ["PeTrack"] = Rows(null, (id, t) => $"{id} {t} {t} {10 * id} 1.7"),
        ["below a title"] = Rows("May 2024\n", (id, t) => $"{t}\t{id}\t{t}\t{10 * id}"),
        ["MOT with a header"] = Rows("frame,id,bb_left,bb_top,bb_width,bb_height,x,y", (id, t) =>
            $"{t},{id},{t - 2},{(10 * id) - 4},4,8,-1,-1"
        ),
        ["corners"] = Rows("frame,id,x1,y1,x2,y2", (id, t) =>
            $"{t},{id},{t - 2},{(10 * id) - 4},{t + 2},{(10 * id) + 4}"
        ),
        ["R's table"] = Rows("\"id\" \"t\" \"x\" \"y\"", (id, t) => $"\"{(2 * t) + id}\" {id} {t} {t} {10 * id}"),
        ["a row for each part"] = Rows("track,frame,node,x,y", (id, t) =>
            $"{id},{t},head,{t},{10 * id}\n{id},{t},tail,0,0"
        ),
        ["days in parts"] = Rows("id,year,month,day,time,x,y", (id, t) =>
            $"{id},2024,{2 + (t / 24)},{(t < 24 ? 29 : 1)},{t % 24}:00,{t},{10 * id}"
        ),
        ["compact stamps"] = Rows("id,time,x,y", (id, t) => $"{id},2024030510{t / 6:00}{t % 6}0,{t},{10 * id}"),
        ["durations"] = Rows("id,time,x,y", (id, t) => $"{id},{t / 24} days {t % 24}:00:00,{t},{10 * id}"),
        ["obsmat"] = Rows(null, (id, t) => $"  {6.0 * t:e7}  {1.0 * id:e7}  {t} 0 {10 * id} 1 0 0"),
        ["MOT"] = Rows(null, (id, t) => $"{t + 1},{id},{t - 2},{(10 * id) - 4},4,8,1,-1,-1,-1"),
        ["Stanford Drone"] = Rows(null, (id, t) =>
            $"{id} {t - 1} {(10 * id) - 2} {t + 1} {(10 * id) + 2} {t} 0 0 1 \"Biker\""
        ),
        ["highD"] = Rows("frame,id,x,y,width,height,xVelocity,laneId", (id, t) =>
            $"{t},{id},{t - 2},{(10 * id) - 1},4,2,25,{id}"
        ),
        ["NGSIM"] = Rows("Vehicle_ID,Frame_ID,Total_Frames,Global_Time,Local_X,Local_Y", (id, t) =>
            $"{id},{t},30,{1113433135300 + (100 * t)},{t / 0.3048},{10 * id / 0.3048}"
        ),
        ["NGSIM, bare"] = Rows(null, (id, t) =>
            $"{id} {t} 30 {1113433135300 + (100 * t)} {t / 0.3048} {10 * id / 0.3048} 0 0 0 0 0 0 0 0 0 0 0 0"
        ),
        ["DeepLabCut"] = Lines(
            "scorer,s,s,s,s,s,s,s,s\nindividuals,1,1,1,1,2,2,2,2\n"
                + "bodyparts,nose,nose,body,body,nose,nose,body,body\ncoords,x,y,x,y,x,y,x,y",
            Frames.Select(t => (FormattableString)$"{t},0,0,{t},10,0,0,{t},20")
        ),
        ["named pairs"] = Lines(
            ",,Home,,Home,\nPeriod,Frame,1,,2,",
            Frames.Select(t => (FormattableString)$"1,{t},{t},10,{t},20")
        ),
        ["pairs with speeds"] = Lines(
            "t,a_x,a_y,vel_x,vel_y,b_x,b_y",
            Frames.Select(t => (FormattableString)$"{t},{t},10,1,0,{t},20")
        ),
        ["idtracker.ai"] = Lines("# x1,y1,x2,y2", Frames.Select(t => (FormattableString)$"{t},10,{t},20")),
        ["unusual id"] = Rows("kind,bee,t,x,y", (id, t) => $"worker,{id},{t},{t},{10 * id}"),
        ["slot as id"] = Rows("id,bee,t,x,y", (id, t) => $"{(id + t) % 2},{id},{t},{t},{10 * id}"),
        ["TrackMate's XML"] = $"<Tracks>{Particle(1)}{Particle(2)}</Tracks>",
    };

    public static TheoryData<string> Names => [.. Files.Keys];

    private static string Particle(int id) =>
        $"<particle>{string.Concat(Frames.Select(t => $"<detection t='{t}' x='{t}' y='{10 * id}'/>"))}</particle>";

    [Theory]
    [MemberData(nameof(Names))]
    public void A_layout_gives_the_same_walkers(string name)
    {
        var tracks = Read(Files[name]);
        Assert.Equal([30, 30], tracks.Segments.Select(segment => segment.Positions.Length));
        foreach (var segment in tracks.Segments)
        {
            Assert.All(Frames, t =>
                Assert.Equal(0, (segment.At(t) - new Point(t, 10 * (segment.Track + 1))).Length, 9)
            );
        }
    }

    [Theory]
    [InlineData("highD", "m", 0.04)]
    [InlineData("NGSIM", "m", 0.1)]
    [InlineData("MOT", "px", null)]
    public void A_layout_brings_its_units(string name, string unit, double? step)
    {
        var summary = Read(Files[name]).Summary;
        Assert.Equal((unit, step), (summary.Unit, summary.StepSeconds));
    }

    [Fact]
    public void The_body_part_is_named_and_can_be_chosen()
    {
        Assert.Contains("'body' is used", Assert.Single(Read(Files["DeepLabCut"]).Warnings));
        Assert.Equal(new Extent(0, 0), Read(Files["DeepLabCut"], new() { Part = "nose" }).Summary.Extent);
        Assert.Contains("no body part 'paw'", Refusal(Files["DeepLabCut"], new() { Part = "paw" }));
    }

    [Fact]
    public void Columns_may_be_numbered()
    {
        var bare = Rows(null, (id, t) => $"{t + 0.5},{10 * id},{t},w{id}");
        Assert.Contains("Number them from 1", Refusal(bare));
        TrackOptions numbers = new()
        {
            X = "1",
            Y = "2",
            Time = "3",
            Id = "4",
        };
        Assert.Equal(new Extent(29, 10), Read(bare, numbers).Summary.Extent);
        Assert.Equal(Flat(Read(bare, numbers)), Flat(Read("a,b,c,d\n" + bare, numbers)));
    }

    [Fact]
    public void Gpx_is_read_with_its_lines_and_without_its_entities()
    {
        const string Opening =
            "<gpx xmlns='http://www.topografix.com/GPX/1/1'>"
            + "<metadata><time>2020-01-01T00:00:00Z</time></metadata><trk><trkseg>";
        static FormattableString Fix(int t, string latitude) =>
            $"<trkpt lat='{latitude}' lon='{8 + (t * 1e-5)}'><time>2024-05-01T08:00:{t:00}Z</time></trkpt>";
        static string Gpx(string doctype, string lastLatitude)
        {
            var fixes = Frames.Select(t => Fix(t, t == 29 ? lastLatitude : "47"));
            return Lines($"<?xml version='1.0'?>{doctype}\n{Opening}", fixes) + "</trkseg></trk></gpx>";
        }

        var summary = Read(Gpx("", "47")).Summary;
        Assert.Equal((30, 1.0, "lon/lat"), (summary.Rows, summary.StepSeconds, summary.Coordinates));
        Assert.Contains("line 32: 'north'", Refusal(Gpx("", "north")));

        using var scratch = new Scratch();
        var outside = new Uri(scratch.Write("latitude.txt", "47"));
        Assert.Contains("uses an entity", Refusal(Gpx($"<!DOCTYPE gpx [<!ENTITY e SYSTEM '{outside}'>]>", "&e;")));
    }

    [Theory]
    [InlineData("id,when,x,y", "the column of times is missing: name it with --time")]
    [InlineData("id,t,x,north", "the column of y is missing: name it with --y")]
    [InlineData("id,t,east,north", "the columns of positions are missing")]
    public void A_missing_column_is_named(string header, string message) =>
        Assert.Contains(message, Refusal(Rows(header, (id, t) => $"{id},{t},{t},{id}")));
}
