// Sweeps β in an environment of your own, and then lets the controllers adapt it.
//   dotnet run scripts/own-environment.cs
#:project ../src/Experiments.CSharp/Experiments.CSharp.csproj
#:property PublishAot=false

using GtFep.Experiments.Environments;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Studies;
using GtFep.Theory;

var faults = Conformance.Check(() => new Guessing());
Console.WriteLine(faults.Count == 0 ? "The environment keeps the contract." : string.Join('\n', faults));

// An agent that assumes precision β shrinks its reading towards the prior mean, 0.
var world = new PrecisionWorld(() => new Guessing(), (beta, seen) => seen[0] * beta / (1 + beta));

var sweep = Catalogue.SweepIn(world).Run(new WorldSweepSettings { Runs = 100 });
Console.WriteLine($"The sensors' true precision is {Guessing.Tau}; {sweep.Findings.Curve.ShapeInWords}");

var contest = Catalogue.ContestIn(world).Run(new WorldContestSettings { Runs = 8, Start = 16 });
foreach (var (name, standing) in contest.Findings.Controllers)
{
    Console.WriteLine($"{name, -20} return {standing.Score.Mean, 6:F1}, final β {standing.FinalBeta.Mean:F2}");
}

Console.WriteLine($"Reports: {Report.Save(sweep)} and {Report.Save(contest)}");
return faults.Count == 0 && sweep.Findings.VerdictOn("inverted-u") == Verdict.Supported ? 0 : 1;

/// <summary>
/// At each step two agents read a hidden standard normal number, and pay the square of their guess's miss.
/// </summary>
internal sealed class Guessing : IEnvironment
{
    public const double Tau = 1;
    private readonly double[] readings = new double[2];
    private readonly double[] rewards = new double[2];
    private RandomStream random = new(0);
    private double hidden;
    private int stepsLeft;

    public string Name => "guessing-v1";

    public int Agents => 2;

    public int ObservationSize => 1;

    public ActionSpace Actions { get; } = new(-100, 100, WholeNumbers: false);

    public ReadOnlySpan<double> Observations => readings;

    public ReadOnlySpan<double> Rewards => rewards;

    public void Reset(ulong seed)
    {
        random = new RandomStream(seed);
        stepsLeft = 100;
        Hide();
    }

    public StepResult Step(ReadOnlySpan<double> actions)
    {
        if (stepsLeft == 0)
        {
            throw new InvalidOperationException("No episode is under way.");
        }

        Actions.Check(actions, Agents);
        for (var agent = 0; agent < Agents; agent++)
        {
            rewards[agent] = -Math.Pow(actions[agent] - hidden, 2);
        }

        Hide();
        stepsLeft--;
        return new StepResult(Terminated: false, Truncated: stepsLeft == 0);
    }

    private void Hide()
    {
        hidden = random.NextGaussian();
        for (var agent = 0; agent < Agents; agent++)
        {
            readings[agent] = hidden + (random.NextGaussian() / Math.Sqrt(Tau));
        }
    }
}
