using System.Collections;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>How a table would write a row that it lacks.</summary>
/// <param name="Heading">The names of the columns that say which run a row is.</param>
/// <param name="Row">Those columns' cells, for a coalition.</param>
/// <param name="Remark">Anything else to know about the gaps, as whole sentences after a blank.</param>
internal sealed record RunSpelling(string Heading, Func<Coalition, string> Row, string Remark);

/// <summary>Refuses an incomplete table, with the runs to make next.</summary>
internal sealed class MissingRuns(IReadOnlyList<string> names, BitArray present, RunSpelling? spelling)
{
    private const int MostNamed = 8;
    private const int MostListed = 32;

    /// <summary>With fewer gaps than this, filling them is less work than serving the game from a program.</summary>
    private const int WorthSampling = 100;

    private int Players => names.Count;

    /// <summary>Only the empty coalition may be left out.</summary>
    public void Reject(string file)
    {
        if (present.HasAllSet())
        {
            return;
        }

        var count = 0;
        for (var mask = 1; mask < present.Length; mask++)
        {
            count += present[mask] ? 0 : 1;
        }

        if (count == 0)
        {
            return;
        }

        var next = ByInformation().Take(MostListed).Select(mask => Coalition.FromMask((ulong)mask)).ToArray();
        var named = string.Join(", ", next.Take(MostNamed).Select(Describe));
        var more = count > MostNamed ? $" and {Words.Count(count - MostNamed)} more" : "";
        var baseline = present[0] ? "" : " The empty coalition has no value either, and is 0 unless you give one.";
        var sampling =
            count < WorthSampling
                ? ""
                : " If a program can compute the values, --oracle with --budget needs only a sample.";
        throw InputException.In(
            file,
            $"{Words.Count(count, "coalition")} {(count == 1 ? "is" : "are")} missing: {named}{more}. "
                + $"Give a value for every coalition of the {Words.Count(Players, "player")} "
                + $"({string.Join(", ", names.Select(Words.Quote))}), and check that each of these is meant as one."
                + $"{spelling?.Remark}{baseline}{sampling}{Listing(next, count)}"
        );
    }

    private string Listing(Coalition[] next, int count)
    {
        var rows = next.Select(spelling?.Row ?? (coalition => Roster.Label(names, coalition)));
        string[] heading = spelling is null ? [] : [spelling.Heading];
        string[] rest = count > next.Length ? [$"... and {Words.Count(count - next.Length)} more"] : [];
        string[] lines = [.. heading, .. rows, .. rest];
        return "\nRuns to make next, the most informative first:" + string.Concat(lines.Select(line => "\n  " + line));
    }

    private string Describe(Coalition coalition)
    {
        var absent = Coalition.FromMask(coalition.Mask ^ (ulong)(present.Length - 1));
        if (coalition.Size <= 3 || coalition.Size <= absent.Size)
        {
            return Words.Quote(Roster.Label(names, coalition));
        }

        return absent.Size == 0 ? "all players" : $"all but {Words.Quote(Roster.Label(names, absent))}";
    }

    /// <summary>The Shapley kernel's weight falls from the smallest and largest sizes towards the middle.</summary>
    private IEnumerable<int> ByInformation() =>
        Enumerable
            .Range(1, Players)
            .OrderBy(size => Math.Min(size, Players - size))
            .SelectMany(size => OfSize(size, Players))
            .Where(mask => !present[mask]);

    private static IEnumerable<int> OfSize(int size, int players) =>
        size == 0
            ? [0]
            : Enumerable
                .Range(size - 1, players - size + 1)
                .SelectMany(last => OfSize(size - 1, last).Select(others => others | (1 << last)));
}
