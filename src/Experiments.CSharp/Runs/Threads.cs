using System.Runtime.ExceptionServices;

namespace GtFep.Experiments.Runs;

internal static class Threads
{
    /// <summary>Runs parallel work, and throws its first error as that error and not inside another.</summary>
    public static void Unwrapping(Action work)
    {
        try
        {
            work();
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}
