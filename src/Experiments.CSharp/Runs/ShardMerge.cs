using System.Text.Json;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Runs;

/// <summary>Joins the shards of one run into the results of the unsharded run.</summary>
internal static class ShardMerge
{
    public static SavedResults Load(IReadOnlyList<string> folders, IProgress<Notice>? notices = null)
    {
        var unfinished = folders
            .Where(folder => !File.Exists(Path.Combine(folder, OutputFolder.ResultsName)))
            .ToArray();
        var complaints = string.Concat(unfinished.Select(WhyUnfinished));
        var parts = folders.Except(unfinished).Select(folder => new Part(folder, SavedResults.Load(folder))).ToArray();
        if (parts.Length == 0)
        {
            throw new InputException(
                complaints + "Name a folder that run, reproduce, game or tune wrote, or the folders of a run's shards."
            );
        }

        foreach (var part in parts.Skip(1))
        {
            RequireOneRun(parts[0], part, notices);
        }

        RequireAll(parts, complaints);
        var first = parts[0].Results;
        return first with { Shard = null, Studies = [.. first.Studies.Select((_, study) => Merged(parts, study))] };
    }

    private static string WhyUnfinished(string folder) =>
        File.Exists(Path.Combine(folder, CellStore.JournalName))
            ? $"{folder}: the run has not finished; give its command again to resume it. "
            : $"{folder}: there is no {OutputFolder.ResultsName} here. ";

    private static void RequireOneRun(Part first, Part other, IProgress<Notice>? notices)
    {
        var difference = first.Results.Difference(other.Results);
        if (difference is null && first.Shard.Count != other.Shard.Count)
        {
            difference = "another number of shards";
        }

        if (difference is not null)
        {
            throw InputException.In(
                other.Folder,
                $"these are results of {difference} than those in {first.Folder}. Only shards of one run can be merged."
            );
        }

        if (other.Results.Build != first.Results.Build)
        {
            notices.Warn(
                $"{other.Folder} was made by another build of gtfep {other.Results.CodeVersion} than {first.Folder}."
            );
        }
    }

    private static void RequireAll(Part[] parts, string complaints)
    {
        var count = parts[0].Shard.Count;
        var wanted = Enumerable.Range(1, count).Select(index => new Shard(index, count));
        var missing = wanted.Except(parts.Select(part => part.Shard)).ToList();
        if (missing.Count > 0)
        {
            throw new InputException(
                $"{complaints}Missing shards: {string.Join(", ", missing)}. "
                    + "Run them with --shard, and name their folders too."
            );
        }

        if (complaints.Length > 0)
        {
            throw new InputException(complaints.Trim());
        }
    }

    private static SavedStudy Merged(Part[] parts, int index)
    {
        var study = parts[0].Results.Studies[index];
        var cells = new JsonElement?[study.Cells.Length];
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var copies = parts.Select(part => part.Results.Studies[index].Cells[cell]);
            cells[cell] = copies.FirstOrDefault(copy => copy is not null)
                ?? throw InputException.In(
                    parts[0].Folder,
                    $"cell {cell} of {Words.Quote(study.Experiment)} is in none of the folders, "
                        + "so the results are damaged. Run the command again into a new folder."
                );
        }

        return study with
        {
            Cells = cells,
        };
    }

    private sealed record Part(string Folder, SavedResults Results)
    {
        public Shard Shard => Results.Shard ?? new Shard(1, 1);
    }
}
