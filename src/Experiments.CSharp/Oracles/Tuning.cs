using System.Text.Json;
using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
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

/// <summary>One epoch, with one entry per agent: the β tried, the credit that it earned, and the β believed best after it.</summary>
internal sealed record TuneEpoch(int Epoch, double[] Precisions, double[] Credits, double[] Estimates);

/// <summary>One controller per agent, each of which sees only its own credit from the user's program.</summary>
internal static class Tuning
{
    public static List<TuneEpoch> Run(OracleSession session, TuneSettings settings, int epochs)
    {
        var random = new RandomStream(settings.Seed);
        var range = new PrecisionRange(settings.Start, settings.Lowest, settings.Highest);
        var controllers = settings
            .Players.Select(
                (_, agent) => Controllers.Create(settings.Controller, range, random.Split("controllers").Split(agent))
            )
            .ToArray();
        var saved = session.Saved<Answer>().ToLookup(answer => answer.Epoch);
        if (saved.Count > 0)
        {
            session.SayResuming(Words.Count(saved.Count, "epoch"));
        }

        var history = new List<TuneEpoch>();
        for (var epoch = 1; epoch <= epochs; epoch++)
        {
            // Controllers are deterministic, so replaying the journal brings them back to where they were.
            var precisions = Array.ConvertAll(controllers, controller => controller.Propose());
            var credits = saved[epoch].FirstOrDefault(answer => answer.Precisions.SequenceEqual(precisions))?.Credits
                ?? Ask(
                    session,
                    settings.Players,
                    epoch,
                    random.Split("simulator").Split(epoch).NextInt(int.MaxValue),
                    precisions
                );
            controllers = [.. controllers.Zip(credits, (controller, credit) => controller.Observe(credit))];
            history.Add(
                new(epoch, precisions, credits, Array.ConvertAll(controllers, controller => controller.Estimate))
            );
            session.Progress($"Epoch {epoch} of {epochs}.");
        }

        return history;
    }

    private static double[] Ask(
        OracleSession session,
        IReadOnlyList<string> players,
        int epoch,
        int seed,
        double[] precisions
    )
    {
        var request = new JsonObject
        {
            ["epoch"] = epoch,
            ["seed"] = seed,
            ["players"] = JsonSerializer.SerializeToNode(players),
            ["precisions"] = JsonSerializer.SerializeToNode(precisions),
        };
        var credits = session.Ask(request, "credits", players.Count, agent => players[agent]);
        session.Save(new Answer(epoch, precisions, credits));
        return credits;
    }

    private sealed record Answer(int Epoch, double[] Precisions, double[] Credits);
}
