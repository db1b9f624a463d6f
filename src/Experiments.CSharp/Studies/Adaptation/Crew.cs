using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The controllers of a whole team, in one run of a contest.</summary>
internal interface ICrew
{
    double[] Estimates { get; }

    double[] Propose();

    void Observe(Epoch epoch);
}

/// <summary>Each agent has a controller, which sees that agent's credit.</summary>
internal sealed class OwnCreditCrew(IController[] team, bool learns) : ICrew
{
    public static ICrew Of(Contender contender, int agents, RandomStream random)
    {
        IController[] team = [.. Enumerable.Range(0, agents).Select(agent => contender.Start(random.Split(agent)))];
        return contender.Learns && Array.TrueForAll(team, controller => controller is Scout)
            ? new ScoutCrew(new ScoutsInPlace([.. team.Cast<Scout>()]))
            : new OwnCreditCrew(team, contender.Learns);
    }

    public double[] Estimates => Array.ConvertAll(team, controller => controller.Estimate);

    public double[] Propose() => Array.ConvertAll(team, controller => controller.Propose());

    public void Observe(Epoch epoch)
    {
        for (var agent = 0; agent < team.Length; agent++)
        {
            team[agent] = team[agent].Observe(learns ? epoch.Credit[agent] : 0);
        }
    }
}

/// <summary>The same for scouts, whose large states would otherwise keep the garbage collector busy.</summary>
internal sealed class ScoutCrew(ScoutsInPlace team) : ICrew
{
    public double[] Estimates => team.Estimates;

    public double[] Propose() => team.Propose();

    public void Observe(Epoch epoch) => team.Observe(epoch.Credit);
}

/// <summary>Each agent has a β of its own, and only the team's score is seen.</summary>
internal sealed class TeamRewardCrew(ScoutTeam team) : ICrew
{
    public double[] Estimates => team.Estimates;

    public double[] Propose() => team.Propose();

    public void Observe(Epoch epoch) => team = team.Observe(epoch.Score);
}
