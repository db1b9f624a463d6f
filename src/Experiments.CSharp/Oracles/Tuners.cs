using GtFep.Theory;

namespace GtFep.Experiments.Oracles;

/// <summary>Who sets the precisions, and from what.</summary>
internal enum TuneMode
{
    /// <summary>Each agent has a controller, which sees that agent's credit.</summary>
    OwnCredit,

    /// <summary>One controller sets one β for all, from the team's reward.</summary>
    Shared,

    /// <summary>Each agent gets a β of its own, from the team's reward.</summary>
    TeamReward,
}

/// <summary>The controllers of one run of <c>tune</c>. Every array has an entry for each agent.</summary>
internal interface ITuner
{
    double[] Estimates { get; }

    /// <summary>The controller that speaks for each agent.</summary>
    IReadOnlyList<IController> Members { get; }

    double[] Propose();

    void Observe(double[] credits);

    static ITuner Start(TuneSettings settings, RandomStream random)
    {
        var range = new PrecisionRange(settings.Start, settings.Lowest, settings.Highest);
        var agents = settings.Players.Count;
        IController Create(int agent) => Controllers.Create(settings.Controller, range, random.Split(agent));
        return settings.Mode switch
        {
            TuneMode.Shared => new SharedTuner(Create(0), agents),
            TuneMode.TeamReward => new TeamRewardTuner(Controllers.ScoutTeam(agents, range, random)),
            _ => new OwnCreditTuner([.. Enumerable.Range(0, agents).Select(Create)]),
        };
    }
}

internal sealed class OwnCreditTuner(IController[] controllers) : ITuner
{
    public double[] Estimates => Array.ConvertAll(controllers, controller => controller.Estimate);

    public IReadOnlyList<IController> Members => controllers;

    public double[] Propose() => Array.ConvertAll(controllers, controller => controller.Propose());

    public void Observe(double[] credits)
    {
        for (var agent = 0; agent < controllers.Length; agent++)
        {
            controllers[agent] = controllers[agent].Observe(credits[agent]);
        }
    }
}

internal sealed class SharedTuner(IController controller, int agents) : ITuner
{
    public double[] Estimates => ForAll(controller.Estimate);

    public IReadOnlyList<IController> Members => ForAll(controller);

    public double[] Propose() => ForAll(controller.Propose());

    public void Observe(double[] credits) => controller = controller.Observe(credits.Average());

    private T[] ForAll<T>(T value) => [.. Enumerable.Repeat(value, agents)];
}

internal sealed class TeamRewardTuner(ScoutTeam team) : ITuner
{
    public double[] Estimates => team.Estimates;

    public IReadOnlyList<IController> Members => team.Members;

    public double[] Propose() => team.Propose();

    public void Observe(double[] credits) => team = team.Observe(credits.Average());
}
