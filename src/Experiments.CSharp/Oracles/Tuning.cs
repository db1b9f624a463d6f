using System.Text.Json;
using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Oracles;

/// <summary>Everything that decides which precisions are tried, but for the number of epochs.</summary>
internal sealed record TuneSettings(
    IReadOnlyList<string> Players,
    string Controller,
    double Start,
    double Lowest,
    double Highest,
    ulong Seed
);

/// <summary>
/// One epoch. For each agent: the β tried, the credit that it earned, and the β believed best after it.
/// </summary>
internal sealed record TuneEpoch(int Epoch, double[] Precisions, double[] Credits, double[] Estimates);

/// <summary>One controller per agent, each of which sees only its own credit from the user's program.</summary>
internal sealed class Tuning(OracleSession session, TuneSettings settings)
{
    private readonly RandomStream random = new(settings.Seed);
    private readonly ILookup<int, Answer> saved = session.Saved<Answer>().ToLookup(answer => answer.Epoch);

    public TuneResult Run(int epochs)
    {
        if (saved.Count > 0)
        {
            session.SayResuming(Words.Count(saved.Count, "epoch"));
        }

        var controllers = StartControllers();
        var history = new List<TuneEpoch>();
        for (var epoch = 1; epoch <= epochs; epoch++)
        {
            // Controllers are deterministic, so replaying the journal brings them back to where they were.
            var precisions = Array.ConvertAll(controllers, controller => controller.Propose());
            var credits = Recall(epoch, precisions) ?? Ask(epoch, precisions);
            controllers = [.. controllers.Zip(credits, (controller, credit) => controller.Observe(credit))];
            var estimates = Array.ConvertAll(controllers, controller => controller.Estimate);
            history.Add(new TuneEpoch(epoch, precisions, credits, estimates));
            session.Notices.Advance($"Epoch {epoch} of {epochs}.");
        }

        return TuneResult.Of(settings, history);
    }

    private IController[] StartControllers()
    {
        var range = new PrecisionRange(settings.Start, settings.Lowest, settings.Highest);
        var streams = random.Split("controllers");
        return
        [
            .. settings.Players.Select(
                (_, agent) => Controllers.Create(settings.Controller, range, streams.Split(agent))
            ),
        ];
    }

    private double[]? Recall(int epoch, double[] precisions) =>
        saved[epoch].FirstOrDefault(answer => answer.Precisions.SequenceEqual(precisions))?.Credits;

    private double[] Ask(int epoch, double[] precisions)
    {
        var players = settings.Players;
        var request = new JsonObject
        {
            ["epoch"] = epoch,
            ["seed"] = random.Split("simulator").Split(epoch).NextInt(int.MaxValue),
            ["players"] = JsonSerializer.SerializeToNode(players),
            ["precisions"] = JsonSerializer.SerializeToNode(precisions),
        };
        var credits = session.Ask(request, "credits", players.Count, agent => players[agent]);
        session.Save(new Answer(epoch, precisions, credits));
        return credits;
    }

    private sealed record Answer(int Epoch, double[] Precisions, double[] Credits);
}
