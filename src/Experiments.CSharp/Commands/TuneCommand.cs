using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Experiments.Oracles;
using GtFep.Experiments.Reports;
using GtFep.Theory;

namespace GtFep.Experiments.Commands;

/// <summary><c>gtfep tune</c>, with its options as given; a null was not given.</summary>
internal sealed record TuneCommand(
    OracleOptions Oracle,
    string[]? Players,
    string? Controller,
    bool Shared,
    bool TeamReward,
    int? Epochs,
    double? Start,
    double? Min,
    double? Max,
    ulong Seed,
    string? Out,
    bool Json
)
{
    public const int DefaultEpochs = 200;
    private const int MaxReadings = 1_000_000;
    private const string Scout = "scout";
    private const string FormerDefault = "tracker";

    /// <summary>With fewer, a team that takes turns does not get far.</summary>
    private const int EpochsPerTeammate = 20;

    /// <summary>More scouts than this may need over a gigabyte.</summary>
    private const int ManyScouts = 2500;

    public static void Print(TuneResult result, bool json)
    {
        if (json)
        {
            Terminal.PrintJson(result);
        }
        else
        {
            Terminal.Print(result.Summary(), [result.AgentTable()]);
        }
    }

    /// <param name="words">The command line after "tune", which the report quotes.</param>
    public void Run(IEnumerable<string> words)
    {
        var settings = WithJournalsController(CheckedSettings());
        var epochs = CheckedEpochs(settings.Players.Count);
        var identity = AnalysisIdentity.Of(
            TuneResult.Kind,
            new
            {
                Oracle = Oracle.Command,
                Tuning = settings,
                Epochs = epochs,
            }
        );
        using var claim = Out is null ? null : FolderClaim.Open(Out, identity, TuneReport.Files, Terminal.Notices);
        using var session = new OracleSession(Oracle, claim?.Folder, settings, Terminal.Notices);
        WarnOfSize(settings, epochs);
        var result = new Tuning(session, settings).Run(epochs);
        WarnOfFindings(result, settings);
        if (claim is not null)
        {
            var details = new TuneDetails($"gtfep tune {Shell.Line(words)}");
            SavedAnalysis.Of(identity, result, details).Save(claim.Folder);
            TuneReport.Write(result, details, claim.Folder);
            ReportCommand.SayWhere(claim.Folder);
        }

        Print(result, Json);
        session.Complete();
    }

    private static void WarnOfSize(TuneSettings settings, int epochs)
    {
        var agents = settings.Players.Count;
        if (settings.Mode == TuneMode.TeamReward && epochs < EpochsPerTeammate * agents)
        {
            Terminal.Notices.Warn(
                $"agents take turns under --team-reward, so {Words.Count(agents)} need at least "
                    + $"{Words.Count(EpochsPerTeammate * agents, "epoch")}. Raise --epochs, or use --shared."
            );
        }

        if (settings is { Mode: TuneMode.OwnCredit, Controller: Scout } && agents > ManyScouts)
        {
            Terminal.Notices.Warn(
                $"{Words.Count(agents, "scout")} need up to 400 kB of memory each. "
                    + "--shared and --controller tracker need far less."
            );
        }
    }

    private static void WarnOfFindings(TuneResult result, TuneSettings settings)
    {
        if (settings.Lowest == settings.Highest)
        {
            return;
        }

        var isShared = settings.Mode == TuneMode.Shared;
        foreach (var agent in result.Agents.Take(isShared ? 1 : result.Agents.Count))
        {
            if (Doubt(agent, settings) is { } doubt)
            {
                Terminal.Notices.Warn($"{(isShared ? "the team" : Words.Quote(agent.Player))} {doubt}");
            }
        }
    }

    private static string? Doubt(TunedAgent agent, TuneSettings settings) =>
        agent.Learned?.Finding switch
        {
            PeakFinding.NoPreference => "shows no preference for any β so far, so its final β means little.",
            PeakFinding.AtLowest => "may do best at the lower end of the range, or beyond it. Widen --min.",
            PeakFinding.AtHighest => "may do best at the upper end of the range, or beyond it. Widen --max.",
            null when agent.Lowest <= settings.Lowest || agent.Highest >= settings.Highest =>
                "reached an end of the range late in the run, so its best β may lie beyond. Widen --min or --max.",
            _ => null,
        };

    private int CheckedEpochs(int agents)
    {
        var epochs = Epochs ?? DefaultEpochs;
        var most = MaxReadings / agents;
        if (epochs < 1 || epochs > most)
        {
            throw new InputException(
                $"--epochs must be from 1 to {Words.Count(most)} for {Words.Count(agents, "agent")}, but is {epochs}."
            );
        }

        return epochs;
    }

    private TuneSettings CheckedSettings()
    {
        var range = CheckedRange();
        var known = Controllers.Names();
        var controller = Controller?.ToLowerInvariant() ?? known[0];
        if (!known.Contains(controller))
        {
            throw new InputException(
                $"--controller {Words.Quote(controller)} is not known. Use one of: {string.Join(", ", known)}."
            );
        }

        var players = Players is null ? Roster.Numbered(1) : Roster.FromOption(Players);
        return new TuneSettings(players, controller, range.Initial, range.Lowest, range.Highest, Seed)
        {
            Mode = CheckedMode(controller),
        };
    }

    private TuneMode CheckedMode(string controller)
    {
        if (Shared && TeamReward)
        {
            throw new InputException("--shared sets one β for all, and --team-reward one for each. Give only one.");
        }

        if (TeamReward && controller != Scout)
        {
            throw new InputException(
                $"--team-reward needs the controller '{Scout}', but --controller is {Words.Quote(controller)}."
            );
        }

        var ofTeam = Shared ? TuneMode.Shared : TuneMode.TeamReward;
        return Shared || TeamReward ? ofTeam : TuneMode.OwnCredit;
    }

    /// <summary>Without --controller, a journal goes on with the controller that wrote it.</summary>
    private TuneSettings WithJournalsController(TuneSettings settings)
    {
        if (Controller is not null)
        {
            return settings;
        }

        // A journal that nobody named may be left from another command, unless this same command could have written it.
        string[] writers =
            Oracle.Journal is null && Out is null ? [settings.Controller, FormerDefault] : Controllers.Names();
        var begun = writers
            .Select(name => settings with { Controller = name })
            .FirstOrDefault(candidate => OracleSession.IsBegun(Oracle, Out, candidate));
        if (begun is not null && begun.Controller != settings.Controller)
        {
            Terminal.Notices.Say($"The journal was written by the controller '{begun.Controller}', which carries on.");
        }

        return begun ?? settings;
    }

    private PrecisionRange CheckedRange()
    {
        var lowest = Min ?? PrecisionRange.Default.Lowest;
        var highest = Max ?? PrecisionRange.Default.Highest;
        var start = Start ?? Math.Min(Math.Max(PrecisionRange.Default.Initial, lowest), highest);
        if (!(lowest >= 1e-100 && lowest <= start && start <= highest && highest <= 1e100))
        {
            var givenStart = Start is null ? "" : $", --start is {Words.Number(start)}";
            throw new InputException(
                "precisions need 1e-100 ≤ --min ≤ --start ≤ --max ≤ 1e100, "
                    + $"but --min is {Words.Number(lowest)}{givenStart} and --max is {Words.Number(highest)}."
            );
        }

        return new PrecisionRange(start, lowest, highest);
    }
}
