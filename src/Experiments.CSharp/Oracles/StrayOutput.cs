using System.Diagnostics;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Oracles;

/// <summary>
/// Passes on what a program prints besides its answers. A flood is thinned, so that it fills no disk.
/// </summary>
/// <param name="speaker">What to put before each line.</param>
/// <param name="notices">Hears the lines.</param>
internal sealed class StrayOutput(string speaker, IProgress<Notice>? notices)
{
    public const int FreeLines = 10_000;
    private const int FurtherLinesPerSecond = 20;
    private const int LongestShown = 2000;
    private readonly Stopwatch running = Stopwatch.StartNew();
    private readonly Lock passing = new();
    private long shown;
    private long leftOut;

    public void Pass(OutputLine line)
    {
        if (notices is null || string.IsNullOrWhiteSpace(line.Text))
        {
            return;
        }

        lock (passing)
        {
            if (line.IsRedrawn)
            {
                notices.Advance(Labelled(line.Text));
            }
            else if (shown < FreeLines + (FurtherLinesPerSecond * running.Elapsed.TotalSeconds))
            {
                shown++;
                notices.Say(Labelled(line.Text));
            }
            else if (leftOut++ == 0)
            {
                notices.Say(
                    $"The {speaker} prints so much that only {FurtherLinesPerSecond} lines a second are shown."
                );
            }
        }
    }

    public void SayWhatWasLeftOut()
    {
        lock (passing)
        {
            if (leftOut > 0)
            {
                notices.Say($"Not shown: {Words.Count(leftOut, "line")} from the {speaker}.");
            }
        }
    }

    private string Labelled(string text)
    {
        var start = text.Length > LongestShown ? text[..LongestShown] + "..." : text;
        return $"{speaker}: {OutputLines.Printable(start).TrimEnd()}";
    }
}
