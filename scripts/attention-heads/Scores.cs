using GtFep.Theory;

namespace AttentionHeads;

/// <summary>A score for each seed and each scoring sentence.</summary>
internal sealed record Scores(double[][] BySeed)
{
    private double[] BySentence =>
        [.. Enumerable.Range(0, BySeed[0].Length).Select(sentence => BySeed.Average(row => row[sentence]))];

    /// <summary>The mean with a 95% interval, which joins Student's margins over sentences and over seeds.</summary>
    public Estimate Mean()
    {
        var overSentences = Statistics.Mean(BySentence);
        if (BySeed.Length == 1)
        {
            return overSentences;
        }

        var overSeeds = Statistics.Mean([.. BySeed.Select(row => row.Average())]);
        var mean = overSentences.Mean;
        var margin = double.Hypot(overSentences.High - mean, overSeeds.High - mean);
        return new Estimate(mean, mean - margin, mean + margin);
    }

    /// <summary>The differences, sentence by sentence, from a method that does not sample.</summary>
    public Scores Minus(Scores other) =>
        new([.. BySeed.Select(row => row.Zip(other.BySeed.Single(), (own, theirs) => own - theirs).ToArray())]);
}
