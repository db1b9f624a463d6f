using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Reports;

/// <summary>The page of <c>data inspect</c>, on which a misreading is seen at once.</summary>
internal sealed class TrackReport(TrackSet tracks)
{
    /// <summary>By this, a page is known as one that may be replaced.</summary>
    private const string Mark = "<!-- gtfep data inspect -->";

    private const int Bins = 40;
    private const int MostTracksDrawn = 200;
    private const int MostPiecesDrawn = 4000;
    private const int MostTracksOfSpeed = 12;
    private const int MostPointsOfSpeed = 500;

    private TrackSummary Summary => tracks.Summary;

    private double StepLength => Summary.StepSeconds ?? 1;

    private string TimeUnit => Summary.StepSeconds is null ? "step" : "s";

    private string SpeedLabel => $"speed ({Summary.Unit} per {TimeUnit})";

    public static void Write(Recording recording, OutputFolder folder)
    {
        var path = folder.PathOf(OutputFolder.ReportName);
        if (!File.Exists(path) || !File.ReadLines(path).Contains(Mark))
        {
            folder.RequireAbsent([OutputFolder.ReportName]);
        }

        var input = SavedInput.Of(recording, recording.Name);
        var report = new TrackReport(recording.Tracks);
        var page = new HtmlPage($"The tracks in {recording.Name}");
        page.Markup(Mark);
        page.Warnings(input.Warnings);
        page.Show([.. StudySection.Describe(input), report.Speeds(), report.SpeedsOverTime(), report.Presence()]);
        AtomicFile.Write(path, page.ToString());
    }

    private IEnumerable<double> SpeedsIn(Segment segment) =>
        Enumerable
            .Range(segment.FirstStep + 1, segment.Positions.Length - 1)
            .Select(step => (segment.At(step) - segment.At(step - 1)).Length / StepLength);

    private Figure Speeds()
    {
        double[] speeds = [.. tracks.Segments.SelectMany(SpeedsIn).DefaultIfEmpty()];
        var fastest = speeds.Max();
        var width = (fastest > 0 ? fastest : 1) / Bins;
        var bins = speeds.CountBy(speed => Math.Min(Bins - 1, (int)(speed / width))).OrderBy(bin => bin.Key).ToArray();
        double[] middles = [.. bins.Select(bin => (bin.Key + 0.5) * width)];
        var caption =
            $"From one step to the next. The median is {Words.Number(speeds.Median(), 3)}, and the highest "
            + $"{Words.Number(fastest, 3)}. A wrong unit makes all of them implausible, "
            + "and mixed-up ids a second hump.";
        Series[] series = [new("moves", middles, [.. bins.Select(bin => (double)bin.Value)], SeriesStyle.Bars)];
        return new Figure("Speeds", caption, SpeedLabel, "moves", series) { LogY = true };
    }

    private Figure SpeedsOverTime()
    {
        double[] PathOf(Segment segment)
        {
            var stride = 1 + (segment.Positions.Length / MostPointsOfSpeed);
            var peaks = SpeedsIn(segment).Chunk(stride).Select(speeds => speeds.Max());
            return
            [
                .. peaks.SelectMany((speed, i) => new[] { (segment.FirstStep + (i * stride)) * StepLength, speed }),
            ];
        }

        var longest = tracks.Segments.OrderByDescending(segment => segment.Positions.Length).Take(MostTracksOfSpeed);
        var series = Series.OfPaths("pieces", longest.Select(PathOf), SeriesStyle.Thin, "rgba(0,114,178,0.55)");
        var caption =
            $"Up to {MostTracksOfSpeed} of the longest gap-free pieces. Where a line is thinned, it keeps its peaks.";
        return new Figure("Speed over time", caption, $"time ({TimeUnit})", SpeedLabel, [series]);
    }

    private Figure Presence()
    {
        var stride = 1 + (tracks.Names.Count / (MostTracksDrawn + 1));
        var shown = tracks.Segments.Where(segment => segment.Track % stride == 0).Take(MostPiecesDrawn).ToArray();
        double[] Bar(Segment segment) =>
            [segment.FirstStep * StepLength, segment.Track + 1, segment.EndStep * StepLength, segment.Track + 1];
        var beforeGaps = shown
            .Where((segment, i) => i + 1 < shown.Length && shown[i + 1].Track == segment.Track)
            .ToArray();
        Series[] series =
        [
            Series.OfPaths("present", shown.Select(Bar), SeriesStyle.Line, "#0072B2"),
            new(
                "a gap begins",
                [.. beforeGaps.Select(segment => segment.EndStep * StepLength)],
                [.. beforeGaps.Select(segment => segment.Track + 1.0)],
                SeriesStyle.Points
            )
            {
                Colour = "#D55E00",
            },
        ];
        var caption =
            $"{Words.Count(Summary.Gaps, "gap")} in all. {Words.Count(shown.Length)} of the "
            + $"{Words.Count(tracks.Segments.Count, "gap-free piece")} are drawn.";
        return new Figure("Presence and gaps", caption, $"time ({TimeUnit})", "track, in order of id", series);
    }
}
