using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Oracles;

/// <summary>
/// The values of a noisy program, as means of seeded readings. A program may draw for each coalition of a request in
/// turn, so a reading depends on the whole request. Requests therefore follow from the analysis alone, never from
/// timing, workers or the journal, and a saved answer serves only the very same request.
/// </summary>
internal sealed class RepeatedAnswers
{
    private readonly OracleSession session;
    private readonly IReadOnlyList<string> names;
    private readonly int repeats;
    private readonly int batchSize;
    private readonly RandomStream random;
    private readonly Dictionary<(string Batch, int Seed), double[]> saved = [];
    private readonly Dictionary<Coalition, double[]> readings = [];
    private long answered;

    /// <summary>Takes in the answers of earlier runs.</summary>
    public RepeatedAnswers(OracleSession session, IReadOnlyList<string> names, int repeats, int batchSize, ulong seed)
    {
        this.session = session;
        this.names = names;
        this.repeats = repeats;
        this.batchSize = batchSize;
        random = new RandomStream(seed).Split("repeats");
        foreach (var answers in session.Saved<Answers>())
        {
            saved[(answers.Batch, answers.Seed)] = answers.Values;
        }

        if (saved.Count > 0)
        {
            session.SayResuming(Words.Count(saved.Values.Sum(values => values.Length), "answer"));
        }
    }

    /// <summary>In the order of the repeats; none for a coalition that has not been evaluated.</summary>
    public double[] ReadingsOf(Coalition coalition) => readings.GetValueOrDefault(coalition, []);

    public double[] Evaluate(Coalition[] coalitions)
    {
        var fresh = coalitions.Where(coalition => !readings.ContainsKey(coalition)).Distinct().ToArray();
        AskingOptions.RequireFewReadings(repeats, readings.Count + fresh.Length);
        foreach (var coalition in fresh)
        {
            readings[coalition] = new double[repeats];
        }

        var missing = new List<Request>();
        foreach (var request in fresh.Chunk(batchSize).SelectMany(RequestsFor))
        {
            if (saved.Remove((request.Batch, request.Seed), out var values))
            {
                Remember(request, values);
            }
            else
            {
                missing.Add(request);
            }
        }

        session.Share([.. missing], _ => 1, (_, requests, ask) => Ask(requests[0], ask));
        return Array.ConvertAll(coalitions, coalition => Mean(readings[coalition]));
    }

    /// <summary>Taken about the first reading, so that equal readings give exactly their value.</summary>
    private static double Mean(double[] values) => values[0] + values.Average(value => value - values[0]);

    /// <summary>The seeds are distinct, and those of fewer repeats are the first of them.</summary>
    private IEnumerable<Request> RequestsFor(Coalition[] coalitions)
    {
        var batch = string.Join(',', coalitions.Select(CoalitionText.ToBits).Select(Convert.ToBase64String));
        var seeds = random.Split(batch);
        var used = new HashSet<int>();
        while (used.Count < repeats)
        {
            var seed = seeds.NextInt(int.MaxValue);
            if (used.Add(seed))
            {
                yield return new Request(coalitions, batch, Repeat: used.Count - 1, seed);
            }
        }
    }

    private void Ask(Request request, Asker ask)
    {
        var values = ask(CoalitionText.Question(names, request.Coalitions, request.Seed));
        session.Save(new Answers(request.Batch, request.Seed, values));
        session.Notices.Advance($"{Words.Count(Remember(request, values), "reading")} taken.");
    }

    /// <summary>Returns the number of readings so far. Workers need no lock, as each fills places of its own.</summary>
    private long Remember(Request request, double[] values)
    {
        foreach (var (coalition, value) in request.Coalitions.Zip(values))
        {
            readings[coalition][request.Repeat] = value;
        }

        return Interlocked.Add(ref answered, values.Length);
    }

    private readonly record struct Request(Coalition[] Coalitions, string Batch, int Repeat, int Seed);

    /// <summary>One journal entry. The batch is its coalitions' bits in Base64, with commas between.</summary>
    private sealed record Answers(string Batch, int Seed, double[] Values);
}
