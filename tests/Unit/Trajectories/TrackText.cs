using System.Text;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Trajectories;

namespace GtFep.Tests.Trajectories;

/// <summary>Tracks written in a test, and what the reader makes of them.</summary>
internal static class TrackText
{
    /// <summary>A header, if any, and 30 rows for each of the ids 1 and 2.</summary>
    public static string Rows(string? header, Func<int, int, FormattableString> row)
    {
        var rows = from t in Enumerable.Range(0, 30) from id in Enumerable.Range(1, 2) select row(id, t);
        return Lines(header, rows);
    }

    public static string Lines(string? header, IEnumerable<FormattableString> rows) =>
        string.Concat(
            rows.Select(FormattableString.Invariant).Prepend(header).OfType<string>().Select(line => line + "\n")
        );

    public static TrackSet Read(string text, TrackOptions? options = null) =>
        TrackReader.Parse("f.csv", Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(string text, TrackOptions? options = null) =>
        Assert.Throws<InputException>(() => Read(text, options)).Message;

    public static IEnumerable<Sighting> Flat(TrackSet tracks) =>
        from segment in tracks.Segments
        from step in Enumerable.Range(segment.FirstStep, segment.Positions.Length)
        select new Sighting(tracks.Names[segment.Track], step, segment.At(step));

    public sealed record Sighting(string Track, int Step, Point Position);
}
