using GtFep.Theory;

namespace GtFep.Experiments.Forecasting;

/// <summary>Draws scenes: one individual, then its nearest neighbours at the same step, nearest first.</summary>
internal sealed class Scenes
{
    private readonly Window[] windows;

    /// <summary>The steps with enough company.</summary>
    private readonly Company[] companies;

    /// <summary>For each window of those steps, which of them it belongs to.</summary>
    private readonly int[] companyOf;

    /// <summary>Prepares to draw scenes from these windows.</summary>
    /// <param name="windows">In order of step.</param>
    /// <param name="most">
    /// Scenes have this size if half the windows have that much company, and are smaller if not.
    /// </param>
    public Scenes(Window[] windows, int most)
    {
        this.windows = windows;
        var all = CompaniesIn(windows);
        Size = MedianSize(all, most);
        companies = [.. all.Where(company => company.Count >= Size)];
        companyOf = new int[companies.Sum(company => company.Count)];
        var filled = 0;
        for (var index = 0; index < companies.Length; index++)
        {
            companyOf.AsSpan(filled, companies[index].Count).Fill(index);
            filled += companies[index].Count;
        }
    }

    /// <summary>The individuals in each scene.</summary>
    public int Size { get; }

    public Mover[] Draw(RandomStream random)
    {
        var company = companies[companyOf[random.NextInt(companyOf.Length)]];
        var present = new ArraySegment<Window>(windows, company.Start, company.Count);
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

    /// <summary>The company that half the windows have, or <paramref name="most"/> if that is less.</summary>
    private static int MedianSize(List<Company> all, int most)
    {
        var half = all.Sum(company => company.Count) / 2;
        int WindowsWithLess(int size) => all.Where(company => company.Count < size).Sum(company => company.Count);
        return Enumerable.Range(1, most).Reverse().First(size => WindowsWithLess(size) <= half);
    }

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

    private static List<Company> CompaniesIn(Window[] windows)
    {
        var companies = new List<Company>();
        var start = 0;
        for (var end = 1; end <= windows.Length; end++)
        {
            if (end == windows.Length || windows[end].Step != windows[start].Step)
            {
                companies.Add(new Company(start, end - start));
                start = end;
            }
        }

        return companies;
    }

    /// <summary>The windows of one step.</summary>
    private sealed record Company(int Start, int Count);
}
