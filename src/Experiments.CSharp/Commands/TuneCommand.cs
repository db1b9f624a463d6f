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
        var settings = CheckedSettings();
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
        using var claim = Out is null ? null : FolderClaim.Open(Out, identity, TuneReport.Files);
        using var session = new OracleSession(Oracle, claim?.Folder, settings, Terminal.Notices);
        var result = new Tuning(session, settings).Run(epochs);
        WarnOfBounds(result, settings);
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

    private static void WarnOfBounds(TuneResult result, TuneSettings settings)
    {
        if (settings.Lowest == settings.Highest)
        {
            return;
        }

        foreach (
            var agent in result.Agents.Where(agent =>
                agent.Lowest <= settings.Lowest || agent.Highest >= settings.Highest
            )
        )
        {
            Terminal.Notices.Warn(
                $"{Words.Quote(agent.Player)} reached an end of the range late in the run, "
                    + "so its best β may lie beyond. Widen --min or --max."
            );
        }
    }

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
        return new TuneSettings(players, controller, range.Initial, range.Lowest, range.Highest, Seed);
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
