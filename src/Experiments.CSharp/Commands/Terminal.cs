using System.Diagnostics;
using System.Text;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Commands;

/// <summary>The console. Results go to standard output, and notices to standard error.</summary>
internal static class Terminal
{
    private const int PipeWidth = 140;
    private const int NarrowestWidth = 40;
    private const int PipeProseWidth = 79;
    private const int WidestProse = 110;

    private static NoticePrinter Printer { get; set; } = new();

    public static IProgress<Notice> Notices => Printer;

    /// <summary>The width for text that wraps. A pipe gets the same whatever the window.</summary>
    public static int Width =>
        Console.IsOutputRedirected || Console.WindowWidth < NarrowestWidth ? PipeWidth : Console.WindowWidth - 1;

    /// <summary>
    /// The width for a summary, which must keep its number of lines in whatever window shows it later.
    /// </summary>
    public static int ProseWidth => Console.IsOutputRedirected ? PipeProseWidth : Math.Min(Width, WidestProse);

    public static bool HasColour =>
        !Console.IsOutputRedirected
        && Environment.GetEnvironmentVariable("NO_COLOR") is null or ""
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>Begins a command, which writes UTF-8 and has given no warning yet.</summary>
    public static void Open()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        Printer = new();
    }

    /// <summary>Text in the colour of a verdict, where the terminal has colours and the verdict takes a side.</summary>
    public static string Coloured(string text, Verdict? verdict) =>
        (HasColour ? verdict?.InFavour() : null) switch
        {
            true => $"\u001b[32m{text}\u001b[0m",
            false => $"\u001b[33m{text}\u001b[0m",
            null => text,
        };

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
    /// On a terminal, progress is one line that keeps changing; elsewhere its lines come ever more rarely. A warning
    /// that several studies share is printed once.
    /// </summary>
    private sealed class NoticePrinter : IProgress<Notice>
    {
        private const string ClearLine = "\r\u001b[K";
        private readonly bool isLive = !Console.IsErrorRedirected;
        private readonly Stopwatch quiet = Stopwatch.StartNew();
        private readonly Lock printing = new();
        private readonly HashSet<string> warnings = [];
        private bool showsProgress;
        private int progressLines;

        private TimeSpan Pause => TimeSpan.FromSeconds(isLive ? 0.2 : 10 * (1 + progressLines));

        public void Report(Notice value)
        {
            lock (printing)
            {
                var isProgress = value.Kind == NoticeKind.Progress;
                var isRepeat = value.Kind == NoticeKind.Warning && !warnings.Add(value.Message);
                if (isRepeat || (isProgress && quiet.Elapsed < Pause))
                {
                    return;
                }

                EndProgress();
                showsProgress = isProgress && isLive;
                progressLines += isProgress ? 1 : 0;
                Console.Error.Write(showsProgress ? OneLine(value.Message) : $"{value}\n");
                quiet.Restart();
            }
        }

        /// <summary>Only the last line of a message that wraps could be cleared again.</summary>
        private static string OneLine(string message) => message.Length > ProseWidth ? message[..ProseWidth] : message;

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
