using System.Net;
using GtFep.Experiments.Formats;
using Polly;
using Polly.Retry;

namespace GtFep.Experiments.Trajectories;

/// <summary>How long a download waits.</summary>
/// <param name="Silence">For the server's next bytes.</param>
/// <param name="Backoff">Before the first retry; each further one waits twice as long.</param>
internal sealed record DownloadPatience(TimeSpan Silence, TimeSpan Backoff);

/// <summary>An answer other than the file, with the wait that the server asked for.</summary>
internal sealed class RefusedException(HttpStatusCode status, TimeSpan? wait)
    : HttpRequestException(Describe(status, wait), inner: null, status)
{
    public TimeSpan? Wait => wait;

    public static RefusedException Of(HttpResponseMessage response)
    {
        var after = response.Headers.RetryAfter;
        var wait = after?.Delta ?? (after?.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow));
        return new(response.StatusCode, wait < TimeSpan.Zero ? TimeSpan.Zero : wait);
    }

    private static string Describe(HttpStatusCode status, TimeSpan? wait)
    {
        var request = wait is { } asked
            ? $", and asks for a wait of {Words.Count((long)asked.TotalSeconds, "second")}"
            : "";
        return $"the server answers {(int)status} ({status}){request}.";
    }
}

/// <summary>Tries a download again after a failure that may pass.</summary>
internal static class DownloadRetries
{
    private const int Retries = 3;

    /// <summary>A server that asks for more is not waited for, and is not asked again sooner either.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    public static string CauseOf(Exception error) =>
        error is OperationCanceledException ? "the server stopped answering." : error.Message;

    public static ResiliencePipeline For(string name, TimeSpan backoff, IProgress<Notice>? notices)
    {
        ValueTask Announce(OnRetryArguments<object> retry)
        {
            var seconds = Words.Number(retry.RetryDelay.TotalSeconds, 3);
            notices.Say($"{name}: {CauseOf(retry.Outcome.Exception!)} Trying again in {seconds} s.");
            return default;
        }

        var options = new RetryStrategyOptions
        {
            MaxRetryAttempts = Retries,
            BackoffType = DelayBackoffType.Exponential,
            Delay = backoff,
            ShouldHandle = attempt =>
                new(!attempt.Context.CancellationToken.IsCancellationRequested && MayPass(attempt.Outcome.Exception)),
            DelayGenerator = attempt => new((attempt.Outcome.Exception as RefusedException)?.Wait),
            OnRetry = Announce,
        };
        return new ResiliencePipelineBuilder().AddRetry(options).Build();
    }

    private static bool MayPass(Exception? error) =>
        error switch
        {
            RefusedException refused when refused.Wait > LongestWait => false,
            RefusedException refused => refused.StatusCode
                is HttpStatusCode.TooManyRequests
                    or HttpStatusCode.RequestTimeout
                    or >= HttpStatusCode.InternalServerError,
            _ => error is HttpRequestException or IOException or OperationCanceledException,
        };
}
