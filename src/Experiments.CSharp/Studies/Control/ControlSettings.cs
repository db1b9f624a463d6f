using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

/// <summary>The settings of <see cref="Catalogue.Control"/>.</summary>
public sealed record ControlSettings : ProtocolSettings, IContestSettings
{
    private static readonly IReadOnlyList<double> WideGrid = [0.0625, 0.25, 1, 2, 4, 8, 16, 64, 256];

    /// <summary>Seeds of each controller. The sweep of fixed β gets five times as many.</summary>
    [RunsSetting]
    public int Runs { get; init; } = 30;

    /// <summary>Episodes in a run, a multiple of 10. A controller gets one reading in ten.</summary>
    [Setting("episodes in a run, a multiple of 10", Least = 2 * DrivingSchool.EpisodesPerEpoch, Most = 1_000_000)]
    public int Episodes { get; init; } = 200;

    /// <summary>The most vehicles on the road.</summary>
    [Setting("the most vehicles on the road", Least = 2, Most = 64)]
    public int Agents { get; init; } = 10;

    /// <summary>
    /// The fixed precisions to sweep: by default 0.5, 1, ... 5 under the paper protocol, and else 1/16 to 256.
    /// </summary>
    [BetasSetting]
    public IReadOnlyList<double> Betas
    {
        get => field ?? (IsPaper ? Grids.Paper : WideGrid);
        init;
    }

    /// <summary>Calibrated only: the true precision of a reading, per m².</summary>
    [TauSetting]
    public double Tau { get; init; } = 4;

    /// <inheritdoc/>
    public IReadOnlyList<Entrant> Entrants { get; init; } = [];
}
