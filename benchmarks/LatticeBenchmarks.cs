using BenchmarkDotNet.Attributes;
using GtFep.Theory;

namespace GtFep.Benchmarks;

/// <summary>Work on all coalitions of 24 players, on one core, as multiples of one copy of the table.</summary>
public class LatticeBenchmarks
{
    private const int Players = 24;

    private readonly double[] table = new double[1 << Players];
    private readonly double[] work = new double[1 << Players];
    private readonly Game game;

    public LatticeBenchmarks()
    {
        new RandomStream(1).FillGaussian(table);
        game = Game.FromTable(table);
    }

    // Transforming the same table again and again would overflow it.
    [IterationSetup]
    public void Refill() => table.CopyTo(work, 0);

    [Benchmark(Baseline = true)]
    public void ArrayCopy() => table.CopyTo(work, 0);

    [Benchmark]
    public void Mobius() => Lattice.MobiusInPlace(work);

    [Benchmark]
    public void MobiusPlain() => PlainPasses(sign: -1);

    [Benchmark]
    public void Zeta() => Lattice.ZetaInPlace(work);

    [Benchmark]
    public void ZetaPlain() => PlainPasses(sign: 1);

    [Benchmark]
    public double[] ShapleyExact() => Shapley.Exact(game);

    [Benchmark]
    public double[] ShapleyPlain()
    {
        PlainPasses(sign: -1);
        return PlainMemberSums(mask => work[mask] / int.PopCount(mask));
    }

    [Benchmark]
    public GibbsSummary GibbsSummary() => Gibbs.Summary(1, game);

    [Benchmark]
    public GibbsSummary GibbsPlain()
    {
        var logPartition = LogSpace.SumExp(table);
        var marginals = PlainMemberSums(mask => Math.Exp(table[mask] - logPartition));
        return new GibbsSummary(logPartition, marginals);
    }

    /// <summary>For each player, the sum of the terms of the coalitions that it is in.</summary>
    private static double[] PlainMemberSums(Func<int, double> term)
    {
        var sums = new double[Players];
        for (var mask = 1; mask < 1 << Players; mask++)
        {
            var value = term(mask);
            // Each round clears the lowest bit, so this visits every member.
            for (var rest = mask; rest != 0; rest &= rest - 1)
            {
                sums[int.TrailingZeroCount(rest)] += value;
            }
        }

        return sums;
    }

    // The loop of Plain.butterfly, which C# cannot call because F# inlines it.
    private void PlainPasses(double sign)
    {
        for (var bit = 1; bit < work.Length; bit *= 2)
        {
            for (var mask = 0; mask < work.Length; mask++)
            {
                if ((mask & bit) != 0)
                {
                    work[mask] += sign * work[mask ^ bit];
                }
            }
        }
    }
}
