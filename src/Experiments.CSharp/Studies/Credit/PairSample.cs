using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The mean dividend of one kind of pair in one run.</summary>
internal sealed record KindDividend(string Kind, double Mean, int Pairs);

/// <summary>A pair on the map. Its ends are x and y of one member, then of the other.</summary>
internal sealed record PairLink(double[] Ends, double Dividend);

/// <summary>The fitted prior's correlation and reach, and the pairs with the largest dividends.</summary>
internal sealed record PairMap(double Correlation, double Reach, PairLink[] Links);

/// <summary>The dividends of pairs of calibrated neighbours in one run, by distance and by heading.</summary>
internal sealed record PairSample(KindDividend[] Kinds, PairMap? Map)
{
    public const string NearAligned = "near and aligned";
    public const string Opposed = "opposed";
    private const string FarAligned = "far and aligned";
    private const string Crossing = "crossing";
    private const string OneSlow = "one is slow";

    private const int ScenesPerRun = 128;
    private const int LinksDrawn = 120;

    /// <summary>Headings whose cosine is beyond this are aligned or opposed.</summary>
    private const double AlignedCosine = 0.7;

    /// <summary>Below this share of the typical speed, a heading says little.</summary>
    private const double SlowShare = 0.25;

    public static IReadOnlyList<string> AllKinds { get; } = [NearAligned, FarAligned, Crossing, Opposed, OneSlow];

    public static PairSample Measure(Scenes scenes, VelocityPrior prior, double tau, RandomStream random, bool withMap)
    {
        Pair PairOf(Mover first, Mover second) => new(first, second, Dividend([first, second], prior, tau, random));
        var pairs = scenes
            .Draw(ScenesPerRun, random)
            .SelectMany(scene => scene.Skip(1).Select(other => PairOf(scene[0], other)))
            .ToArray();

        var near = pairs.Select(pair => pair.Distance).Order().ElementAt(pairs.Length / 2);
        var kinds = pairs
            .GroupBy(pair => KindOf(new MoverPair(pair.First, pair.Second, pair.Distance), near, prior))
            .Select(kind => new KindDividend(kind.Key, kind.Average(pair => pair.Dividend), kind.Count()));
        return new PairSample([.. kinds], withMap ? MapOf(pairs, prior) : null);
    }

    private static double Dividend(Mover[] pair, VelocityPrior prior, double tau, RandomStream random)
    {
        var readings = Array.ConvertAll(pair, mover => VelocityPrior.Read(mover, tau, random));
        // Without correlation the game is additive, and what is left of a dividend is rounding.
        if (prior.Correlation == 0)
        {
            return 0;
        }

        var game = Game.FromFunction(2, coalition => prior.Value(pair, readings, [tau, tau], coalition));
        return Harsanyi.Dividend(Coalition.Grand(2), game);
    }

    public static string KindOf(MoverPair pair, double near, VelocityPrior prior)
    {
        var slow = SlowShare * Math.Sqrt(2 * prior.Variance);
        var first = pair.First.Velocity;
        var second = pair.Second.Velocity;
        if (Math.Min(first.Length, second.Length) <= slow)
        {
            return OneSlow;
        }

        var cosine = first.Dot(second) / (first.Length * second.Length);
        return cosine switch
        {
            > AlignedCosine when pair.Distance <= near => NearAligned,
            > AlignedCosine => FarAligned,
            < -AlignedCosine => Opposed,
            _ => Crossing,
        };
    }

    private static PairMap MapOf(Pair[] pairs, VelocityPrior prior)
    {
        static PairLink Link(Point from, Point to, double dividend) => new([from.X, from.Y, to.X, to.Y], dividend);
        var largest = pairs.OrderByDescending(pair => Math.Abs(pair.Dividend)).Take(LinksDrawn);
        var links = largest.Select(pair => Link(pair.First.Window.Now, pair.Second.Window.Now, pair.Dividend));
        return new PairMap(prior.Correlation, prior.Reach, [.. links]);
    }

    private sealed record Pair(Mover First, Mover Second, double Dividend)
    {
        public double Distance => First.DistanceTo(Second);
    }
}
