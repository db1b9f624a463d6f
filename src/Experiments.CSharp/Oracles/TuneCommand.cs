using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Oracles;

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

    /// <param name="words">The command line after "tune", which the report quotes.</param>
    public void Run(IEnumerable<string> words)
    {
        var settings = Settings();
        var epochs = Epochs ?? DefaultEpochs;
        if (epochs < 1 || epochs > MaxReadings / settings.Players.Count)
        {
            throw new InputException(
                $"--epochs must be from 1 to {Words.Count(MaxReadings / settings.Players.Count)} for {Words.Count(settings.Players.Count, "agent")}, but is {epochs}."
            );
        }

        using var folder = Out is null
            ? null
            : new ResultFolder(
                Out,
                "tune",
                new
                {
                    Oracle = Oracle.Command,
                    Tuning = settings,
                    Epochs = epochs,
                },
                [TuneResult.HistoryFile]
            );
        using var session = new OracleSession(Oracle, folder, settings);
        var result = TuneResult.Of(settings, Tuning.Run(session, settings, epochs));
        foreach (
            var agent in result.Agents.Where(agent =>
                settings.Lowest < settings.Highest
                && (agent.Lowest <= settings.Lowest || agent.Highest >= settings.Highest)
            )
        )
        {
            Notices.Warn(
                $"{Words.Quote(agent.Player)} reached an end of the range late in the run, so its best β may lie beyond. Widen --min or --max."
            );
        }

        if (folder is not null)
        {
            result.Save(folder, "gtfep tune " + string.Join(' ', words.Select(Inputs.ShellWord)));
        }

        if (Json)
        {
            JsonOutput.Print(result);
        }
        else
        {
            result.Print();
        }

        session.Complete();
    }

    private TuneSettings Settings()
    {
        var (lowest, highest) = (Min ?? PrecisionRange.Default.Lowest, Max ?? PrecisionRange.Default.Highest);
        var start = Start ?? Math.Min(Math.Max(PrecisionRange.Default.Initial, lowest), highest);
        if (!(lowest >= 1e-100 && lowest <= start && start <= highest && highest <= 1e100))
        {
            throw new InputException(
                $"precisions need 1e-100 ≤ --min ≤ --start ≤ --max ≤ 1e100, but --min is {Words.Number(lowest)}{(Start is null ? "" : $", --start is {Words.Number(start)}")} and --max is {Words.Number(highest)}."
            );
        }

        var controller = Controller?.ToLowerInvariant() ?? Controllers.Names()[0];
        return Controllers.Names().Contains(controller)
            ? new(
                Players is null ? Roster.Numbered(1) : Roster.FromOption(Players),
                controller,
                start,
                lowest,
                highest,
                Seed
            )
            : throw new InputException(
                $"--controller {Words.Quote(controller)} is not known. Use one of: {string.Join(", ", Controllers.Names())}."
            );
    }
}
