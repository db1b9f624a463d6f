namespace AttentionHeads;

/// <summary>The trials of one method, one for each seed.</summary>
internal sealed record Outcome(Method Method, Trial[] Trials)
{
    public int Evaluations => Trials.Max(trial => trial.Evaluations);

    public Scores Overall => new([.. Trials.Select(trial => trial.Overall())]);

    public Scores After(int removed) => new([.. Trials.Select(trial => trial.Cosines[removed])]);
}
