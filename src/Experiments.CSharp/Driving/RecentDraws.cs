namespace GtFep.Experiments.Driving;

/// <summary>
/// The random draws of whole episodes. Contenders and coalitions meet the same seeds, so the latest are kept. Not safe
/// to share between threads.
/// </summary>
internal sealed class RecentDraws<T>
{
    /// <summary>An epoch has ten episodes of training, and five seeds for credit.</summary>
    private const int EpisodesKept = 16;

    /// <summary>The one that was used longest ago comes first.</summary>
    private readonly OrderedDictionary<ulong, T[]> kept = [];

    /// <summary>The draws are valid until several other seeds have been asked for.</summary>
    /// <param name="seed">Names the episode.</param>
    /// <param name="count">The same in every call.</param>
    /// <param name="draw">Fills an array, if the episode is not kept.</param>
    public T[] Of(ulong seed, int count, Action<T[]> draw)
    {
        if (!kept.Remove(seed, out var draws))
        {
            draws = kept.Count < EpisodesKept ? new T[count] : TakeOldest();
            draw(draws);
        }

        kept.Add(seed, draws);
        return draws;
    }

    private T[] TakeOldest()
    {
        var oldest = kept.GetAt(0).Value;
        kept.RemoveAt(0);
        return oldest;
    }
}

/// <summary>What learners on the same traffic can share, if they take turns at whole episodes.</summary>
internal sealed class SharedDraws
{
    public RecentDraws<double> Noise { get; } = new();

    public RecentDraws<sbyte> Explorations { get; } = new();
}
