using GtFep.Theory;

namespace GtFep.Experiments.Forecasting;

/// <summary>Draws scenes: one individual, then its nearest neighbours at the same step, nearest first.</summary>
internal sealed class Scenes
{
    /// <summary>For each window with enough company, all the windows of its step.</summary>
    private readonly ArraySegment<Window>[] companies;

    /// <summary>Prepares to draw scenes from these windows.</summary>
    /// <param name="windows">In order of step.</param>
    /// <param name="most">
    /// Scenes have this size if half the windows have that much company, and are smaller if not.
    /// </param>
    public Scenes(Window[] windows, int most)
    {
        var all = CompanyOfEach(windows);
        var medianSize = all.Select(company => company.Count).Order().ElementAt(all.Count / 2);
        Size = Math.Min(most, medianSize);
        companies = [.. all.Where(company => company.Count >= Size)];
    }

    /// <summary>The individuals in each scene.</summary>
    public int Size { get; }

    public Mover[] Draw(RandomStream random)
    {
        var present = companies[random.NextInt(companies.Length)];
        var focal = present[random.NextInt(present.Count)];
        var here = focal.Now;

        // The nearest so far, in order. Of two that are equally near, the earlier comes first.
        Span<double> ranks = stackalloc double[Size];
        Span<int> nearest = stackalloc int[Size];
        ranks.Fill(double.PositiveInfinity);
        for (var index = 0; index < present.Count; index++)
        {
            // The focal individual comes first even if another stands on the same spot.
            var other = present[index];
            var rank = ReferenceEquals(other.Segment, focal.Segment) ? -1 : (other.Now - here).Length;
            Insert(rank, index, ranks, nearest);
        }

        return Array.ConvertAll(nearest.ToArray(), index => Mover.Of(present[index]));
    }

    public Mover[][] Draw(int count, RandomStream random) => [.. Enumerable.Range(0, count).Select(_ => Draw(random))];

    private static void Insert(double rank, int index, Span<double> ranks, Span<int> nearest)
    {
        var place = ranks.Length - 1;
        if (rank >= ranks[place])
        {
            return;
        }

        for (; place > 0 && rank < ranks[place - 1]; place--)
        {
            ranks[place] = ranks[place - 1];
            nearest[place] = nearest[place - 1];
        }

        ranks[place] = rank;
        nearest[place] = index;
    }

    private static List<ArraySegment<Window>> CompanyOfEach(Window[] windows)
    {
        var companyOf = new List<ArraySegment<Window>>(windows.Length);
        var start = 0;
        while (start < windows.Length)
        {
            var end = start;
            while (end < windows.Length && windows[end].Step == windows[start].Step)
            {
                end++;
            }

            var company = new ArraySegment<Window>(windows, start, end - start);
            companyOf.AddRange(Enumerable.Repeat(company, company.Count));
            start = end;
        }

        return companyOf;
    }
}
