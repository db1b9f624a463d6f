using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace GtFep.Tests;

internal sealed record ToolResult(int ExitCode, string Output, string Error)
{
    [JsonIgnore]
    public JsonElement Json =>
        ExitCode == 0 ? JsonSerializer.Deserialize<JsonElement>(Output) : throw new InvalidOperationException(Error);
}

/// <summary>A temporary folder in which tests write files and run the real tool.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("gtfep-test-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public ToolResult Run(params string[] words) => ToolHost.Run(Folder, words);

    /// <summary>In a process of its own.</summary>
    public ToolResult Run(Dictionary<string, string> environment, params string[] words)
    {
        using var tool = Start(environment, words);
        var error = tool.StandardError.ReadToEndAsync();
        var output = tool.StandardOutput.ReadToEnd();
        tool.WaitForExit();
        return new ToolResult(tool.ExitCode, output, error.Result);
    }

    public Process Start(Dictionary<string, string> environment, params string[] words)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "gtfep.dll"), .. words])
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        // A short run spends most of its time compiling, and mapping each method twice adds to that.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
