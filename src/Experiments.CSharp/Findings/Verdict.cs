using System.Text.Json;

namespace GtFep.Experiments.Findings;

/// <summary>What a study says of a claim.</summary>
public enum Verdict
{
    /// <summary>The statement passed its test.</summary>
    Supported,

    /// <summary>The test shows otherwise.</summary>
    NotSupported,

    /// <summary>A published number comes out again, whatever it means.</summary>
    Reproduced,

    /// <summary>A published number does not come out again.</summary>
    NotReproduced,

    /// <summary>The thing that was varied changes nothing.</summary>
    NoEffect,

    /// <summary>The runs cannot tell.</summary>
    Inconclusive,

    /// <summary>The protocol or the recording lacks what the statement is about.</summary>
    NotTestable,

    /// <summary>No counterexample to a theorem was found.</summary>
    Holds,

    /// <summary>A theorem has a counterexample.</summary>
    Refuted,
}

internal static class VerdictWording
{
    public static string InWords(this Verdict verdict) =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(verdict.ToString()).Replace('-', ' ');

    /// <summary>True for, false against, and null for neither.</summary>
    public static bool? InFavour(this Verdict verdict) =>
        verdict switch
        {
            Verdict.Supported or Verdict.Reproduced or Verdict.Holds => true,
            Verdict.NotSupported or Verdict.NotReproduced or Verdict.Refuted => false,
            _ => null,
        };
}
