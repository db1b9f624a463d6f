using System.Numerics.Tensors;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Runs;
using GtFep.Theory;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Studies;

/// <summary>
/// The spread of estimated precisions if none of them ever changed. Each individual's turns are shuffled in time, but
/// only among turns made in like surroundings. So a period keeps what makes β easy or hard to estimate in it, and loses
/// any change of β itself.
/// </summary>
internal sealed class SwarmPlacebo(Swarm swarm, Protocol protocol)
{
    /// <summary>Turns move in spells of this many, because the errors of successive ones are alike.</summary>
    private const int SpellLength = 5;

    /// <summary>Larger sets of spells mix more periods, and smaller ones match the surroundings better.</summary>
    private const int MostAlike = 30;

    /// <summary>In a shock, the group turns this many times as sharply as is usual in its period.</summary>
    private const double ShockRatio = 4;

    /// <summary>How far the individual agrees with its company, the company's size, and its own agreement.</summary>
    private static readonly Func<Turn, double>[] Features =
    [
        turn => turn.Heading.Dot(turn.Neighbours) / Math.Max(turn.Neighbours.Length, 1e-12),
        turn => turn.Company,
        turn => (turn.Heading + turn.Neighbours).Length / (turn.Company + 1),
    ];

    private readonly TurnFit fit = new(protocol);
    private readonly HashSet<int> shocks = Shocks(swarm);

    /// <summary>By placebo, the standard deviation of ln β in each of these periods.</summary>
    public double[][] Spreads(PeriodSpread[] periods, RandomStream random)
    {
        var individuals = swarm.Turns.GroupBy(turn => turn.Individual);
        double[][][] logBetas = [.. individuals.Select(turns => LogBetas(turns, random.Split(turns.Key)))];

        double Spread(int placebo, PeriodSpread period) =>
            logBetas.Select(own => own[placebo][period.Number - 1]).Where(double.IsFinite).StandardDeviation();

        double[] OverTime(int placebo) => Array.ConvertAll(periods, period => Spread(placebo, period));
        return [.. Enumerable.Range(0, PlaceboTest.Count).Select(OverTime)];
    }

    /// <summary>
    /// The frames in which the whole group turns suddenly. A fright scatters the estimates and breaks the order at
    /// once, though nobody's precision changes, so these turns stay where they are in every placebo.
    /// </summary>
    private static HashSet<int> Shocks(Swarm swarm)
    {
        var frames = swarm.Turns.GroupBy(turn => turn.Frame, turn => 1 - turn.Heading.Dot(turn.Next));
        var shocks = new HashSet<int>();
        foreach (var period in frames.GroupBy(frame => PrecisionFit.PeriodOf(frame.Key, swarm)))
        {
            var limit = ShockRatio * period.Select(frame => frame.Average()).Median();
            shocks.UnionWith(period.Where(frame => frame.Average() > limit).Select(frame => frame.Key));
        }

        return shocks;
    }

    /// <summary>Halves the spells at the median of one feature after another. Ties stay in order of time.</summary>
    private static IEnumerable<Spell[]> AlikeSets(Spell[] spells, int depth)
    {
        if (spells.Length <= MostAlike)
        {
            return [spells];
        }

        Spell[] sorted = [.. spells.OrderBy(spell => spell.Surroundings[depth % Features.Length])];
        var half = sorted.Length / 2;
        return AlikeSets(sorted[..half], depth + 1).Concat(AlikeSets(sorted[half..], depth + 1));
    }

    /// <summary>One individual's ln β by placebo and period; NaN where it turns too seldom.</summary>
    private double[][] LogBetas(IEnumerable<Turn> turns, RandomStream random)
    {
        var byPeriod = turns.GroupBy(turn => PrecisionFit.PeriodOf(turn.Frame, swarm));
        var usable = byPeriod.Where(period => period.Count() >= PrecisionFit.FewestTurns);
        var spells = usable.SelectMany(period => period.Chunk(SpellLength), (period, run) => SpellOf(period.Key, run));
        var byFreedom = spells.ToLookup(spell => spell.IsMovable);
        Spell[][] sets = [.. AlikeSets([.. byFreedom[true]], depth: 0), .. byFreedom[false].Chunk(1)];
        return [.. Enumerable.Range(0, PlaceboTest.Count).Select(_ => Shuffled(sets, random))];
    }

    private double[] Shuffled(Spell[][] sets, RandomStream random)
    {
        var sums = new double[]?[PrecisionFit.Periods];
        var turns = new int[PrecisionFit.Periods];
        foreach (var set in sets.Where(set => set.Length > 0))
        {
            var order = random.Permutation(set.Length);
            for (var place = 0; place < set.Length; place++)
            {
                var period = set[place].Period;
                var moved = set[order[place]];
                var total = sums[period] ??= new double[fit.Width];
                TensorPrimitives.Add<double>(total, moved.Evidence, total);
                turns[period] += moved.Turns;
            }
        }

        return [.. sums.Zip(turns, (total, count) => total is null ? double.NaN : Math.Log(fit.Beta(total, count)))];
    }

    private Spell SpellOf(int period, Turn[] turns)
    {
        var evidence = new double[fit.Width];
        foreach (var turn in turns)
        {
            fit.Add(turn, evidence);
        }

        var isMovable = turns.Length == SpellLength && !turns.Any(turn => shocks.Contains(turn.Frame));
        return new Spell(period, turns.Length, evidence, Array.ConvertAll(Features, turns.Average), isMovable);
    }

    /// <summary>Successive turns of one individual within one period.</summary>
    private sealed record Spell(int Period, int Turns, double[] Evidence, double[] Surroundings, bool IsMovable);
}
