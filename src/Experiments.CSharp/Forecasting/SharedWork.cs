namespace GtFep.Experiments.Forecasting;

/// <summary>
/// A value that many cells need, made once from independent parts. Each thread that asks for it makes parts instead of
/// waiting, so the work spreads over exactly the threads that the run has. Parts are joined in order, whoever made
/// them.
/// </summary>
internal sealed class SharedWork<TPart, TValue>
{
    private readonly Lazy<TPart>[] parts;
    private readonly Lazy<TValue> whole;
    private int lastTaken = -1;

    public SharedWork(int count, Func<int, TPart> make, Func<TPart[], TValue> join)
    {
        parts = [.. Enumerable.Range(0, count).Select(index => new Lazy<TPart>(() => make(index)))];
        whole = new(() => join(Array.ConvertAll(parts, part => part.Value)));
    }

    public TValue Value
    {
        get
        {
            MakeUntakenParts();
            return whole.Value;
        }
    }

    private void MakeUntakenParts()
    {
        // Checked before counting, so that later calls cannot run the counter up to overflow.
        while (lastTaken < parts.Length)
        {
            var index = Interlocked.Increment(ref lastTaken);
            if (index >= parts.Length)
            {
                return;
            }

            _ = parts[index].Value;
        }
    }
}
