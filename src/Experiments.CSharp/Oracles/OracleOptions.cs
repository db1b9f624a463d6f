using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;

namespace GtFep.Experiments.Oracles;

/// <summary>How to run a user's program; a null was not given.</summary>
/// <param name="Command">A shell command.</param>
/// <param name="Timeout">Seconds to wait for each answer.</param>
/// <param name="Journal">Where to keep the answers.</param>
internal sealed record OracleOptions(string? Command, double? Timeout = null, string? Journal = null)
{
    public const int DefaultTimeout = 60;

    public TimeSpan Patience() =>
        (Timeout ?? DefaultTimeout) is > 0 and <= 1e6 and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new InputException(
                $"--timeout must be above 0 and at most 1,000,000 seconds, but is {Words.Number(Timeout ?? 0)}."
            );
}
