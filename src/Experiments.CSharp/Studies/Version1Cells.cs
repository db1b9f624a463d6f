using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The migration of format version 1, whose cells held named arrays, to each experiment's record.</summary>
internal static class Version1Cells
{
    public static SweepCell Sweep(Version1Cell cell) =>
        new(cell["credit"], cell["error"], Sample: (int)cell["sample"][0], Players: (int)cell["sample"][1]);

    public static TrackCell Track(Version1Cell cell)
    {
        var scenarios = new OrderedDictionary<string, ContestRun>();
        foreach (var scenario in TrackScenario.All)
        {
            if (Contest(cell, $"{scenario.Name}:") is { } contest)
            {
                scenarios[scenario.Name] = contest;
            }
        }

        return new TrackCell(scenarios, Contest(cell, "ten agents:"));
    }

    public static AdaptCell Adapt(Version1Cell cell) => new(Contest(cell, "steady:"), Contest(cell, "changing:"));

    public static ContestRun OnlyContest(Version1Cell cell) => Contest(cell, "")!;

    public static CreditCell Credit(Version1Cell cell)
    {
        if (cell.Optional("network") is [var mask, var direct, var miss, var low, var high, var explained])
        {
            return new CreditCell(
                Network: new NetworkFit((ulong)mask, direct, new Estimate(miss, low, high), explained)
            );
        }

        var methods = Names(cell, "", "/error")
            .Select(name => new MethodRun(name, cell[$"{name}/error"], cell[$"{name}/miss"][0]));
        return new CreditCell(new MethodComparison((int)cell["players"][0], [.. methods]), Pairs(cell));
    }

    public static ControlCell Control(Version1Cell cell)
    {
        var sweep = Contest(cell, "sweep:")!;
        if (cell.Optional("traffic") is not [var vehicles, var seconds, var distance])
        {
            return new ControlCell(sweep, Trial: null);
        }

        BlindScore Blind(string policy) => new(Reward: cell[policy][0], Collisions: cell[policy][1]);
        var trial = new ControlTrial(
            Contest(cell, "main:")!,
            Contest(cell, "bad start:"),
            Blind("random actions"),
            Blind("coasting"),
            new TrafficFacts((int)vehicles, seconds, distance),
            cell.Optional("frames")
        );
        return new ControlCell(sweep, trial);
    }

    public static FlockCell Flock(Version1Cell cell) =>
        new(cell["order"][0], cell.Optional("shares"), cell.Optional("frames"));

    public static SwarmCell Swarm(Version1Cell cell)
    {
        if (cell.Optional("recovery") is [var known, var guessed])
        {
            var flock = new PlantedFlock(
                cell["planted"],
                Estimates(cell["found"]),
                known,
                guessed,
                cell["artefact"][0]
            );
            return new SwarmCell(Planted: flock);
        }

        var individuals = cell.Text.Values.Zip(Estimates(cell["individuals"]), IndividualPrecision.Of);
        var periods = cell["over time"].Chunk(3).Select(row => new PeriodSpread((int)row[0], row[1], row[2]));
        return new SwarmCell(Recorded: new RecordedGroup([.. individuals], [.. periods], cell["radius"][0]));
    }

    public static TheoremCell Theorem(Version1Cell cell) =>
        new(
            cell.Text["id"],
            cell.Text["statement"],
            cell.Text["assumptions"],
            cell.Text["place"],
            cell.Text["evidence"],
            cell.Text["counterexample"],
            Holds: cell["holds"][0] == 1,
            AsRecorded: cell["asRecorded"][0] == 1
        );

    private static ContestRun? Contest(Version1Cell cell, string scenario)
    {
        ContenderRun Contender(string name)
        {
            var key = scenario + name;
            return new(
                name,
                cell[$"{key}/score"],
                cell[$"{key}/beta"],
                cell[$"{key}/final"],
                cell.Optional($"{key}/extra")
            );
        }

        return cell.Optional($"{scenario}epochs") is { } epochs
            ? new ContestRun(
                [.. epochs.Select(end => (int)end)],
                [.. Names(cell, scenario, "/score").Select(Contender)]
            )
            : null;
    }

    private static PairSample? Pairs(Version1Cell cell)
    {
        var kinds = Names(cell, "pairs/", "")
            .Select(kind => new KindDividend(kind, cell[$"pairs/{kind}"][0], (int)cell[$"pairs/{kind}"][1]))
            .ToArray();
        if (cell.Optional("prior") is not [var correlation, var reach])
        {
            return kinds.Length == 0 ? null : new PairSample(kinds, Map: null);
        }

        var links = cell["pair map"].Chunk(5).Select(row => new PairLink(row[..4], Dividend: row[4]));
        return new PairSample(kinds, new PairMap(correlation, reach, [.. links]));
    }

    /// <summary>The middle of each key that has this beginning and this end.</summary>
    private static IEnumerable<string> Names(Version1Cell cell, string start, string end) =>
        cell
            .Numbers.Keys.Where(key => key.StartsWith(start, StringComparison.Ordinal))
            .Where(key => key.EndsWith(end, StringComparison.Ordinal))
            .Select(key => key[start.Length..^end.Length]);

    private static Estimate[] Estimates(double[] flat) =>
        [.. flat.Chunk(3).Select(row => new Estimate(row[0], row[1], row[2]))];
}
