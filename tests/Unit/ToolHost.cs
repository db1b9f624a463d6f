using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;
using System.Text.Json;

namespace GtFep.Tests;

/// <summary>
/// A process that runs the tool's entry point for one command line after another. A fresh process would spend most of
/// a short command compiling, and the tests' own process cannot give each test its own folder and console.
/// </summary>
internal static class ToolHost
{
    private static readonly ConcurrentBag<Process> Idle = [];

    public static ToolResult Run(string folder, string[] words)
    {
        var host = Idle.TryTake(out var idle) ? idle : Start();
        host.StandardInput.WriteLine(JsonSerializer.Serialize(new Request(folder, words)));
        var answer = host.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The tool crashed.");
        Idle.Add(host);
        return JsonSerializer.Deserialize<ToolResult>(answer)!;
    }

    /// <summary>The host's own side. It ends when the tests do, as that closes its input.</summary>
    private static void Main()
    {
        var tool = Assembly.Load("gtfep").EntryPoint!.CreateDelegate<Func<string[], int>>();
        using var answers = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        while (Console.In.ReadLine() is { } line)
        {
            var (folder, words) = JsonSerializer.Deserialize<Request>(line)!;
            using var output = new StringWriter();
            using var error = new StringWriter();
            Console.SetOut(output);
            Console.SetError(error);
            Environment.CurrentDirectory = folder;
            var exitCode = tool(words);
            Environment.CurrentDirectory = AppContext.BaseDirectory;
            answers.WriteLine(JsonSerializer.Serialize(new ToolResult(exitCode, output.ToString(), error.ToString())));
        }
    }

    private static Process Start()
    {
        var settings = Path.Combine(AppContext.BaseDirectory, "gtfep.runtimeconfig.json");
        var start = new ProcessStartInfo(
            "dotnet",
            ["exec", "--runtimeconfig", settings, typeof(ToolHost).Assembly.Location]
        )
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Process.Start(start)!;
    }

    private sealed record Request(string Folder, string[] Words);
}
