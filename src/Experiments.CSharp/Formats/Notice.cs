namespace GtFep.Experiments.Formats;

/// <summary>Why the library speaks up.</summary>
public enum NoticeKind
{
    /// <summary>Something worth knowing, such as that a run resumes.</summary>
    Information,

    /// <summary>
    /// An assumption was made, or something was left out. Show these to whoever relies on the result.
    /// </summary>
    Warning,

    /// <summary>How far long work has come. These are frequent, and each outdates the one before.</summary>
    Progress,
}

/// <summary>
/// A message from work in progress. The library never writes to the console: pass an <see cref="IProgress{T}"/> of
/// these to hear from it. Notices of a run come from its worker threads, one at a time.
/// </summary>
/// <param name="Kind">Why it is sent.</param>
/// <param name="Message">One line for a person to read.</param>
public sealed record Notice(NoticeKind Kind, string Message)
{
    /// <summary>The message, marked if it is a warning.</summary>
    public override string ToString() => Kind == NoticeKind.Warning ? $"warning: {Message}" : Message;
}

/// <summary>Sends notices to a listener that may be absent.</summary>
internal static class NoticeSending
{
    public static void Say(this IProgress<Notice>? listener, string message) =>
        listener?.Report(new Notice(NoticeKind.Information, message));

    public static void Warn(this IProgress<Notice>? listener, string message) =>
        listener?.Report(new Notice(NoticeKind.Warning, message));

    public static void Advance(this IProgress<Notice>? listener, string message) =>
        listener?.Report(new Notice(NoticeKind.Progress, message));
}

/// <summary>Passes notices on, and keeps the warnings so that a result can carry them.</summary>
internal sealed class WarningLog(IProgress<Notice>? listener) : IProgress<Notice>
{
    private readonly List<string> warnings = [];
    private readonly HashSet<string> seen = [];

    public IReadOnlyList<string> Warnings => warnings;

    public void Report(Notice value)
    {
        // A file that is read twice, as for the order of day and month, would warn twice.
        if (value.Kind == NoticeKind.Warning)
        {
            if (!seen.Add(value.Message))
            {
                return;
            }

            warnings.Add(value.Message);
        }

        listener?.Report(value);
    }
}
