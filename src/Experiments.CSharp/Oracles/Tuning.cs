using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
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
)
{
    /// <summary>Left out where it is the default, so that older journals and folders still match.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public TuneMode Mode { get; init; }
}

/// <summary>
/// One epoch. For each agent: the β tried, the credit that it earned, and the β believed best after it.
/// </summary>
internal sealed record TuneEpoch(int Epoch, double[] Precisions, double[] Credits, double[] Estimates);

/// <summary>Runs the controllers against the user's program, epoch by epoch.</summary>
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

        var tuner = ITuner.Start(settings, random.Split("controllers"));
        var history = new List<TuneEpoch>();
        for (var epoch = 1; epoch <= epochs; epoch++)
        {
            // Controllers are deterministic, so replaying the journal brings them back to where they were.
            var precisions = tuner.Propose();
            var credits = Recall(epoch, precisions) ?? Ask(epoch, precisions);
            tuner.Observe(credits);
            history.Add(new TuneEpoch(epoch, precisions, credits, tuner.Estimates));
            session.Notices.Advance($"Epoch {epoch} of {epochs}.");
        }

        return TuneResult.Of(settings, history, tuner.Members);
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
        var forAll = settings.Mode == TuneMode.OwnCredit ? null : "reward";
        var question = new Question(request, "credits", players.Count, agent => players[agent]) { ForAll = forAll };
        var credits = session.Ask(question);
        session.Save(new Answer(epoch, precisions, credits));
        return credits;
    }

    private sealed record Answer(int Epoch, double[] Precisions, double[] Credits);
}
