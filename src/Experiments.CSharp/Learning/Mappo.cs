using System.Numerics;
using GtFep.Experiments.Environments;
using GtFep.Theory;

namespace GtFep.Experiments.Learning;

/// <summary>
/// Multi-agent proximal policy optimisation (Yu et al., arXiv:2103.01955): one feed-forward policy that all agents
/// share, and one critic that sees all their observations.
/// </summary>
public sealed class Mappo : Learner
{
    private const int StepsInRound = 1600;
    private const int BatchSteps = 200;
    private const int Passes = 4;
    private const double Rate = 4e-3;
    private const double Lambda = 0.3;
    private const double Clip = 0.2;
    private const double EntropyBonus = 0.01;

    private readonly Network<float> critic;
    private readonly RandomStream chance;
    private readonly Matrix<float> inputs;
    private readonly Matrix<float> states;
    private readonly Matrix<float> policySlopes;
    private readonly Matrix<float> valueSlopes = new(1);

    /// <summary>An untrained team.</summary>
    /// <param name="create">Makes a new environment each time, always with the same settings.</param>
    /// <param name="settings">The length of the training, and the discount.</param>
    /// <param name="random">The source of all chance. It is only split.</param>
    /// <exception cref="ArgumentException">The actions are not whole numbers, or a setting is out of range.</exception>
    public Mappo(Func<IEnvironment> create, LearnerSettings settings, RandomStream random)
        : base(create, settings, random)
    {
        critic = new Network<float>([Shape.StateSize, Hidden, Hidden, 1], random.Split("critic"), outputGain: 0.1);
        chance = random.Split("chance");
        inputs = new Matrix<float>(Shape.InputSize);
        states = new Matrix<float>(Shape.StateSize);
        policySlopes = new Matrix<float>(Shape.Choices);
    }

    private protected override int RoundSteps => StepsInRound;

    /// <summary>
    /// Writes the slope in each logit of one agent's loss, −min(rA, clip(r)A) − bonus × entropy, times a weight.
    /// Here r is the action's chance now over its chance when it was taken, and A is its advantage.
    /// </summary>
    internal static void ClippedSlopes<T>(ReadOnlySpan<T> logits, Choice taken, T advantage, T weight, Span<T> slopes)
        where T : struct, IFloatingPointIeee754<T>
    {
        var chances = slopes;
        var logTotal = Softmax(logits, chances);
        var entropy = T.Zero;
        for (var action = 0; action < logits.Length; action++)
        {
            entropy -= chances[action] * (logits[action] - logTotal);
        }

        var ratio = chances[taken.Action] / T.CreateChecked(taken.Chance);
        var isClipped = advantage > T.Zero ? ratio > T.CreateChecked(1 + Clip) : ratio < T.CreateChecked(1 - Clip);
        var pull = isClipped ? T.Zero : ratio * advantage;
        for (var action = 0; action < logits.Length; action++)
        {
            var ofEntropy = T.CreateChecked(EntropyBonus) * (logits[action] - logTotal + entropy);
            slopes[action] = weight * chances[action] * (pull + ofEntropy);
        }

        slopes[taken.Action] -= weight * pull;
    }

    private protected override Choice Explore(ReadOnlySpan<float> scores)
    {
        Span<float> chances = stackalloc float[scores.Length];
        Softmax(scores, chances);
        var left = chance.NextDouble();
        for (var action = 0; action < chances.Length; action++)
        {
            left -= chances[action];
            if (left < 0)
            {
                return new Choice(action, chances[action]);
            }
        }

        // Rounding left the chances just short of 1.
        var best = Best(scores);
        return new Choice(best, chances[best]);
    }

    private protected override void Learn(List<Episode> round)
    {
        Lesson[] lessons = [.. round.SelectMany(LessonsOf)];
        var advantages = Scale.Of(lessons.Select(lesson => (double)lesson.Advantage));
        for (var pass = 0; pass < Passes; pass++)
        {
            var order = chance.Permutation(lessons.Length);
            var batches = lessons.Length / BatchSteps;
            foreach (var indices in order.Chunk((lessons.Length + batches - 1) / batches))
            {
                var batch = Array.ConvertAll(indices, index => lessons[index]);
                var moments = Array.ConvertAll(batch, lesson => lesson.Moment);
                ImprovePolicy(batch, moments, advantages);
                ImproveCritic(batch, moments);
            }
        }
    }

    /// <summary>Writes the chances, and returns ln Σ exp(logit).</summary>
    private static T Softmax<T>(ReadOnlySpan<T> logits, Span<T> chances)
        where T : struct, IFloatingPointIeee754<T>
    {
        // Smaller chances would end as subnormal numbers, which are slow.
        var floor = T.CreateChecked(-30);
        var top = logits[0];
        foreach (var logit in logits)
        {
            top = T.Max(top, logit);
        }

        var total = T.Zero;
        for (var action = 0; action < logits.Length; action++)
        {
            chances[action] = T.Exp(T.Max(logits[action] - top, floor));
            total += chances[action];
        }

        foreach (ref var share in chances)
        {
            share /= total;
        }

        return top + T.Log(total);
    }

    /// <summary>Generalised advantage estimation: a step's λ-return, less the critic's value.</summary>
    private Lesson[] LessonsOf(Episode episode)
    {
        Moment[] moments = [.. Enumerable.Range(0, episode.Length + 1).Select(time => new Moment(episode, time))];
        TeamShape.WriteStates(moments, states);
        var values = critic.Forward(states);
        var lessons = new Lesson[episode.Length];
        var ahead = moments[^1].IsTerminal ? 0 : Value.Original(values[episode.Length][0]);
        for (var time = episode.Length - 1; time >= 0; time--)
        {
            var value = values[time][0];
            var fromHere = moments[time].Reward + (Settings.Discount * ahead);
            var target = Value.Standard(fromHere);
            lessons[time] = new Lesson(moments[time], target, target - value);
            ahead = (Lambda * fromHere) + ((1 - Lambda) * Value.Original(value));
        }

        return lessons;
    }

    private void ImprovePolicy(Lesson[] batch, Moment[] moments, Scale advantages)
    {
        Shape.WriteInputs(moments, inputs);
        var logits = Policy.Forward(inputs);
        policySlopes.Resize(logits.Rows);
        var weight = 1f / logits.Rows;
        var row = 0;
        foreach (var lesson in batch)
        {
            var advantage = advantages.Standard(lesson.Advantage);
            foreach (var taken in lesson.Moment.Choices)
            {
                ClippedSlopes<float>(logits[row], taken, advantage, weight, policySlopes[row]);
                row++;
            }
        }

        Policy.Backward(policySlopes);
        Policy.Descend(RateFrom(Rate));
    }

    private void ImproveCritic(Lesson[] batch, Moment[] moments)
    {
        TeamShape.WriteStates(moments, states);
        var values = critic.Forward(states);
        valueSlopes.Resize(batch.Length);
        for (var row = 0; row < batch.Length; row++)
        {
            valueSlopes[row][0] = 2 * (values[row][0] - batch[row].Return) / batch.Length;
        }

        critic.Backward(valueSlopes);
        critic.Descend(RateFrom(Rate));
    }

    private readonly record struct Lesson(Moment Moment, float Return, float Advantage);
}
