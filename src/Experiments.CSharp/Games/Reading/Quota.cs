using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>Weights as whole numbers of units, <paramref name="PerOne"/> of which make a weight of 1.</summary>
internal sealed record WholeWeights(long[] Units, long PerOne);

/// <summary>What it takes to win a vote, as an exact fraction: a count, or a share of all the weight.</summary>
/// <param name="Text">As written; null where none was.</param>
/// <param name="Numerator">Of the count or share.</param>
/// <param name="Denominator">Of the count or share.</param>
internal sealed partial record Quota(string? Text, BigInteger Numerator, BigInteger Denominator)
{
    public const string NotAQuota =
        "is no quota. Give a count such as 51, a share such as 2/3, 0.6 or 60%, or a bound to exceed such as >50%.";

    /// <summary>Beside weights that sum to this or more, a quota below 1 is no plausible count.</summary>
    private const int LargeTotal = 10;

    public static Quota Assumed { get; } = new(null, 1, 2) { IsShare = true, IsStrict = true };

    /// <summary>The line that gives it; 0 where the file does not.</summary>
    public long Line { get; private init; }

    private bool IsShare { get; init; }

    private bool IsStrict { get; init; }

    public static Quota FromOption(string text) =>
        TryParse(text, line: 0) ?? throw new InputException($"--quota {Words.Quote(text)} {NotAQuota}");

    public static Quota? TryParse(string text, long line)
    {
        if (TableHeader.Key(text) is "majority" or "simplemajority" || text.Replace(" ", "") == "50%+1")
        {
            return Assumed with { Text = text, Line = line };
        }

        var match = Written().Match(text.Trim());
        var digits = match.Groups["number"].Value;
        var isAmbiguous = NumberText.CouldBeGrouped(Encoding.UTF8.GetBytes(digits), ',');
        if (
            isAmbiguous
            || !decimal.TryParse(
                digits.Replace(',', '.'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            )
        )
        {
            return null;
        }

        var whole = number.ToString(CultureInfo.InvariantCulture).Replace(".", "");
        var divisor = match.Groups["percent"].Success ? "100" : match.Groups["divisor"].Value;
        var denominator = BigInteger.Pow(10, number.Scale) * (divisor.Length > 0 ? Parse(divisor) : 1);
        return new Quota(text, Parse(whole), denominator)
        {
            Line = line,
            IsShare = divisor.Length > 0,
            IsStrict = match.Groups["strict"].Success,
        };
    }

    public bool Agrees(Quota other) =>
        Numerator * other.Denominator == other.Numerator * Denominator && IsStrict == other.IsStrict;

    /// <summary>The fewest units that win. Unless the file gives a plain count, it says how it was read.</summary>
    public long WeightNeeded(string file, WholeWeights weights, IProgress<Notice>? notices)
    {
        var total = weights.Units.Sum();
        var countIsImplausible = weights.PerOne == 1 || total / weights.PerOne >= LargeTotal;
        var isShare = IsShare || (Numerator < Denominator && countIsImplausible);
        var (floor, remainder) = BigInteger.DivRem(Numerator * (isShare ? total : weights.PerOne), Denominator);
        var needed = IsStrict || remainder > 0 ? floor + 1 : floor;
        string Shown(long units) => ((decimal)units / weights.PerOne).ToString(CultureInfo.InvariantCulture);
        if (needed <= 0 || needed > total)
        {
            var complaint =
                $"the quota {Text ?? "of a majority"} must be above 0 and at most the total weight, "
                + $"{Shown(total)}. Check both.";
            throw Line > 0 ? InputException.At(file, Line, complaint) : InputException.In(file, complaint);
        }

        var rule = $"a coalition wins with at least {Shown((long)needed)} of {Shown(total)}.";
        var tie = 2 * needed == total ? " Exactly half wins; for a strict majority, give --quota majority." : "";
        var isPlainCount = !isShare && !IsStrict && Line > 0 && (Numerator >= Denominator || total <= weights.PerOne);
        if (Text is null)
        {
            notices.Warn($"{file}: no quota is given, so a simple majority is assumed: {rule} --quota sets another.");
        }
        else if (!isPlainCount)
        {
            var kind = isShare ? "a share of all the weight" : "a count";
            notices.Warn($"{file}: the quota {Words.Quote(Text)} is read as {kind}: {rule}{tie}");
        }

        return (long)needed;
    }

    private static BigInteger Parse(string digits) => BigInteger.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(>=|≥|at least|(?<strict>>|more than))?\s*(?<number>-?[0-9.,]+(e[-+]?[0-9]+)?)"
            + @"\s*((?<percent>%)|/\s*(?<divisor>[1-9][0-9]{0,17}))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Written();
}
