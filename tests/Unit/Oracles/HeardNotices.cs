using System.Collections.Concurrent;
using GtFep.Experiments.Formats;

namespace GtFep.Tests.Oracles;

/// <summary>Keeps notices from any thread.</summary>
internal sealed class HeardNotices : IProgress<Notice>
{
    private readonly ConcurrentQueue<Notice> heard = new();

    public string[] Of(NoticeKind kind) =>
        [.. heard.Where(notice => notice.Kind == kind).Select(notice => notice.Message)];

    public void Report(Notice value) => heard.Enqueue(value);
}
