using System.Runtime.InteropServices;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Puts rows in time order, in place.</summary>
internal static class TrackTimes
{
    private const double MicrosecondsPerSecond = 1e6;

    /// <summary>Counts times from the first of the recording.</summary>
    public static void StartAtZero(List<TrackRow>[] tracks, TimeForm form)
    {
        var overnight = form == TimeForm.Clock && IsOvernight(tracks);
        double Unwrapped(double time) => overnight && time < ClockText.Noon ? time + ClockText.Day : time;

        var start = tracks.Min(track => track.Min(row => Unwrapped(row.Time)));
        foreach (var track in tracks)
        {
            foreach (ref var row in CollectionsMarshal.AsSpan(track))
            {
                var time = Unwrapped(row.Time) - start;
                row = row with { Time = form == TimeForm.Number ? time : InWholeMicroseconds(time) };
            }
        }
    }

    public static void Sort(List<TrackRow> track)
    {
        if (!IsStrictlyRising(track))
        {
            track.Sort(ByTimeThenLine);
        }
    }

    /// <summary>
    /// Of rows with the same time, the first in the file stays and the others are rejected. A blank gives way silently.
    /// </summary>
    public static void SortWithoutDuplicates(string name, List<TrackRow> track, TrackRows rows)
    {
        if (IsStrictlyRising(track))
        {
            return;
        }

        track.Sort(ByTimeThenLine);
        var kept = 1;
        for (var i = 1; i < track.Count; i++)
        {
            var last = track[kept - 1];
            if (track[i].Time == last.Time)
            {
                if (last.IsBlank)
                {
                    track[kept - 1] = track[i];
                }
                else if (!track[i].IsBlank)
                {
                    var fault = track[i].Position == last.Position ? RowFault.Repeat : RowFault.DuplicateTime;
                    rows.Reject(fault, track[i], DescribeDuplicate(name, last, rows));
                }

                continue;
            }

            track[kept] = track[i];
            kept++;
        }

        track.RemoveRange(kept, track.Count - kept);
    }

    /// <summary>Clock times in the evening, and none between 6:00 and 18:00.</summary>
    private static bool IsOvernight(List<TrackRow>[] tracks)
    {
        var times = tracks.SelectMany(track => track).Select(row => row.Time);
        var hasDaytime = times.Any(time => Math.Abs(time - ClockText.Noon) < ClockText.Noon / 2);
        return !hasDaytime && times.Any(time => time > ClockText.Noon);
    }

    /// <summary>So that the date on which a recording starts cannot show in the rounding.</summary>
    private static double InWholeMicroseconds(double seconds) =>
        Math.Round(seconds * MicrosecondsPerSecond) / MicrosecondsPerSecond;

    private static bool IsStrictlyRising(List<TrackRow> track)
    {
        for (var i = 1; i < track.Count; i++)
        {
            if (track[i - 1].Time >= track[i].Time)
            {
                return false;
            }
        }

        return true;
    }

    private static int ByTimeThenLine(TrackRow a, TrackRow b) =>
        a.Time != b.Time ? a.Time.CompareTo(b.Time) : a.Line.CompareTo(b.Line);

    private static string DescribeDuplicate(string name, TrackRow first, TrackRows rows)
    {
        var remedy = rows.Columns.ContainsKey("id")
            ? "Remove one of the rows, or name a finer column with --time or --id."
            : "If the file holds several individuals, name their column with --id.";
        return $"duplicate time: track {Words.Quote(name)} has this time on line {first.Line} already. {remedy}";
    }
}
