using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Studies;

namespace GtFep.Experiments.Runs;

/// <summary>Joins the shards of one run into the results of the unsharded run.</summary>
internal static class ShardMerge
{
    public static SavedResults Load(IReadOnlyList<string> folders)
    {
        var unfinished = folders.Where(folder => !File.Exists(Path.Combine(folder, SavedResults.FileName))).ToArray();
        var parts = folders
            .Except(unfinished)
            .Select(folder => (Folder: folder, Results: SavedResults.Load(Path.Combine(folder, SavedResults.FileName))))
            .ToArray();
        var complaint = string.Concat(
            unfinished.Select(folder =>
                File.Exists(Path.Combine(folder, RunFolder.JournalName))
                    ? $"{folder}: the run has not finished; give its command again to resume it. "
                    : $"{folder}: there is no {SavedResults.FileName} here. "
            )
        );
        if (parts.Length == 0)
        {
            throw new InputException(complaint + "Name the folders that 'gtfep run' or 'gtfep reproduce' wrote.");
        }

        var (firstFolder, first) = parts[0];
        var count = first.Shard?.Count ?? 1;
        foreach (var (folder, part) in parts.Skip(1))
        {
            if (
                (first.Difference(part) ?? ((part.Shard?.Count ?? 1) != count ? "another number of shards" : null)) is
                { } difference
            )
            {
                throw InputException.In(
                    folder,
                    $"these are results of {difference} than those in {firstFolder}. Only shards of one run can be merged."
                );
            }

            if (part.Build != first.Build)
            {
                Notices.Warn($"{folder} was made by another build of gtfep {part.CodeVersion} than {firstFolder}.");
            }
        }

        var missing = Enumerable
            .Range(1, count)
            .Except(parts.Select(part => part.Results.Shard?.Index ?? 1))
            .Select(index => new Shard(index, count))
            .ToArray();
        if (missing.Length > 0 || unfinished.Length > 0)
        {
            throw new InputException(
                missing.Length == 0
                    ? complaint.Trim()
                    : $"{complaint}Missing shards: {string.Join<Shard>(", ", missing)}. Run them with --shard, and name their folders too."
            );
        }

        CellResult Cell(int study, int cell) =>
            parts.Select(part => part.Results.Studies[study].Cells[cell]).FirstOrDefault(result => result is not null)
            ?? throw InputException.In(
                firstFolder,
                $"cell {cell} of '{first.Studies[study].Experiment}' is in none of the folders, so the results are damaged. Run the command again into a new folder."
            );
        return first with
        {
            Shard = null,
            Studies =
            [
                .. first.Studies.Select(
                    (study, index) => study with { Cells = [.. study.Cells.Select((_, cell) => Cell(index, cell))] }
                ),
            ],
        };
    }
}
