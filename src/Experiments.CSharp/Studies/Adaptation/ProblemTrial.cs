using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The controllers on one generated problem, where all meet the same noise.</summary>
/// <param name="Regret">Each one's mean regret, in heights of the hill, probes included.</param>
/// <param name="IsCovered">Whether the scout's last interval held the peak.</param>
internal sealed record ProblemTrial(OrderedDictionary<string, double> Regret, bool IsCovered)
{
    public static OrderedDictionary<string, ProblemTrial> OfEachKind(
        IReadOnlyList<Entrant> entrants,
        RandomStream random,
        CancellationToken cancellation
    )
    {
        ProblemTrial Try(ProblemKind kind)
        {
            cancellation.ThrowIfCancellationRequested();
            var stream = random.Split(kind.Name);
            return Hold(kind.Draw(stream.Split("problem")), entrants, stream);
        }

        return new(ProblemKind.All.Select(kind => KeyValuePair.Create(kind.Name, Try(kind))));
    }

    private static ProblemTrial Hold(CreditProblem problem, IReadOnlyList<Entrant> entrants, RandomStream random)
    {
        // APC's own clamp would keep it from most peaks.
        var contenders = Contender.Learners(problem.Range, entrants).Where(learner => learner.Name != Contender.Apc);
        var regrets = new OrderedDictionary<string, double>();
        var isCovered = false;
        foreach (var contender in contenders)
        {
            var noise = random.Split("noise");
            var controller = contender.Start(random.Split("controller"));
            var regret = 0.0;
            for (var epoch = 0; epoch < problem.Epochs; epoch++)
            {
                var beta = controller.Propose();
                regret += problem.Regret(epoch, beta);
                controller = controller.Observe(problem.Read(epoch, beta, noise));
            }

            regrets[contender.Name] = regret / problem.Epochs;
            if (contender.Name == Contender.Scout && controller is Scout { Belief: var belief })
            {
                isCovered = problem.IsPeakWithin(belief.Low, belief.High);
            }
        }

        return new ProblemTrial(regrets, isCovered);
    }
}
