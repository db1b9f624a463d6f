using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>A kind of problem for a controller: an ordinary hill, drawn at random, with one thing made hard.</summary>
internal sealed record ProblemKind(string Name, Func<CreditProblem, RandomStream, CreditProblem> Harden)
{
    /// <summary>Peaks keep this far from the bounds, in ln β.</summary>
    private const double Inset = 0.6;

    public static IReadOnlyList<ProblemKind> All { get; } =
    [
        new("20 readings", (hill, _) => hill with { Epochs = 20 }),
        new("1,000 readings", (hill, _) => hill with { Epochs = 1000 }),
        new("far, flat start", FarStart),
        new("narrow", (hill, random) => hill with { Drop = Hill(random, 0.25, 0.5) }),
        new("broad", (hill, random) => hill with { Drop = Hill(random, 1.8, 3.5) }),
        new("lopsided", (hill, random) => TwoSided(hill, Hill(random, 1.5, 3), Hill(random, 0.3, 0.7), random)),
        new("cliff", (hill, random) => TwoSided(hill, Hill(random, 1, 2.5), _ => 1, random)),
        new("only rises", OnlyRises),
        new("heavy tails", (hill, _) => hill with { Scatter = Scatter.HeavyTailed }),
        new("0 or 1", (hill, _) => hill with { Scatter = Scatter.Binary }),
        new("climbing level", Climbs),
        new("drifts", Drifts),
        new("swings", Swings),
        new("jumps", Jumps),
    ];

    public CreditProblem Draw(RandomStream random)
    {
        var peak = AnyPeak(random);
        var ordinary = new CreditProblem(
            Epochs: (int)LogUniform(random, 100, 400),
            Start: Uniform(random, CreditProblem.Lowest, CreditProblem.Highest),
            Peak: _ => peak,
            Drop: Hill(random, 0.7, 1.8),
            Noise: LogUniform(random, 0.03, 0.3)
        );
        var unit = LogUniform(random, 1e-3, 1e3);
        return Harden(ordinary with { Unit = unit, Zero = unit * Uniform(random, -100, 100) }, random);
    }

    private static double Uniform(RandomStream random, double low, double high) =>
        double.Lerp(low, high, random.NextDouble());

    private static double LogUniform(RandomStream random, double low, double high) =>
        Math.Exp(Uniform(random, Math.Log(low), Math.Log(high)));

    private static double AnyPeak(RandomStream random) =>
        Uniform(random, CreditProblem.Lowest + Inset, CreditProblem.Highest - Inset);

    /// <summary>A place for a peak that is at least 3 from another, a factor of 20 in β.</summary>
    private static double FarFrom(double place, RandomStream random)
    {
        var other = AnyPeak(random);
        return Math.Abs(other - place) >= 3 ? other : FarFrom(place, random);
    }

    /// <summary>A top from pointed to blunt, and a foot that levels off quickly or slowly.</summary>
    private static Func<double, double> Hill(RandomStream random, double narrowest, double widest)
    {
        var width = LogUniform(random, narrowest, widest);
        var bluntness = Uniform(random, 1.3, 3);
        var hasLongFoot = random.NextInt(3) == 0;
        return distance =>
        {
            var depth = 0.5 * Math.Pow(Math.Abs(distance) / width, bluntness);
            return hasLongFoot ? depth / (1 + depth) : 1 - Math.Exp(-depth);
        };
    }

    private static CreditProblem TwoSided(
        CreditProblem hill,
        Func<double, double> gentle,
        Func<double, double> steep,
        RandomStream random
    )
    {
        var steepSide = random.NextInt(2) == 0 ? 1 : -1;
        return hill with { Drop = distance => steepSide * distance > 0 ? steep(distance) : gentle(distance) };
    }

    private static CreditProblem FarStart(CreditProblem hill, RandomStream random)
    {
        var peak = FarFrom(hill.Start, random);
        var width = Uniform(random, 0.5, 0.8);
        return hill with { Peak = _ => peak, Drop = distance => 1 - Math.Exp(-0.5 * Math.Pow(distance / width, 2)) };
    }

    private static CreditProblem OnlyRises(CreditProblem hill, RandomStream random)
    {
        var span = CreditProblem.Highest - CreditProblem.Lowest;
        var power = LogUniform(random, 0.6, 3);
        return hill with
        {
            Peak = _ => CreditProblem.Highest,
            Drop = distance => Math.Pow(Math.Abs(distance) / span, power),
        };
    }

    private static CreditProblem Climbs(CreditProblem hill, RandomStream random)
    {
        var climb = LogUniform(random, 3, 20);
        var time = hill.Epochs * Uniform(random, 0.1, 0.6);
        return hill with { Level = epoch => climb * (1 - Math.Exp(-epoch / time)) };
    }

    private static CreditProblem Drifts(CreditProblem hill, RandomStream random)
    {
        var first = hill.Peak(0);
        var last = FarFrom(first, random);
        return hill with { Peak = epoch => double.Lerp(first, last, (double)epoch / hill.Epochs) };
    }

    private static CreditProblem Swings(CreditProblem hill, RandomStream random)
    {
        var swing = Uniform(random, 0.8, 2);
        var centre = Uniform(random, CreditProblem.Lowest + Inset + swing, CreditProblem.Highest - Inset - swing);
        var period = hill.Epochs / Uniform(random, 1, 2.5);
        return hill with { Peak = epoch => centre + (swing * Math.Sin(2 * Math.PI * epoch / period)) };
    }

    private static CreditProblem Jumps(CreditProblem hill, RandomStream random)
    {
        var before = hill.Peak(0);
        var after = FarFrom(before, random);
        var time = hill.Epochs * Uniform(random, 0.3, 0.7);
        return hill with { Peak = epoch => epoch < time ? before : after };
    }
}
