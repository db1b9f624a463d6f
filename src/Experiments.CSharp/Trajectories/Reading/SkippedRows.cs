using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Why a row cannot be used.</summary>
internal enum RowFault
{
    Malformed,
    DuplicateTime,
    Repeat,
    Jump,
    NoFix,
}

/// <summary>The bad rows of a recording. They stop the reading unless they are few and the user lets them go.</summary>
internal sealed class SkippedRows
{
    /// <summary>More bad rows than this share, and than <see cref="AlwaysFew"/>, point to a wrong column.</summary>
    private const double LargestShare = 0.2;

    private const int AlwaysFew = 2;

    private readonly List<Skipped> rows = [];

    public int Count => rows.Count;

    public IReadOnlyList<string> Messages => rows.ConvertAll(row => row.Error.Message);

    /// <summary>One for each kind of fault.</summary>
    public IEnumerable<string> Warnings => rows.GroupBy(row => row.Fault, row => row.Error).Select(Summarise);

    public void Add(RowFault fault, InputException error) => rows.Add(new Skipped(fault, error));

    /// <summary>Advises --skip-bad-rows only where it would work.</summary>
    /// <param name="kept">The number of good rows.</param>
    /// <param name="maySkip">Whether the user has asked to go on without bad rows.</param>
    public void RequireFew(int kept, bool maySkip)
    {
        // A receiver may repeat itself or lack a fix in most rows, and that says nothing against the columns.
        var doubtful = rows.FindAll(row => row.Fault is not (RowFault.NoFix or RowFault.Repeat));
        if (doubtful.Count > AlwaysFew && doubtful.Count > LargestShare * (kept + Count))
        {
            var commonest = doubtful.GroupBy(row => row.Fault).MaxBy(kind => kind.Count())!.First();
            throw new InputException(
                $"{commonest.Error.Message} In all, "
                    + $"{Words.Count(doubtful.Count)} of {Words.Count(kept + Count, "row")} "
                    + "are bad. So many point to a wrong column or unit, and are never skipped."
            );
        }

        if (Count > 0 && !maySkip)
        {
            throw new InputException($"{rows[0].Error.Message} To go on without such rows, add --skip-bad-rows.");
        }
    }

    private static string Summarise(IGrouping<RowFault, InputException> kind)
    {
        var fault = kind.Key switch
        {
            RowFault.DuplicateTime => "with a duplicate time",
            RowFault.Repeat => "with the time and position of another",
            RowFault.Jump => "with an impossible jump",
            RowFault.NoFix => "with no fix",
            _ => "that cannot be read",
        };
        var lines = RowDoubts.Lines(kind.Select(error => error.Line), kind.Count());
        return $"skipped {Words.Count(kind.Count(), "row")} {fault} ({lines}). The first is {kind.First().Message}";
    }

    private sealed record Skipped(RowFault Fault, InputException Error);
}
