using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Two individuals that are present together.</summary>
internal readonly record struct MoverPair(Mover First, Mover Second, double Distance);

/// <summary>
/// One part of a recording, whose tracks can be shifted in time against each other. Time is cut into blocks, and each
/// track is rotated within each block by its own amount. Every individual keeps its places and velocities, so lanes
/// and slow changes of the whole scene stay, and only who meets whom is lost.
/// </summary>
internal sealed class ShiftedTracks
{
    /// <summary>Windows a step apart are nearly the same, so a long part is thinned to about this many.</summary>
    private const int EnoughMovers = 10_000;

    private const int FewestMomentsInBlock = 30;

    private readonly Sample[] samples;
    private readonly int[] focals;
    private readonly int moments;
    private readonly int blocks;

    /// <param name="windows">In order of step.</param>
    /// <param name="blocks">How many blocks time is cut into.</param>
    /// <param name="scenes">How many individuals are paired with their neighbours; the same in every shift.</param>
    public ShiftedTracks(Window[] windows, int blocks, int scenes)
    {
        var steps = StepsOf(windows);
        var longestStride = Math.Max(1, steps.Length / (blocks * FewestMomentsInBlock));
        var stride = Math.Clamp(windows.Length / EnoughMovers, 1, longestStride);
        var momentOf = steps.Chunk(stride).Index().ToDictionary(run => run.Item[0], run => run.Index);
        var kept = windows.Where(window => momentOf.ContainsKey(window.Step));
        samples = [.. kept.Select(window => new Sample(Mover.Of(window), window.Now, momentOf[window.Step]))];
        moments = momentOf.Count;
        this.blocks = Math.Min(blocks, moments);
        focals = [.. new RandomStream(0).Permutation(samples.Length).Take(scenes)];
    }

    public static int[] StepsOf(Window[] windows) => [.. windows.Select(window => window.Step).Distinct()];

    /// <summary>Each focal individual with its nearest neighbours, as recorded.</summary>
    public MoverPair[] Recorded(int neighbours) => Pairs(Array.ConvertAll(samples, each => each.Moment), neighbours);

    /// <summary>The same, after one random shift of every track.</summary>
    public MoverPair[] Shifted(int neighbours, RandomStream random)
    {
        var tracks = 1 + samples.Max(sample => sample.Track);
        double[] turns = [.. Enumerable.Range(0, tracks * blocks).Select(_ => random.NextDouble())];
        var length = (moments + blocks - 1) / blocks;

        int Rotated(Sample sample)
        {
            var block = sample.Moment / length;
            var start = block * length;
            var size = Math.Min(length, moments - start);
            var shift = (int)(size * turns[(sample.Track * blocks) + block]);
            return start + ((sample.Moment - start + shift) % size);
        }

        return Pairs(Array.ConvertAll(samples, Rotated), neighbours);
    }

    private MoverPair[] Pairs(int[] momentOf, int neighbours)
    {
        List<int>[] present = [.. Enumerable.Range(0, moments).Select(_ => new List<int>())];
        for (var sample = 0; sample < samples.Length; sample++)
        {
            present[momentOf[sample]].Add(sample);
        }

        var pairs = new List<MoverPair>(focals.Length * neighbours);
        var nearest = new List<(int Sample, double Distance)>(neighbours + 1);
        foreach (var focal in focals)
        {
            FindNearest(focal, present[momentOf[focal]], neighbours, nearest);
            foreach (var (other, distance) in nearest)
            {
                pairs.Add(new MoverPair(samples[focal].Mover, samples[other].Mover, distance));
            }
        }

        return [.. pairs];
    }

    /// <summary>By insertion, as most of a crowd is farther than the last one kept.</summary>
    private void FindNearest(int focal, List<int> company, int most, List<(int Sample, double Distance)> nearest)
    {
        nearest.Clear();
        foreach (var other in company)
        {
            var distance = (samples[other].Place - samples[focal].Place).Length;
            var place = nearest.Count;
            while (place > 0 && distance < nearest[place - 1].Distance)
            {
                place--;
            }

            if (other == focal || place == most)
            {
                continue;
            }

            if (nearest.Count == most)
            {
                nearest.RemoveAt(most - 1);
            }

            nearest.Insert(place, (other, distance));
        }
    }

    private readonly record struct Sample(Mover Mover, Point Place, int Moment)
    {
        public int Track { get; } = Mover.Window.Segment.Track;
    }
}
