using GtFep.Theory;

namespace GtFep.Experiments.Driving;

/// <summary>
/// The Gaussian draws of whole episodes. Contenders and coalitions meet the same seeds, so the latest are kept. Not
/// safe to share between threads.
/// </summary>
internal sealed class RoadNoise
{
    /// <summary>An epoch has ten episodes of training, and five seeds for credit.</summary>
    private const int EpisodesKept = 16;

    /// <summary>The one that was used longest ago comes first.</summary>
    private readonly OrderedDictionary<ulong, double[]> kept = [];

    /// <summary>The draws are valid until several other seeds have been asked for.</summary>
    public double[] Of(ulong seed, int count)
    {
        if (!kept.Remove(seed, out var draws))
        {
            draws = kept.Count < EpisodesKept ? new double[count] : TakeOldest();
            new RandomStream(seed).FillGaussian(draws);
        }

        kept.Add(seed, draws);
        return draws;
    }

    private double[] TakeOldest()
    {
        var oldest = kept.GetAt(0).Value;
        kept.RemoveAt(0);
        return oldest;
    }
}
