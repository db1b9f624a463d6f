using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>What a column's name suggests. Its cells have the last word.</summary>
internal static partial class ColumnNames
{
    private const string Repeat = "seed|run|fold|trial|rep|repeat|repetition|replicate|replication|replica";

    /// <summary>Tells one repeat of a run from another: "seed", "random_state", "Run ID".</summary>
    public static bool IsSeed(string name) => Seed().IsMatch(Spaced(name));

    /// <summary>Identifies or describes a row, and is never its score.</summary>
    public static bool IsLabel(string name) => Label().IsMatch(Spaced(name));

    /// <summary>"acc_std" is, but "acc ± std" and "mean (sd)" hold the score too.</summary>
    public static bool IsSpread(string name) =>
        Spread().IsMatch(Spaced(name)) && name.IndexOf('±') <= 0 && !IsMean(name);

    /// <summary>A setting or an expense, which is the score only where nothing else could be.</summary>
    public static bool IsIncidental(string name) => Incidental().IsMatch(Spaced(name));

    public static bool IsMean(string name) => Mean().IsMatch(Spaced(name));

    /// <summary>A score that may well be all 0 and 1.</summary>
    public static bool IsOutcome(string name) => Outcome().IsMatch(Spaced(name));

    public static bool IsCost(string name) => Cost().IsMatch(Spaced(name));

    public static bool IsLoss(string name) => name.Contains('↓') || Loss().IsMatch(Spaced(name));

    public static bool IsRemoval(string name) => Removal().IsMatch(Spaced(name));

    public static bool IsCoalition(string name) =>
        IsAmong(name, GameHeader.CoalitionKeys) || IsJourney(name) || Coalitions().IsMatch(Spaced(name));

    /// <summary>Holds the channels that a customer met.</summary>
    public static bool IsJourney(string name) => Journey().IsMatch(Spaced(name));

    public static bool IsConversions(string name) => Conversions().IsMatch(Spaced(name));

    /// <summary>Counts or money, which add up over customers.</summary>
    public static bool IsTakings(string name) => Takings().IsMatch(Spaced(name)) && !IsRate(name);

    public static bool IsRate(string name) => Rate().IsMatch(Spaced(name));

    public static bool IsWeight(string name) => IsAmong(name, GameHeader.WeightKeys) || Weight().IsMatch(Spaced(name));

    public static bool IsAmong(string name, string[] keys) => keys.Contains(TableHeader.Key(name));

    /// <summary>For one of a column per seed, such as "acc_seed2", the rest of its name; otherwise null.</summary>
    public static string? StemOfRepeat(string name)
    {
        var spaced = Spaced(name);
        return NumberedRepeat().IsMatch(spaced) ? TableHeader.Key(NumberedRepeat().Replace(spaced, "")) : null;
    }

    /// <summary>Lower-case words with one blank between them: "valLoss_2" is "val loss 2".</summary>
    private static string Spaced(string name) => WordBreak().Replace(name, " ").Trim().ToLowerInvariant();

    [GeneratedRegex(@"[^\p{L}\d]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)")]
    private static partial Regex WordBreak();

    [GeneratedRegex(
        $@"^((\w+ )?seed|(cv |k )?({Repeat})s?|random state|iteration)( ?(id|no|nr|num|number|idx|index))?$"
    )]
    private static partial Regex Seed();

    [GeneratedRegex($@"\b({Repeat}|split) \d+\b|^([sr] )?\d+$")]
    private static partial Regex NumberedRepeat();

    [GeneratedRegex(
        @"^(|no|nr|row|idx|index|unnamed \d+|exp|experiment|config|variant|size|year|rank|job)$"
            + @"|\b(id|name|notes?|comments?|remarks?|description|date|timestamp|commit|status)$"
    )]
    private static partial Regex Label();

    [GeneratedRegex(@"\b(std|stdev|stddev|sd|se|sem|stderr|ci|var|variance|deviation|standard error|delta|diff)\b")]
    private static partial Regex Spread();

    [GeneratedRegex(
        @"\b(time|runtime|duration|seconds|secs?|minutes|hours|params|parameters|[gm]?flops|memory|epochs?|steps?"
            + @"|lr|learning rate|batch|null)\b|^(n|num)\b"
    )]
    private static partial Regex Incidental();

    [GeneratedRegex(@"\b(mean|avg|average|median)\b")]
    private static partial Regex Mean();

    [GeneratedRegex(
        @"^(wins?|winning|success|pass|passed|passes|correct|outcome|result|score|y|converted|conversions?)$"
    )]
    private static partial Regex Outcome();

    [GeneratedRegex(@"\b(costs?|expenses?)\b|^c s$")]
    private static partial Regex Cost();

    [GeneratedRegex(@"\b(loss|error|err|r?mse|mae|perplexity|ppl|wer|fid|nll)\b")]
    private static partial Regex Loss();

    [GeneratedRegex(@"^(no|w o|wo|without|disabled?|removed?|ablated?) \w")]
    private static partial Regex Removal();

    [GeneratedRegex(@"^(s|set|subsets|group|combination|combo|features|feature set|components|modules|agents|mask)$")]
    private static partial Regex Coalitions();

    [GeneratedRegex(@"\b(paths?|journeys?|channels?|touchpoints?)\b")]
    private static partial Regex Journey();

    [GeneratedRegex(@"^(total |n |num )?(conversions?|conv|converted)$")]
    private static partial Regex Conversions();

    [GeneratedRegex(@"\b(conversions?|orders|sales|purchases|sign ?ups|leads|revenue|count|users|customers|total)\b")]
    private static partial Regex Takings();

    [GeneratedRegex(@"\b(rate|ratio|probability|cvr)\b")]
    private static partial Regex Rate();

    [GeneratedRegex(@"\b(seats|votes|shares|mandates|electors|stake|ownership)\b|^(share|voting weight)$")]
    private static partial Regex Weight();
}
