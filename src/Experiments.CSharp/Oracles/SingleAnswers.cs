using System.Diagnostics;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Oracles;

/// <summary>
/// The values of a program that is taken as free of noise. No coalition is asked twice, even across runs.
/// </summary>
internal sealed class SingleAnswers
{
    private readonly OracleSession session;
    private readonly IReadOnlyList<string> names;
    private readonly BatchSize[] batches;
    private readonly Dictionary<Coalition, double> known = [];
    private readonly Lock remembering = new();

    /// <summary>Takes in the answers of earlier runs.</summary>
    public SingleAnswers(OracleSession session, IReadOnlyList<string> names, int largestBatch)
    {
        this.session = session;
        this.names = names;
        batches =
        [
            .. Enumerable
                .Range(0, session.Workers.Count)
                .Select(_ => new BatchSize(largestBatch, session.Workers.Patience)),
        ];
        foreach (var answers in session.Saved<Answers>())
        {
            Remember(answers.Coalitions.Select(CoalitionText.FromBits), answers.Values);
        }

        if (known.Count > 0)
        {
            session.SayResuming(Words.Count(known.Count, "answer"));
        }
    }

    public double[] Evaluate(Coalition[] coalitions)
    {
        var missing = coalitions.Where(coalition => !known.ContainsKey(coalition)).Distinct().ToArray();
        var evenShare = (missing.Length + batches.Length - 1) / batches.Length;
        session.Share(missing, worker => Math.Min(batches[worker].Next, evenShare), Ask);
        return Array.ConvertAll(coalitions, coalition => known[coalition]);
    }

    private void Ask(int worker, Coalition[] coalitions, Asker ask)
    {
        var start = Stopwatch.GetTimestamp();
        var values = ask(CoalitionText.Question(names, coalitions));
        batches[worker].Observe(coalitions.Length, Stopwatch.GetElapsedTime(start));
        session.Save(new Answers(Array.ConvertAll(coalitions, CoalitionText.ToBits), values));
        lock (remembering)
        {
            Remember(coalitions, values);
            session.Notices.Advance($"{Words.Count(known.Count, "coalition")} evaluated.");
        }
    }

    private void Remember(IEnumerable<Coalition> coalitions, double[] values)
    {
        foreach (var (coalition, value) in coalitions.Zip(values))
        {
            known[coalition] = value;
        }
    }

    /// <summary>One journal entry.</summary>
    private sealed record Answers(byte[][] Coalitions, double[] Values);
}
