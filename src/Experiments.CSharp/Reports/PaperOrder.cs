using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Reports;

/// <summary>The order in which a reader of the paper meets the experiments' claims, and then our versions.</summary>
internal static class PaperOrder
{
    private static readonly string[] Papers =
    [
        "credit-inverted-u",
        "credit-vertex",
        "dividend-sign-change",
        "apc-overhead",
        "apc-comparable",
        "apc-beats-low",
        "apc-final-beta",
        "control-optimum",
        "control-apc-comparable",
        "control-apc-beats",
        "optimum-moves",
        "apc-non-stationary",
        "flock-inverted-u",
        "flock-vertex",
        "flock-own-peaks",
        "flock-apc-comparable",
        "flock-apc-beta",
        "harsanyi-best",
        "harsanyi-faster",
        "pairwise-best",
        "harsanyi-steady",
        "dividend-aligned",
        "dividend-opposed",
        "value-network",
        "swarm-spread",
        "sensitivity-error",
        "sensitivity-robust",
    ];

    private static readonly string[] Ours =
    [
        "credit-calibrated-peak",
        "credit-peak-at-tau",
        "credit-peak-placebo",
        "credit-team-fall",
        "apc-finds-peak",
        "scout-finds-peak",
        "tracker-finds-peak",
        "scout-other-curves",
        "tracker-other-curves",
        "scout-comparable",
        "tracker-comparable",
        "scout-non-stationary",
        "tracker-non-stationary",
        "control-learns",
        "control-calibrated-peak",
        "control-peak-at-tau",
        "control-scout-comparable",
        "control-tracker-comparable",
        "flock-calibrated-peak",
        "flock-scout-comparable",
        "flock-tracker-comparable",
        "swarm-recovers",
    ];

    private static readonly string[] Ids = [.. Ours, .. Papers];

    /// <summary>
    /// A calibrated twin takes its original's place. Ids that are not listed come last and keep their order, which
    /// for the theorems is the paper's already.
    /// </summary>
    public static int PlaceOf(Answer answer) =>
        Array.IndexOf(Ids, answer.Claim.TestId) is var place and >= 0 ? place : Ids.Length;
}
