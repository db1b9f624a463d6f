using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace GtFep.Experiments.Oracles;

/// <summary>
/// A shell command and all that it starts, none of which outlives this object. Where there is <c>setsid</c>, they form
/// a process group, and a watcher ends the group as soon as its pipe from this process closes. That also covers
/// Ctrl-C, <c>kill -9</c> and orphans. Elsewhere the process tree is ended on disposal.
/// </summary>
internal sealed class ProcessFamily : IDisposable
{
    private const string Shell = "/bin/sh";

    /// <summary>Reads the group's number, waits for its input to close, and ends the group.</summary>
    private const string WatcherScript = "read group || exit; read end; kill -s KILL -- \"-$group\"";

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);
    private readonly Process? watcher;

    public ProcessFamily(string command)
    {
        if (OperatingSystem.IsWindows())
        {
            Head = Start(new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command}\""));
            return;
        }

        try
        {
            // The watcher comes first, and is told the group once there is one.
            watcher = StartInOwnGroup(WatcherScript);
        }
        catch (Win32Exception)
        {
            Head = Start(new ProcessStartInfo(Shell, ["-c", command]));
            return;
        }

        Head = StartInOwnGroup(command);
        watcher.StandardInput.WriteLine(Head.Id);
    }

    public Process Head { get; }

    /// <summary>Closes the command's input and gives it a moment to end by itself.</summary>
    public void AskToEnd()
    {
        try
        {
            Head.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has stopped reading already.
        }

        Head.WaitForExit(Grace);
    }

    public void Dispose()
    {
        Head.Kill(entireProcessTree: true);
        watcher?.StandardInput.Close();
        watcher?.WaitForExit(Grace);
        Head.WaitForExit(Grace);
        watcher?.Dispose();
        Head.Dispose();
    }

    private static Process StartInOwnGroup(string script) =>
        Start(new ProcessStartInfo("setsid", [Shell, "-c", script]));

    private static Process Start(ProcessStartInfo start)
    {
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.StandardInputEncoding = Utf8;
        start.StandardOutputEncoding = Utf8;
        start.StandardErrorEncoding = Utf8;
        return Process.Start(start)!;
    }
}
