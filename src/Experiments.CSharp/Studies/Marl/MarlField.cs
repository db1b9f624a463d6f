using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Who competes on spread, and with what sensors.</summary>
internal sealed class MarlField(MarlSettings settings)
{
    public const string NoiseFree = "noise-free";
    public const string TruePrecision = "true precision";

    /// <summary>At the default τ, this makes the bad β the paper's start, 2.</summary>
    private const double BadShare = 1.0 / 128;

    private const double LaterShare = 1.0 / 16;

    /// <summary>A controller may go this far below the lower fixed β, and as far above the higher.</summary>
    private const double Leeway = 16;

    private static readonly double[] SensorShares = [4, 1, 0.25];

    /// <summary>As in the control task, it moves at every reading, since a reading stands for many episodes.</summary>
    private static readonly ApcSettings Apc = new(ApcSettings.Paper.LearningRate, ApcSettings.Paper.Window, period: 1);

    public double GoodBeta => settings.GoodBeta ?? (settings.IsPaper ? ControlExperiment.PublishedBeta : settings.Tau);

    public double BadBeta =>
        settings.BadBeta ?? (settings.IsPaper ? ControlExperiment.LowBeta : settings.Tau * BadShare);

    public string Good => Contender.NameOfFixed(GoodBeta);

    public string Bad => Contender.NameOfFixed(BadBeta);

    /// <summary>Each agent's true precision in an epoch, under the calibrated protocol.</summary>
    public double[] Precisions(int epoch, int epochs)
    {
        var share = settings.Steady || epoch < epochs / 2 ? 1 : LaterShare;
        return Array.ConvertAll(SensorShares, sensor => settings.Tau * sensor * share);
    }

    /// <exception cref="InputException">The settings do not go together.</exception>
    public Contender[] Contenders(int epochs)
    {
        if (settings.NoiseFree)
        {
            RequireNoContest();
            return [Contender.Fixed(GoodBeta) with { Name = NoiseFree }];
        }

        if (GoodBeta == BadBeta)
        {
            throw new InputException(
                $"--good-beta and --bad-beta must differ, but both are {Setting.Format(BadBeta)}."
            );
        }

        var informed = Contender.Fixed(GoodBeta) with
        {
            Name = TruePrecision,
            StartCrew = (_, _) => new InformedCrew(epoch => Precisions(epoch, epochs)),
        };
        Contender[] all = [Contender.Fixed(GoodBeta), Contender.Fixed(BadBeta), .. Chosen(Range())];
        return settings.IsPaper ? all : [.. all, informed];
    }

    private PrecisionRange Range()
    {
        var lower = Math.Min(GoodBeta, BadBeta);
        var higher = Math.Max(GoodBeta, BadBeta);
        var paper = PrecisionRange.Paper;
        return settings.IsPaper
            ? new PrecisionRange(BadBeta, Math.Min(lower, paper.Lowest), Math.Max(higher, paper.Highest))
            : new PrecisionRange(BadBeta, lower / Leeway, higher * Leeway);
    }

    private IEnumerable<Contender> Chosen(PrecisionRange range)
    {
        Contender[] known =
        [
            .. Contender.Learners(range, settings.Entrants, Contender.OfApc(Apc, range)),
            Contender.Random(range),
        ];
        Contender Named(string name) =>
            Array.Find(known, contender => contender.Name == name)
            ?? throw new InputException(
                $"--controllers has {Words.Quote(name)}, which is not a controller. "
                    + $"Use some of: {string.Join(", ", known.Select(contender => contender.Name))}."
            );

        var names = settings.Controllers.Split(',', StringSplitOptions.TrimEntries);
        return names.Union(settings.Entrants.Select(entrant => entrant.Name)).Select(Named);
    }

    private void RequireNoContest()
    {
        var plain = new MarlSettings();
        (string Flag, bool IsSet)[] ofContest =
        [
            ("--controllers", settings.Controllers != plain.Controllers),
            ("--good-beta", settings.GoodBeta is not null),
            ("--bad-beta", settings.BadBeta is not null),
            ("--credit-episodes", settings.CreditEpisodes != plain.CreditEpisodes),
            ("--tau", settings.Tau != plain.Tau),
            ("--steady", settings.Steady),
            ("entrants", settings.Entrants.Count > 0),
        ];
        if (Array.Find(ofContest, setting => setting.IsSet).Flag is { } useless)
        {
            throw new InputException($"--noise-free has no use for {useless}. Leave out one of the two.");
        }
    }

    /// <summary>Is told each sensor's true precision, at no cost.</summary>
    private sealed class InformedCrew(Func<int, double[]> precisions) : ICrew
    {
        private int epochsSeen;

        public double[] Estimates => precisions(Math.Max(0, epochsSeen - 1));

        public double[] Propose() => precisions(epochsSeen);

        public void Observe(Epoch epoch) => epochsSeen++;
    }
}
