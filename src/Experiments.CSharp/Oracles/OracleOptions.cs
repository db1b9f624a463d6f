using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Oracles;

/// <summary>How to run a user's program; a null was not given.</summary>
/// <param name="Command">A shell command.</param>
/// <param name="Timeout">Seconds to wait for each answer.</param>
/// <param name="Journal">Where to keep the answers.</param>
internal sealed record OracleOptions(string? Command, double? Timeout = null, string? Journal = null)
{
    public const int DefaultTimeout = 60;
    private const double LongestTimeout = 1e6;

    public TimeSpan Patience()
    {
        var seconds = Timeout ?? DefaultTimeout;
        if (!(seconds > 0 && seconds <= LongestTimeout))
        {
            throw new InputException(
                $"--timeout must be above 0 and at most 1,000,000 seconds, but is {Words.Number(seconds)}."
            );
        }

        return TimeSpan.FromSeconds(seconds);
    }
}
