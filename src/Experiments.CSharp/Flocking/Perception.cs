using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Flocking;

/// <summary>Works out the way that each agent of a batch means to go, from the headings that it misjudges.</summary>
internal sealed class Perception(FlockSettings settings, PairBatch batch)
{
    // For each pair, the error of the perceived heading.
    private readonly double[] errors = new double[batch.Capacity];
    private readonly double[] cos = new double[batch.Capacity];
    private readonly double[] sin = new double[batch.Capacity];

    // For each agent: its β, the spread of its errors, and the pair in which it sees itself.
    private readonly double[] betas = new double[batch.MostAgents];
    private readonly double[] spreads = new double[batch.MostAgents];
    private readonly int[] ownPairs = new int[batch.MostAgents];

    /// <summary>For each agent of the batch, its aim, of any length.</summary>
    public double[] AimX { get; } = new double[batch.MostAgents];

    public double[] AimY { get; } = new double[batch.MostAgents];

    /// <param name="first">The place in cell order of the batch's first agent.</param>
    /// <param name="labels">The number of each agent of the batch.</param>
    /// <param name="allBetas">By the agents' numbers.</param>
    /// <param name="headings">Those of the whole flock, in cell order.</param>
    /// <param name="random">Draws the errors.</param>
    public void Aim(
        int first,
        ReadOnlySpan<int> labels,
        ReadOnlySpan<double> allBetas,
        Point[] headings,
        RandomStream random
    )
    {
        for (var agent = 0; agent < labels.Length; agent++)
        {
            betas[agent] = allBetas[labels[agent]];
        }

        var pairs = batch.Ends[labels.Length - 1];
        DrawErrors(labels.Length, pairs, random);
        SumPerceived(pairs, headings);
        if (settings.Tau is not null || settings.Blend)
        {
            FindOwnPairs(first, labels.Length);
            WeighOwnHeadings(headings.AsSpan(first, labels.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point Unit(Point vector, Point fallback)
    {
        var length = vector.Length;
        return length > 0 ? 1 / length * vector : fallback;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point Turned(Point heading, double cosine, double sine) =>
        new((heading.X * cosine) - (heading.Y * sine), (heading.X * sine) + (heading.Y * cosine));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point Blended(Point fresh, Point old, double weight) =>
        Unit(((1 - weight) * fresh) + (weight * old), fallback: old);

    /// <summary>Mixes an agent's old heading into what it perceives of itself, and then into the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point BlendedHeading(Point others, Point perceivedOwn, Point own, double beta)
    {
        var excess = beta - Blending.Threshold;
        var perceptionWeight = Math.Min(Blending.PerceptionSlope * excess, Blending.PerceptionCap);
        var headingWeight = Math.Min(Blending.HeadingSlope * excess, Blending.HeadingCap);
        var aligned = Unit(others + Blended(perceivedOwn, own, perceptionWeight), fallback: own);
        return Blended(aligned, own, headingWeight);
    }

    /// <summary>A bit for each of the next sixteen places that is the one sought.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Matches(int[] places, int start, int sought) =>
        Vector512.Equals(Vector512.Create(places, start), Vector512.Create(sought)).ExtractMostSignificantBits();

    private void DrawErrors(int agents, int pairs, RandomStream random)
    {
        var spreadOf = spreads;
        for (var agent = 0; agent < agents; agent += Vector512<double>.Count)
        {
            var precision = settings.Tau is { } tau ? Vector512.Create(tau) : Vector512.Create(betas, agent);
            (Vector512<double>.One / Vector512.Sqrt(precision)).CopyTo(spreadOf, agent);
        }

        var drawn = errors.AsSpan(0, pairs);
        random.FillGaussian(drawn);
        if (spreadOf.AsSpan(0, agents).ContainsAnyExcept(spreadOf[0]))
        {
            var owners = batch.Owners.AsSpan(0, pairs);
            for (var pair = 0; pair < drawn.Length; pair++)
            {
                drawn[pair] *= spreadOf[owners[pair]];
            }

            Turns.CosSin(errors, scale: 1, pairs, cos, sin);
        }
        else
        {
            Turns.CosSin(errors, scale: spreadOf[0], pairs, cos, sin);
        }
    }

    /// <summary>One loop over all pairs, since the end of a loop over an agent's own would be mispredicted.</summary>
    private void SumPerceived(int pairs, Point[] headings)
    {
        var seen = batch.Neighbours.AsSpan(0, pairs);
        var owners = batch.Owners.AsSpan(0, pairs);
        var cosines = cos.AsSpan(0, pairs);
        var sines = sin.AsSpan(0, pairs);
        var vectors = MemoryMarshal.Cast<Point, Vector128<double>>(headings.AsSpan());
        var aimX = AimX.AsSpan();
        var aimY = AimY.AsSpan();
        var sum = Vector128<double>.Zero;
        var lastOwner = Vector128<int>.Zero;
        for (var pair = 0; pair < seen.Length; pair++)
        {
            var heading = vectors[seen[pair]];
            var leftward = Vector128.Shuffle(heading, Vector128.Create(1L, 0L)) ^ Vector128.Create(-0.0, 0.0);
            var agent = owners[pair];
            var owner = Vector128.Create(agent);
            // The mask starts the sum afresh where the agent changes.
            var soFar = sum & Vector128.Equals(owner, lastOwner).AsDouble();
            sum = soFar + ((heading * cosines[pair]) + (leftward * sines[pair]));
            aimX[agent] = sum[0];
            aimY[agent] = sum[1];
            lastOwner = owner;
        }
    }

    /// <summary>Each agent has exactly one, which is nearly always within a vector of its first pair.</summary>
    private void FindOwnPairs(int first, int agents)
    {
        var (seen, ends, found) = (batch.Neighbours, batch.Ends, ownPairs);
        var start = 0;
        for (var agent = 0; agent < agents; agent++)
        {
            var matches = Matches(seen, start, first + agent);
            while (matches == 0)
            {
                start += Vector512<int>.Count;
                matches = Matches(seen, start, first + agent);
            }

            found[agent] = start + BitOperations.TrailingZeroCount(matches);
            start = ends[agent];
        }
    }

    /// <summary>Where an agent does not count its own heading like any other, corrects its sum.</summary>
    private void WeighOwnHeadings(ReadOnlySpan<Point> headings)
    {
        var isCalibrated = settings.Tau is not null;
        for (var agent = 0; agent < headings.Length; agent++)
        {
            var beta = betas[agent];
            var own = headings[agent];
            var perceivedOwn = Turned(own, cos[ownPairs[agent]], sin[ownPairs[agent]]);
            var others = new Point(AimX[agent], AimY[agent]) - perceivedOwn;
            if (isCalibrated)
            {
                (AimX[agent], AimY[agent]) = (FlockSettings.Inertia * own) + (beta * others);
            }
            else if (beta > Blending.Threshold)
            {
                (AimX[agent], AimY[agent]) = BlendedHeading(others, perceivedOwn, own, beta);
            }
        }
    }
}
