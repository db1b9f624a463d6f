using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>What was understood of a recording, in words, for the terminal and the report alike.</summary>
internal static class TrackFacts
{
    /// <summary>Rows of a label and its text.</summary>
    public static object?[][] Of(TrackSummary summary) =>
        [
            ["Origin", summary.Simulated ? "simulated" : "recorded"],
            ["Columns", string.Join(", ", summary.Columns.Select(column => $"{column.Key} = {column.Value}"))],
            ["Rows", Words.Count(summary.Rows)],
            ["Tracks", Tracks(summary)],
            ["Time", Time(summary)],
            ["Extent", Extent(summary)],
            ["Gaps", Gaps(summary)],
            ["Windows", $"{Words.Count(summary.Windows)} of {TrackSet.Past} + {TrackSet.Future} steps"],
        ];

    private static string Tracks(TrackSummary summary) =>
        $"{Words.Count(summary.Tracks)}, {Words.Number(summary.MeanPresent, 3)} at a time; "
        + $"{summary.ShortTracks} with under {TrackSet.ShortestTrack} steps are not used for forecasts";

    private static string Time(TrackSummary summary)
    {
        var steps = $"{summary.Times}; {Words.Count(summary.Steps, "step")}";
        return summary.StepSeconds is { } seconds
            ? $"{steps} of {Words.Number(seconds)} s ({Words.Number(1 / seconds)} Hz)"
            : $"{steps}; no frame rate is stated (give one with --fps)";
    }

    private static string Extent(TrackSummary summary) =>
        $"{Words.Number(summary.Extent.Width)} by {Words.Number(summary.Extent.Height)} {summary.Unit}, "
        + $"from {summary.Coordinates}";

    private static string Gaps(TrackSummary summary) =>
        $"{Words.Count(summary.Gaps)}; {Words.Count(summary.BlankPositions, "blank position")}; "
        + $"{Words.Count(summary.SkippedRows, "bad row")} skipped";
}
