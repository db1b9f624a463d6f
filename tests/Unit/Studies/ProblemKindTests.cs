using GtFep.Experiments.Studies;
using GtFep.Theory;

namespace GtFep.Tests.Studies;

public sealed class ProblemKindTests
{
    [Fact]
    public void Every_generated_peak_lies_in_the_range_and_no_precision_does_better()
    {
        foreach (var kind in ProblemKind.All)
        {
            for (var draw = 0; draw < 20; draw++)
            {
                var random = new RandomStream(7).Split(draw);
                var problem = kind.Draw(random);
                var epoch = random.NextInt(problem.Epochs);
                var other = Math.Exp(double.Lerp(CreditProblem.Lowest, CreditProblem.Highest, random.NextDouble()));
                Assert.InRange(problem.Peak(epoch), CreditProblem.Lowest, CreditProblem.Highest);
                Assert.InRange(problem.Drop(0), 0, 0);
                Assert.InRange(problem.Regret(epoch, other), double.Epsilon, 1);
            }
        }
    }
}
