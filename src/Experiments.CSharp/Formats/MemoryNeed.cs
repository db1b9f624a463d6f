namespace GtFep.Experiments.Formats;

/// <summary>Refuses work that would not fit in memory, before any of it is allocated.</summary>
internal static class MemoryNeed
{
    /// <summary>Less than this is never refused, and not worth asking the runtime about.</summary>
    private const double Small = 50e6;

    /// <summary>The limit of the machine, the container or the job, less what is in use.</summary>
    public static double Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - GC.GetTotalMemory(false);

    /// <param name="bytes">What the work will hold at once, beyond what is held now.</param>
    /// <param name="work">The start of a sentence, such as "g.npy: a table of 26 players".</param>
    /// <param name="remedy">What else the user could do, to follow "or".</param>
    public static void Require(double bytes, string work, string remedy)
    {
        if (bytes < Small || bytes <= Available)
        {
            return;
        }

        GC.Collect();
        if (bytes > Available)
        {
            throw new InputException(
                $"{work} needs about {Size(bytes)} of memory, but {Size(Available)} is available. "
                    + $"Give the job more memory, or {remedy}."
            );
        }
    }

    /// <summary>For memory that ran out where no need was worked out first.</summary>
    public static string Exhausted() =>
        $"the memory ran out, at a limit of {Size(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)}. "
        + "Give the job more memory, or use a smaller input or fewer threads.";

    private static string Size(double bytes) =>
        bytes >= 1e9 ? $"{Words.Number(bytes / 1e9, 3)} GB" : $"{Words.Count((long)(bytes / 1e6))} MB";
}
