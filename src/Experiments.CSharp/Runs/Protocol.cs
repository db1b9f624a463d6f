namespace GtFep.Experiments.Runs;

/// <summary>What β means in an experiment.</summary>
public enum Protocol
{
    /// <summary>As published: β sets the noise itself, with variance 1/β.</summary>
    Paper,

    /// <summary>The world sets the true precision τ, and β is the precision that the agent assumes.</summary>
    Calibrated,
}

/// <summary>The settings of an experiment that runs under both protocols.</summary>
public abstract record ProtocolSettings
{
    /// <summary>What β means; calibrated unless you say otherwise. Some defaults follow it.</summary>
    public Protocol Protocol { get; init; } = Protocol.Calibrated;

    internal bool IsPaper => Protocol == Protocol.Paper;
}

internal static class ProtocolWording
{
    public static string InWords(this Protocol protocol) => protocol.ToString().ToLowerInvariant();
}
