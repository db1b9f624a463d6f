using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>A named way to choose β, which every agent of a team follows with a controller of its own.</summary>
/// <param name="Name">Its name in tables.</param>
/// <param name="Start">Makes one agent's controller.</param>
/// <param name="Learns">Whether it needs credit, which can be dear to measure.</param>
internal sealed record Contender(string Name, Func<RandomStream, IController> Start, bool Learns)
{
    public const string Apc = "apc";
    public const string Scout = "scout";
    public const string Tracker = "tracker";
    public const string GpUcb = "gp-ucb";
    public const string ForgettingGpUcb = "gp-ucb-forgetting";
    public const string RandomName = "random";
    public const string FixedName = "fixed";
    public const string BestFixedName = "best-fixed";
    public const string SharedPrefix = "shared ";
    public const string SharedScout = SharedPrefix + Scout;
    public const string TeamRewardScout = "team-reward " + Scout;
    private const string FixedPrefix = "fixed ";

    /// <summary>The two baselines of Bayesian optimisation sit out the further contests for teams.</summary>
    public bool PlaysInTeams => Name is not (GpUcb or ForgettingGpUcb);

    /// <summary>Makes the whole team, where its members do not each follow their own credit.</summary>
    public Func<int, RandomStream, ICrew>? StartCrew { get; init; }

    /// <summary>Scouts that see the team's score and no credit.</summary>
    public static Contender OnTeamReward(PrecisionRange range) =>
        new(TeamRewardScout, random => Controllers.Scout(range, random), Learns: false)
        {
            StartCrew = (agents, random) => new TeamRewardCrew(Controllers.ScoutTeam(agents, range, random)),
        };

    public static string NameOfFixed(double beta) => FixedPrefix + Setting.Format(beta);

    public static bool IsFixed(string name) => name.StartsWith(FixedPrefix, StringComparison.Ordinal);

    public static Contender Fixed(double beta) => new(NameOfFixed(beta), _ => Controllers.Fixed(beta), Learns: false);

    public static Contender Random(PrecisionRange range) =>
        new(RandomName, random => Controllers.Random(range, random), Learns: false);

    public static Contender OfApc(ApcSettings settings, PrecisionRange range) =>
        new(Apc, random => Controllers.Apc(settings, range, random), Learns: true);

    /// <summary>Every controller of the kernel's list that learns from credit, and then the user's own.</summary>
    /// <param name="range">Where they start and stay.</param>
    /// <param name="entrants">The user's controllers.</param>
    /// <param name="apc">Algorithm 1 as it runs here; by default with the paper's settings and clamp.</param>
    public static Contender[] Learners(PrecisionRange range, IReadOnlyList<Entrant> entrants, Contender? apc = null)
    {
        Contender Named(string name) =>
            name == Apc
                ? apc ?? OfApc(ApcSettings.Paper, PrecisionRange.Paper)
                : new Contender(name, random => Controllers.Create(name, range, random), Learns: true);

        Contender Entered(Entrant entrant) =>
            new(
                entrant.Name,
                random => new EnteredController(entrant.Name, range, entrant.Create(range, random)),
                true
            );

        RequireOwnNames(entrants);
        return [.. Controllers.Names().Except([FixedName, RandomName]).Select(Named), .. entrants.Select(Entered)];
    }

    private static void RequireOwnNames(IReadOnlyList<Entrant> entrants)
    {
        HashSet<string> taken = [.. Controllers.Names(), BestFixedName, TeamRewardScout];
        foreach (var name in entrants.Select(entrant => entrant.Name))
        {
            var isReserved = IsFixed(name) || name.StartsWith(SharedPrefix, StringComparison.Ordinal);
            if (string.IsNullOrWhiteSpace(name) || isReserved || !taken.Add(name))
            {
                throw new InputException($"The entrant's name {Words.Quote(name)} is blank or taken. Choose another.");
            }
        }
    }

    /// <summary>Holds a user's controller to the range that its rivals keep to.</summary>
    private sealed class EnteredController(string name, PrecisionRange range, IController inner) : IController
    {
        public double Estimate => InRange(inner.Estimate);

        public double Propose() => InRange(inner.Propose());

        public IController Observe(double credit) => new EnteredController(name, range, inner.Observe(credit));

        private double InRange(double beta)
        {
            if (!(beta >= range.Lowest && beta <= range.Highest))
            {
                throw new InputException(
                    $"The entrant {Words.Quote(name)} chose β = {Setting.Format(beta)}, "
                        + "outside this contest's range of "
                        + $"{Words.Number(range.Lowest)} to {Words.Number(range.Highest)}. Use the range's Clamp."
                );
            }

            return beta;
        }
    }
}
