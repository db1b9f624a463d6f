namespace GtFep.Experiments.Oracles;

/// <summary>How many coalitions one copy of a program can be asked for at once, well within the timeout.</summary>
internal sealed class BatchSize(int limit, TimeSpan patience)
{
    // Shares of the timeout. The margin is for coalitions that cost more than those before them.
    private const double Quick = 0.2;
    private const double Comfortable = 1.0 / 3;
    private const double Slow = 0.5;

    private bool hasAnswered;

    public int Next { get; private set; } = 1;

    public void Observe(int asked, TimeSpan taken)
    {
        // The first answer says little: it includes the start, and is often for the empty coalition, which is free.
        if (!hasAnswered)
        {
            hasAnswered = true;
            return;
        }

        var share = taken / patience;
        var fitting = share switch
        {
            < Quick => Math.Max(Next, 2 * asked),

            // The time may be a fixed cost of each request, which only a larger batch can show.
            < Comfortable => asked + 1,
            < Slow => asked,
            _ => (int)(asked * Comfortable / share),
        };
        Next = Math.Clamp(fitting, 1, limit);
    }
}
