using System.Text;
using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Oracles;

/// <summary>A running program that answers each line of JSON with one line of JSON.</summary>
internal sealed class OracleProcess : IDisposable
{
    private const int LongestAnswer = 1 << 24;
    private static readonly TimeSpan FirstHint = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Draining = TimeSpan.FromMilliseconds(500);
    private readonly ProcessFamily family;
    private readonly TimeSpan patience;
    private readonly IProgress<Notice>? notices;
    private readonly OutputTail output = new(400);
    private readonly OutputTail errors = new(2000);
    private readonly Task errorsRead;
    private readonly Task exited;
    private readonly char[] buffer = new char[8192];
    private Memory<char> unread;
    private int requests;
    private bool failed;

    public OracleProcess(string command, TimeSpan patience, IProgress<Notice>? notices = null)
    {
        this.notices = notices;
        this.patience = patience;
        family = new ProcessFamily(command);
        errorsRead = Task.Run(ReadErrorsAsync);
        exited = family.Head.WaitForExitAsync();
    }

    /// <summary>Sends the request with a fresh id, and returns the answer's array <paramref name="field"/>.</summary>
    /// <param name="request">What to ask.</param>
    /// <param name="field">The name of the array of numbers in the answer.</param>
    /// <param name="count">How many numbers it must have.</param>
    /// <param name="subject">What each number is about, for messages.</param>
    public double[] Ask(JsonObject request, string field, int count, Func<int, string> subject)
    {
        request.Insert(0, "id", ++requests);
        try
        {
            // The default encoder escapes all but ASCII, so the program's own code page does not matter.
            return OracleAnswer.Parse(Exchange(request.ToJsonString()), requests, field, count, subject);
        }
        catch (InvalidDataException error)
        {
            failed = true;
            errorsRead.Wait(Draining);
            var last = output.Under("Its last output") + errors.Under("Its last error output");
            throw new OracleException(
                $"the oracle, at request {requests}, {error.Message}{(last.Length > 0 ? last : " It wrote nothing.")}"
            );
        }
    }

    public void Dispose()
    {
        if (!failed)
        {
            family.AskToEnd();
        }

        family.Dispose();
    }

    private string Exchange(string request)
    {
        // Writing and reading run apart: a program may fill its output before it reads, or never read at all.
        var writing = Task.Run(() => WriteAsync(request));
        var reading = Task.Run(ReadLineAsync);
        var answered = Task.WhenAll(writing, reading);
        var settled = Task.WhenAny(reading, exited);
        var hinted = requests == 1 && patience > FirstHint && !settled.Wait(FirstHint);
        if (hinted)
        {
            notices.Say(
                "Waiting for the oracle's first answer. It must end each answer with a line break, and flush its output."
            );
        }

        if (!settled.Wait(hinted ? patience - FirstHint : patience))
        {
            throw new InvalidDataException(
                $"gave no answer within {Words.Number(patience.TotalSeconds)} s. It must flush its output after each line; if it is only slow, raise --timeout."
            );
        }

        if (!reading.Wait(Draining) || reading.Result is not { } line)
        {
            throw new InvalidDataException(
                exited.Wait(Draining)
                    ? $"ended with exit code {family.Head.ExitCode} instead of answering. It must answer every line until its input closes."
                    : "closed its output instead of answering. It must answer every line until its input closes."
            );
        }

        return line.Length > LongestAnswer
                ? throw new InvalidDataException(
                    "wrote 16 MB without a line break. Each answer must be one line of JSON."
                )
            : answered.Wait(Draining) ? line
            : throw new InvalidDataException(
                "wrote a line before it had read the request. Standard output is for answers only; print anything else to standard error."
            );
    }

    private async Task WriteAsync(string request)
    {
        try
        {
            await family.Head.StandardInput.WriteAsync(request + "\n");
        }
        catch (IOException)
        {
            // The program has gone, which the reader reports with its exit code.
        }
    }

    /// <summary>The next line that is not blank; null at the end of the output.</summary>
    private async Task<string?> ReadLineAsync()
    {
        var line = new StringBuilder();
        while (line.Length <= LongestAnswer)
        {
            if (unread.IsEmpty)
            {
                unread = buffer.AsMemory(0, await family.Head.StandardOutput.ReadAsync(buffer));
                output.Add(unread.Span);
                if (unread.IsEmpty)
                {
                    return line.Length > 0 ? line.ToString() : null;
                }
            }

            unread = line.Length == 0 ? unread.TrimStart(" \t\r\n") : unread;
            var end = unread.Span.IndexOf('\n');
            line.Append(end < 0 ? unread : unread[..end]);
            unread = end < 0 ? default : unread[(end + 1)..];
            if (end >= 0)
            {
                break;
            }
        }

        return line.ToString();
    }

    private async Task ReadErrorsAsync()
    {
        var chunk = new char[4096];
        while (await family.Head.StandardError.ReadAsync(chunk) is > 0 and var count)
        {
            errors.Add(chunk.AsSpan(0, count));
        }
    }
}
