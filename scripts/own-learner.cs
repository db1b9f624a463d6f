// Trains MAPPO and QMIX in an environment of your own.
//   dotnet run scripts/own-learner.cs
#:project ../src/Experiments.CSharp/Experiments.CSharp.csproj
#:property PublishAot=false

using GtFep.Experiments.Environments;
using GtFep.Experiments.Learning;
using GtFep.Theory;

var settings = new LearnerSettings { Steps = 60_000, Discount = 0.9 };
Learner[] teams =
[
    new Mappo(() => new Meeting(), settings, new RandomStream(1)),
    new Qmix(() => new Meeting(), settings, new RandomStream(1)),
];
var allLearn = true;
foreach (var team in teams)
{
    var before = team.Evaluate(episodes: 500, new RandomStream(2));
    team.Train();
    var after = team.Evaluate(episodes: 500, new RandomStream(2));
    Console.WriteLine($"{team.GetType().Name}: return {before.Mean:F1} before training, and {after.Mean:F1} after");
    allLearn &= after.Low > before.High;
}

return allLearn && Conformance.Check(() => new Meeting()).Count == 0 ? 0 : 1;

/// <summary>Two agents on a line step left, stay or step right, and pay for every step until they meet.</summary>
internal sealed class Meeting : IEnvironment
{
    private const int MostSteps = 20;

    private readonly double[] wayToOther = new double[2];
    private readonly double[] rewards = [-0.5, -0.5];
    private int stepsLeft;

    public string Name => "meeting-v1";

    public int Agents => 2;

    public int ObservationSize => 1;

    public ActionSpace Actions { get; } = new(-1, 1, WholeNumbers: true);

    public ReadOnlySpan<double> Observations => wayToOther;

    public ReadOnlySpan<double> Rewards => rewards;

    public void Reset(ulong seed)
    {
        SetGap(20 * (new RandomStream(seed).NextDouble() - 0.5));
        stepsLeft = MostSteps;
    }

    public StepResult Step(ReadOnlySpan<double> actions)
    {
        if (stepsLeft == 0)
        {
            throw new InvalidOperationException("No episode is under way.");
        }

        Actions.Check(actions, Agents);
        SetGap(wayToOther[0] - actions[0] + actions[1]);
        var haveMet = Math.Abs(wayToOther[0]) <= 1;
        stepsLeft = haveMet ? 0 : stepsLeft - 1;
        return new StepResult(Terminated: haveMet, Truncated: !haveMet && stepsLeft == 0);
    }

    private void SetGap(double gap)
    {
        wayToOther[0] = gap;
        wayToOther[1] = -gap;
    }
}
