namespace GtFep.Experiments.Oracles;

/// <summary>The user's program failed or broke the protocol. The message holds its last output.</summary>
internal sealed class OracleException(string message) : Exception(message);
