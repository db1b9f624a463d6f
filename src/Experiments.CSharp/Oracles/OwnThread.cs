namespace GtFep.Experiments.Oracles;

/// <summary>Work that would hold up the thread pool, such as waiting for a program.</summary>
internal static class OwnThread
{
    public static Task Run(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
