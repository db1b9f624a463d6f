using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Oracles;

/// <summary>A running program that answers each line of JSON with one line of JSON, among its other output.</summary>
internal sealed class OracleProcess : IDisposable
{
    private const int OutputShown = 400;
    private const int ErrorsShown = 2000;
    private static readonly TimeSpan FirstHint = TimeSpan.FromSeconds(10);

    /// <summary>On a busy machine, the exit can be noticed well after the output has closed.</summary>
    private static readonly TimeSpan Exiting = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan Draining = TimeSpan.FromMilliseconds(500);

    /// <summary>How long a proper answer may take to follow a line that looks like a faulty one.</summary>
    private static readonly TimeSpan BenefitOfDoubt = TimeSpan.FromSeconds(1.5);

    private readonly ProcessFamily family;
    private readonly TimeSpan patience;
    private readonly Worker worker;
    private readonly IProgress<Notice>? notices;
    private readonly StrayOutput stray;
    private readonly OutputTail output = new(OutputShown);
    private readonly OutputTail errors = new(ErrorsShown);
    private readonly Task errorsRead;
    private readonly Task exited;
    private Task? outputRead;
    private volatile Awaited? awaited;
    private string? lastAnswer;
    private int requests;
    private bool owesAnswer;

    public OracleProcess(string command, TimeSpan patience, Worker worker, IProgress<Notice>? notices = null)
    {
        this.notices = notices;
        this.patience = patience;
        this.worker = worker;
        stray = new StrayOutput(worker.Name, notices);
        family = new ProcessFamily(command, worker.Environment, notices);
        errorsRead = OwnThread.Run(ReadErrors);
        exited = family.Head.WaitForExitAsync();
    }

    /// <summary>Sends the request with a fresh id, and returns the numbers of its answer.</summary>
    public double[] Ask(Question question, CancellationToken cancellation = default)
    {
        requests++;
        question.Request.Insert(0, "id", requests);
        owesAnswer = true;
        try
        {
            lastAnswer = Exchange(question, cancellation);
            var numbers = OracleAnswer.Parse(lastAnswer, requests, question);
            owesAnswer = false;
            return numbers;
        }
        catch (InvalidDataException error)
        {
            throw new OracleException($"the {worker.Name}, at request {requests}, {error.Message}{LastWords()}");
        }
    }

    public void Dispose()
    {
        if (!owesAnswer)
        {
            family.AskToEnd();
        }

        family.Dispose();
        Task.WaitAll([errorsRead, outputRead ?? Task.CompletedTask], Draining);
        stray.SayWhatWasLeftOut();
    }

    private string LastWords()
    {
        errorsRead.Wait(Draining);
        var written = output.Under("Its last output") + errors.Under("Its last error output");
        return written.Length > 0 ? written : " It wrote nothing.";
    }

    private string Exchange(Question question, CancellationToken cancellation)
    {
        var reply = new Awaited(new AnswerSieve(question, requests, lastAnswer));
        awaited = reply;
        outputRead ??= OwnThread.Run(ReadOutput);

        // The write is not waited for, as a program may never read. The default encoder escapes all but ASCII, so the
        // program's own code page does not matter.
        var writing = WriteAsync(question.Request.ToJsonString());
        var answer = reply.Answer.Task;
        var doubt = reply.Doubt.Task;
        if (!WaitPatiently([answer, doubt, outputRead, exited], cancellation))
        {
            var unanswering = output.IsEmpty ? "" : $" {question.Shape(requests)}.";
            throw new InvalidDataException(
                $"gave no answer within {Words.Number(patience.TotalSeconds)} s. "
                    + $"It must flush its output after each line; if it is only slow, {question.IfSlow}.{unanswering}"
            );
        }

        if (!answer.IsCompleted)
        {
            Task.WaitAny([answer, outputRead], BenefitOfDoubt);
        }

        if (!answer.IsCompleted)
        {
            return doubt.IsCompleted ? doubt.Result : throw Ended();
        }

        var text = answer.GetAwaiter().GetResult();
        return writing.Wait(Exiting, cancellation)
            ? text
            : throw new InvalidDataException("answered before it had read the request.");
    }

    private InvalidDataException Ended()
    {
        var ending = exited.Wait(Exiting) ? $"ended with exit code {family.Head.ExitCode}" : "closed its output";
        return new($"{ending} instead of answering. It must answer every line until its input closes.");
    }

    /// <summary>Whether any of the events came in time. Stray output does not put the limit off.</summary>
    private bool WaitPatiently(Task[] events, CancellationToken cancellation)
    {
        bool ComesWithin(TimeSpan time) => Task.WaitAny(events, (int)time.TotalMilliseconds, cancellation) >= 0;
        if (requests > 1 || worker.Number > 0 || patience <= FirstHint)
        {
            return ComesWithin(patience);
        }

        if (ComesWithin(FirstHint))
        {
            return true;
        }

        notices.Say(
            "Waiting for the oracle's first answer. It must end each answer with a line break, and flush its output."
        );
        return ComesWithin(patience - FirstHint);
    }

    private async Task WriteAsync(string request)
    {
        try
        {
            await family.Head.StandardInput.WriteAsync(request + "\n");
        }
        catch (IOException)
        {
            // The program has gone, which is reported with its exit code.
        }
    }

    private void ReadOutput()
    {
        foreach (var line in OutputLines.Of(family.Output, output))
        {
            if (awaited is not { Answer.Task.IsCompleted: false } reply)
            {
                stray.Pass(line);
                continue;
            }

            if (line.Text.Length > OutputLines.Longest)
            {
                reply.Answer.SetException(
                    new InvalidDataException("wrote 16 MB without a line break. Each answer must be one line of JSON.")
                );
                continue;
            }

            var sifted = reply.Sieve.Sift(line.Text);
            stray.Pass(line with { Text = sifted.Stray });
            if (sifted.Likeness != Likeness.Stray)
            {
                (sifted.Likeness == Likeness.Answer ? reply.Answer : reply.Doubt).TrySetResult(sifted.Found);
            }
        }
    }

    private void ReadErrors()
    {
        foreach (var line in OutputLines.Of(family.Errors, errors))
        {
            stray.Pass(line);
        }
    }

    /// <summary>What the reading thread has found for the latest request.</summary>
    private sealed record Awaited(AnswerSieve Sieve)
    {
        public TaskCompletionSource<string> Answer { get; } = new();

        public TaskCompletionSource<string> Doubt { get; } = new();
    }
}
