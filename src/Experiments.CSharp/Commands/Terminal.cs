using System.Diagnostics;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Commands;

/// <summary>The console. Results go to standard output, and notices to standard error.</summary>
internal static class Terminal
{
    private const int PipeWidth = 140;
    private const int NarrowestWidth = 40;

    private static readonly NoticePrinter Printer = new();

    public static IProgress<Notice> Notices => Printer;

    /// <summary>The width for text that wraps. A pipe gets the same whatever the window.</summary>
    public static int Width =>
        Console.IsOutputRedirected || Console.WindowWidth < NarrowestWidth ? PipeWidth : Console.WindowWidth - 1;

    public static bool HasColour =>
        !Console.IsOutputRedirected
        && Environment.GetEnvironmentVariable("NO_COLOR") is null or ""
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static void Print(params IEnumerable<string> lines)
    {
        Printer.EndProgress();
        Console.Out.WriteLine(string.Join('\n', lines));
    }

    public static void PrintJson(object document) => Print(JsonOutput.Document(document));

    /// <summary>A sentence, and titled tables below it.</summary>
    public static void Print(string summary, IEnumerable<Table> tables) =>
        Print(string.Join("\n\n", tables.Select(TerminalTable.Titled).Prepend(summary)));

    /// <summary>
    /// On a terminal, progress is one line that keeps changing; elsewhere it is a line every ten seconds.
    /// </summary>
    private sealed class NoticePrinter : IProgress<Notice>
    {
        private const string ClearLine = "\r\u001b[K";
        private readonly bool isLive = !Console.IsErrorRedirected;
        private readonly Stopwatch quiet = Stopwatch.StartNew();
        private readonly Lock printing = new();
        private bool showsProgress;

        private TimeSpan Pause => TimeSpan.FromSeconds(isLive ? 0.2 : 10);

        public void Report(Notice value)
        {
            lock (printing)
            {
                var isProgress = value.Kind == NoticeKind.Progress;
                if (isProgress && quiet.Elapsed < Pause)
                {
                    return;
                }

                EndProgress();
                showsProgress = isProgress && isLive;
                Console.Error.Write(showsProgress ? $"{value}" : $"{value}\n");
                quiet.Restart();
            }
        }

        public void EndProgress()
        {
            if (showsProgress)
            {
                Console.Error.Write(ClearLine);
                showsProgress = false;
            }
        }
    }
}
