namespace GtFep.Experiments.Oracles;

/// <summary>Work that mostly waits for a program, and would starve the thread pool.</summary>
internal static class OwnThread
{
    public static Task Run(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
