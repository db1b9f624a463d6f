using System.Text;
using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Oracles;

/// <summary>A running program that answers each line of JSON with one line of JSON.</summary>
internal sealed class OracleProcess : IDisposable
{
    private const int LongestAnswer = 1 << 24;
    private const int OutputShown = 400;
    private const int ErrorsShown = 2000;
    private const int BufferLength = 8192;
    private const int ErrorBufferLength = 4096;
    private static readonly TimeSpan FirstHint = TimeSpan.FromSeconds(10);

    /// <summary>On a busy machine, the exit can be noticed well after the output has closed.</summary>
    private static readonly TimeSpan Exiting = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan Draining = TimeSpan.FromMilliseconds(500);
    private readonly ProcessFamily family;
    private readonly TimeSpan patience;
    private readonly IProgress<Notice>? notices;
    private readonly OutputTail output = new(OutputShown);
    private readonly OutputTail errors = new(ErrorsShown);
    private readonly Task errorsRead;
    private readonly Task exited;
    private readonly char[] buffer = new char[BufferLength];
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
    /// <param name="forAll">A field whose one number may stand for every entry, if there is one.</param>
    public double[] Ask(JsonObject request, string field, int count, Func<int, string> subject, string? forAll = null)
    {
        requests++;
        request.Insert(0, "id", requests);
        try
        {
            // The default encoder escapes all but ASCII, so the program's own code page does not matter.
            return OracleAnswer.Parse(Exchange(request.ToJsonString()), requests, field, count, subject, forAll);
        }
        catch (InvalidDataException error)
        {
            failed = true;
            throw new OracleException($"the oracle, at request {requests}, {error.Message}{LastWords()}");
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

    private string LastWords()
    {
        errorsRead.Wait(Draining);
        var written = output.Under("Its last output") + errors.Under("Its last error output");
        return written.Length > 0 ? written : " It wrote nothing.";
    }

    private string Exchange(string request)
    {
        // Writing and reading run apart: a program may fill its output before it reads, or never read at all.
        var writing = Task.Run(() => WriteAsync(request));
        var reading = Task.Run(ReadLineAsync);
        WaitPatiently(Task.WhenAny(reading, exited));
        if (!reading.Wait(Draining) || reading.Result is not { } line)
        {
            var ending = exited.Wait(Exiting) ? $"ended with exit code {family.Head.ExitCode}" : "closed its output";
            throw new InvalidDataException(
                $"{ending} instead of answering. It must answer every line until its input closes."
            );
        }

        if (line.Length > LongestAnswer)
        {
            throw new InvalidDataException("wrote 16 MB without a line break. Each answer must be one line of JSON.");
        }

        if (!writing.Wait(Draining))
        {
            throw new InvalidDataException(
                "wrote a line before it had read the request. "
                    + "Standard output is for answers only; print anything else to standard error."
            );
        }

        return line;
    }

    private void WaitPatiently(Task answerOrExit)
    {
        var remaining = patience;
        var mayHint = requests == 1 && patience > FirstHint;
        if (mayHint && !answerOrExit.Wait(FirstHint))
        {
            notices.Say(
                "Waiting for the oracle's first answer. "
                    + "It must end each answer with a line break, and flush its output."
            );
            remaining -= FirstHint;
        }

        if (!answerOrExit.Wait(remaining))
        {
            throw new InvalidDataException(
                $"gave no answer within {Words.Number(patience.TotalSeconds)} s. "
                    + "It must flush its output after each line; if it is only slow, raise --timeout."
            );
        }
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
            if (unread.IsEmpty && !await RefillAsync())
            {
                return line.Length > 0 ? line.ToString() : null;
            }

            if (line.Length == 0)
            {
                unread = unread.TrimStart(" \t\r\n");
            }

            var end = unread.Span.IndexOf('\n');
            if (end >= 0)
            {
                line.Append(unread[..end]);
                unread = unread[(end + 1)..];
                break;
            }

            line.Append(unread);
            unread = Memory<char>.Empty;
        }

        return line.ToString();
    }

    /// <summary>False at the end of the output.</summary>
    private async Task<bool> RefillAsync()
    {
        var count = await family.Head.StandardOutput.ReadAsync(buffer);
        unread = buffer.AsMemory(0, count);
        output.Add(unread.Span);
        return count > 0;
    }

    private async Task ReadErrorsAsync()
    {
        var chunk = new char[ErrorBufferLength];
        while (true)
        {
            var count = await family.Head.StandardError.ReadAsync(chunk);
            if (count == 0)
            {
                return;
            }

            errors.Add(chunk.AsSpan(0, count));
        }
    }
}
