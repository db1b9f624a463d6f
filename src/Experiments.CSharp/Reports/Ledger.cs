using GtFep.Experiments.Commands;
using GtFep.Experiments.Studies;

namespace GtFep.Experiments.Reports;

internal enum Verdict
{
    Supported,
    NotSupported,

    /// <summary>A published number comes out again, whatever it means.</summary>
    Reproduced,
    NotReproduced,
    NoEffect,
    Inconclusive,
    NotTestable,
    Holds,
    Refuted,
}

/// <summary>A statement to be judged.</summary>
/// <param name="Place">Where the paper makes it, or <see cref="Ours"/> for a working version that GtFep sets beside one.</param>
/// <param name="Published">The paper's figure.</param>
internal sealed record Claim(string Id, string Statement, string Place, string Published)
{
    public const string Ours = "GtFep's version";
}

/// <summary>One study's answer to a claim. <paramref name="Measured"/> carries our figure and its interval.</summary>
internal sealed record LedgerRow(Claim Claim, string Measured, Verdict Verdict)
{
    public string? Details { get; init; }

    /// <summary>A theorem's computed verdict differs from the recorded one.</summary>
    public bool IsSurprise { get; init; }

    public string VerdictInWords =>
        string.Concat(
                Verdict
                    .ToString()
                    .Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")
            )
            .Trim();

    /// <summary>True for, false against, and null for neither.</summary>
    public bool? InFavour =>
        Verdict switch
        {
            Verdict.Supported or Verdict.Reproduced or Verdict.Holds => true,
            Verdict.NotSupported or Verdict.NotReproduced or Verdict.Refuted => false,
            _ => null,
        };

    /// <summary>On a published figure: reproduced if every estimate is within the tolerance, and not if an interval lies wholly outside it.</summary>
    public static Verdict Near(double published, double tolerance, params Theory.Estimate[] estimates) =>
        estimates.All(estimate => Math.Abs(estimate.Mean - published) <= tolerance) ? Verdict.Reproduced
        : estimates.Any(estimate => estimate.High < published - tolerance || estimate.Low > published + tolerance)
            ? Verdict.NotReproduced
        : Verdict.Inconclusive;

    /// <summary>On the claim that a quantity is above zero.</summary>
    public static Verdict IsPositive(Theory.Estimate estimate) => AllPositive([estimate]);

    /// <summary>On the claim that several quantities are all above zero.</summary>
    public static Verdict AllPositive(IReadOnlyList<Theory.Estimate> estimates) =>
        estimates.All(estimate => estimate.Low > 0) ? Verdict.Supported
        : estimates.Any(estimate => estimate.High < 0) ? Verdict.NotSupported
        : estimates.Any(estimate => estimate.Low == 0 && estimate.High == 0) ? Verdict.NoEffect
        : Verdict.Inconclusive;
}

internal sealed record LedgerEntry(LedgerRow Row, StudyView Study);
