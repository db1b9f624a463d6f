using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

/// <summary>Which studies <c>reproduce</c> runs, and how it reduces them unless it is asked for full size.</summary>
internal sealed class Reproduction(IReadOnlyList<Recording> recordings, bool full)
{
    private static readonly Protocol[] Protocols = [Protocol.Paper, Protocol.Calibrated];

    public IReadOnlyList<Study> Studies()
    {
        if (recordings.Count == 0)
        {
            throw new InputException("The experiments need at least one recording, loaded or simulated.");
        }

        return
        [
            .. recordings.SelectMany(Sweeps),
            Catalogue.Track.Study(full ? new TrackSettings() : new TrackSettings { Thinning = 16 }),
            .. OnEach(recordings, Adapt),
            .. OnEach(recordings, Sensitivity),
            .. OnEach(recordings, Credit),
            .. OnEach(recordings, Control),
            .. Flocks(),
            .. Protocols.Select(FlockAdapt),
            // Simulated traffic is no group whose precisions anyone would want to know.
            .. OnEach(recordings.Where(recording => !recording.Tracks.Summary.Simulated).DefaultIfEmpty(), Swarm),
        ];
    }

    private static IEnumerable<Study> OnEach(IEnumerable<Recording?> data, Func<Protocol, Recording?, Study> study) =>
        data.SelectMany(recording => Protocols.Select(protocol => study(protocol, recording)));

    private static Study[] Sweeps(Recording recording) =>
        [
            Catalogue.Sweep.Study(new SweepSettings { Protocol = Protocol.Paper }, recording),
            Catalogue.Sweep.Study(new SweepSettings { Tau = null, Sight = Sight.Shared }, recording),
        ];

    private Study Sensitivity(Protocol protocol, Recording? recording)
    {
        var settings = new SensitivitySettings
        {
            Protocol = protocol,
            Tau = null,
            Sight = Sight.Shared,
        };
        return Catalogue.Sensitivity.Study(
            full ? settings : settings with { Runs = settings.IsPaper ? 100 : 8 },
            recording
        );
    }

    private Study Adapt(Protocol protocol, Recording? recording)
    {
        var settings = new AdaptSettings
        {
            Protocol = protocol,
            Tau = null,
            Sight = Sight.Shared,
        };
        return Catalogue.Adapt.Study(full ? settings : settings with { Runs = 8, Epochs = 200 }, recording);
    }

    private Study Credit(Protocol protocol, Recording? recording)
    {
        var settings = new CreditSettings
        {
            Protocol = protocol,
            Tau = null,
            Sight = Sight.Shared,
        };
        var reduced = settings.IsPaper
            ? settings with
            {
                Runs = 24,
                NetworkAgents = 3,
            }
            : settings with
            {
                Runs = 30,
                NetworkAgents = 0,
            };
        return Catalogue.Credit.Study(full ? settings : reduced, recording);
    }

    private Study Control(Protocol protocol, Recording? recording)
    {
        var settings = new ControlSettings { Protocol = protocol };
        return Catalogue.Control.Study(full ? settings : settings with { Runs = settings.IsPaper ? 5 : 12 }, recording);
    }

    private IEnumerable<Study> Flocks()
    {
        // Only the paper's curve is flat enough at its top to need many runs. Blending answers no claim.
        FlockSweepSettings[] reduced =
        [
            new()
            {
                Protocol = Protocol.Paper,
                Runs = 150,
                DeviantRuns = 8,
            },
            new()
            {
                Protocol = Protocol.Paper,
                Blend = true,
                Runs = 12,
                DeviantRuns = 3,
            },
            new() { Protocol = Protocol.Calibrated, Runs = 12 },
        ];
        FlockSweepSettings[] whole =
        [
            new() { Protocol = Protocol.Paper, Runs = 1000 },
            new() { Protocol = Protocol.Paper, Blend = true },
            new() { Protocol = Protocol.Calibrated },
        ];
        return (full ? whole : reduced).Select(settings => Catalogue.Flock.Study(settings));
    }

    private Study FlockAdapt(Protocol protocol)
    {
        var settings = new FlockAdaptSettings { Protocol = protocol };
        // Of the scouts, only the shared one answers a claim. It lies near its margin, where four runs would mislead.
        var reduced = settings with { Runs = 4, SharedRuns = settings.IsPaper ? 0 : 10, OnlySharedScout = true };
        return Catalogue.FlockAdapt.Study(full ? settings : reduced);
    }

    private Study Swarm(Protocol protocol, Recording? recording)
    {
        var settings = new SwarmSettings { Protocol = protocol };
        return Catalogue.Swarm.Study(full ? settings : settings with { Runs = 3 }, recording);
    }
}
