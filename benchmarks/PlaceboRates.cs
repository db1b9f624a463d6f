using System.Globalization;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Benchmarks;

/// <summary>How often the verdicts that rest on placebos are "supported" on simulations, as a Markdown table.</summary>
internal sealed class PlaceboRates(int trials, ulong seed)
{
    private const int DefaultTrials = 50;

    /// <summary>The placebos were designed on seed 1.</summary>
    private const ulong DefaultSeed = 2;

    private static readonly OrderedDictionary<string, Func<RandomStream, TrackSet>> Independent = new()
    {
        ["straight lines"] = SimulatedMovers.Straight,
        ["straight, coming and going"] = SimulatedMovers.ComingAndGoing,
        ["dispersing from one spot"] = SimulatedMovers.Dispersing,
        ["random walks"] = SimulatedMovers.Wandering,
        ["circles"] = SimulatedMovers.Circling,
        ["ring road"] = SimulatedMovers.RingRoad,
        ["shared lanes"] = SimulatedMovers.SharedLanes,
        ["steady whirl"] = SimulatedMovers.Whirl,
    };

    private static readonly OrderedDictionary<string, Func<RandomStream, TrackSet>> Followers = new()
    {
        ["planted: following a wanderer"] = SimulatedMovers.Following,
        ["planted: straight convoys"] = SimulatedMovers.Convoys,
        ["planted: circling convoys"] = SimulatedMovers.CirclingConvoys,
    };

    private static readonly OrderedDictionary<string, Func<Protocol, RandomStream, Swarm>> Flocks = new()
    {
        ["flock, constant precisions"] = SimulatedGroups.Constant,
        ["startled flock, constant precisions"] = SimulatedGroups.Startled,
        ["startled flock, equal precisions"] = SimulatedGroups.StartledAndAlike,
        ["bouts of frights, constant precisions"] = SimulatedGroups.Agitated,
        ["planted: spread in bouts of frights"] = SimulatedGroups.Linked,
        ["planted: spread in bouts, no frights"] = SimulatedGroups.LinkedWithoutFrights,
        ["planted: spread just after frights"] = SimulatedGroups.LinkedAfterFrights,
    };

    /// <summary>Prints a row for each claim and kind of simulation.</summary>
    /// <param name="args">
    /// "pairs", "swarm" or "all"; then the trials of each kind; then the seed. Each is optional.
    /// </param>
    public static void Run(string[] args)
    {
        var part = args.ElementAtOrDefault(0) ?? "all";
        var trials = args.Length > 1 ? int.Parse(args[1], CultureInfo.InvariantCulture) : DefaultTrials;
        var seed = args.Length > 2 ? ulong.Parse(args[2], CultureInfo.InvariantCulture) : DefaultSeed;
        var rates = new PlaceboRates(trials, seed);
        Console.WriteLine("| Claim | Simulation | Supported | Not supported | No effect | Undecided |");
        Console.WriteLine("|---|---|---|---|---|---|");
        if (part != "swarm")
        {
            rates.Pairs();
        }

        if (part != "pairs")
        {
            rates.Spread(Protocol.Paper);
            rates.Spread(Protocol.Calibrated);
        }
    }

    private static void Print(string claim, string kind, Verdict[] verdicts)
    {
        Verdict[] decided = [Verdict.Supported, Verdict.NotSupported, Verdict.NoEffect];
        var counts = Array.ConvertAll(decided, wanted => verdicts.Count(verdict => verdict == wanted));
        Console.WriteLine($"| {claim} | {kind} | {string.Join(" | ", counts)} | {verdicts.Length - counts.Sum()} |");
    }

    private void Pairs()
    {
        foreach (var (kind, simulate) in Independent.Concat(Followers))
        {
            var verdicts = Trials(kind, random => PlaceboTrial.Pairs(simulate(random), random));
            Print("aligned", kind, Array.ConvertAll(verdicts, both => both[0]));
            Print("opposed", kind, Array.ConvertAll(verdicts, both => both[1]));
        }
    }

    private void Spread(Protocol protocol)
    {
        void Count(string kind, Func<RandomStream, Swarm> simulate) =>
            Print(
                $"spread, {protocol}",
                kind,
                Trials(kind, random => PlaceboTrial.Spread(simulate(random), protocol, random))
            );

        foreach (var (kind, simulate) in Independent)
        {
            Count(kind, random => Swarm.From(simulate(random), radius: null));
        }

        foreach (var (kind, simulate) in Flocks)
        {
            Count(kind, random => simulate(protocol, random));
        }
    }

    private T[] Trials<T>(string kind, Func<RandomStream, T> trial)
    {
        var streams = new RandomStream(seed).Split(kind);
        var results = new T[trials];
        Parallel.For(0, trials, index => results[index] = trial(streams.Split(index)));
        return results;
    }
}
