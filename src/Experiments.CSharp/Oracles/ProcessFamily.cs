using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Oracles;

/// <summary>
/// A shell command and all that it starts, none of which outlives this object. They form a process group, and a watcher
/// ends the group as soon as its pipe from this process closes. That also covers Ctrl-C, <c>kill -9</c> and orphans.
/// Where no group can be made, as on Windows, only the tree of a command that still runs is ended, on disposal.
/// </summary>
internal sealed class ProcessFamily : IDisposable
{
    private const string Shell = "/bin/sh";

    /// <summary>Reads the group's number, waits for its input to close, and ends the group.</summary>
    private const string WatcherScript = "read group || exit; read end; kill -s KILL -- \"-$group\"";

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    /// <summary>Ways to run a command in a session of its own. macOS has no setsid, but comes with Perl.</summary>
    private static readonly string[][] Launchers =
    [
        ["setsid"],
        ["/usr/bin/perl", "-MPOSIX", "-e", "POSIX::setsid(); exec @ARGV"],
    ];

    private readonly Process? watcher;

    public ProcessFamily(string command, Dictionary<string, string> environment, IProgress<Notice>? notices)
    {
        if (OperatingSystem.IsWindows())
        {
            Head = Start(new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command}\""), environment);
        }
        else
        {
            // The watcher comes first, and is told the group once there is one.
            (watcher, var launcher) = StartWatcher();
            Head = Start(Launch(launcher, command), environment);
            watcher?.StandardInput.WriteLine(Head.Id);
            if (watcher is null)
            {
                notices.Warn(
                    "neither setsid nor Perl was found, so processes that the oracle starts may outlive the run."
                );
            }
        }

        Output = Head.StandardOutput.BaseStream;
        Errors = Head.StandardError.BaseStream;
    }

    public Process Head { get; }

    public Stream Output { get; }

    public Stream Errors { get; }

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

    /// <summary>The watcher and the first launcher that there is; without one, neither.</summary>
    private static (Process? Watcher, string[] Launcher) StartWatcher()
    {
        foreach (var launcher in Launchers)
        {
            try
            {
                return (Start(Launch(launcher, WatcherScript), []), launcher);
            }
            catch (Win32Exception)
            {
                // This system lacks it.
            }
        }

        return (null, []);
    }

    private static ProcessStartInfo Launch(string[] launcher, string script)
    {
        string[] words = [.. launcher, Shell, "-c", script];
        return new ProcessStartInfo(words[0], words[1..]);
    }

    private static Process Start(ProcessStartInfo start, Dictionary<string, string> environment)
    {
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.StandardInputEncoding = Utf8;
        return Process.Start(start)!;
    }
}
