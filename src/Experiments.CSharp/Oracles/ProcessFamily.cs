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
            watcher = Start(
                new("setsid", ["/bin/sh", "-c", "read group || exit; read end; kill -s KILL -- \"-$group\""])
            );
        }
        catch (Win32Exception)
        {
            Head = Start(new("/bin/sh", ["-c", command]));
            return;
        }

        Head = Start(new("setsid", ["/bin/sh", "-c", command]));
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

    private static Process Start(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding =
            start.StandardOutputEncoding =
            start.StandardErrorEncoding =
                new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return Process.Start(start)!;
    }
}
