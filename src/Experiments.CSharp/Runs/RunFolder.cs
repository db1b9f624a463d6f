using System.Text;
using System.Text.Json;
using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Studies;

namespace GtFep.Experiments.Runs;

/// <summary>
/// The folder of one run, locked while it is open. Finished cells go to a journal, whose first entry is the plan;
/// the journal is removed once results.json holds them all.
/// </summary>
internal sealed class RunFolder : IDisposable
{
    public const string JournalName = "cells.journal";
    private readonly Journal journal;
    private readonly string path;
    private bool journalIsSpent;

    private RunFolder(string path)
    {
        this.path = path;
        journal = Journal.Open(PathOf(JournalName));
        journalIsSpent = journal.Entries.Count == 0;
    }

    /// <summary>Locks the folder and fills <paramref name="plan"/>'s empty cells from what it holds of the same run.</summary>
    public static RunFolder Open(string path, SavedResults plan)
    {
        if (File.Exists(path))
        {
            throw InputException.In(path, "this is a file. --out must name a folder.");
        }

        var folder = new RunFolder(path);
        try
        {
            folder.Restore(plan);
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public string PathOf(string name) => Path.Combine(path, name);

    public void Record(int study, int cell, CellResult result) =>
        journal.Append(JsonSerializer.Serialize(new Entry(study, cell, result), JsonOutput.Compact));

    public void Complete(SavedResults results)
    {
        if (!File.Exists(PathOf(SavedResults.FileName)))
        {
            results.Save(PathOf(SavedResults.FileName));
        }

        journalIsSpent = true;
    }

    public void Dispose()
    {
        journal.Dispose();
        if (journalIsSpent)
        {
            File.Delete(PathOf(JournalName));
        }
    }

    private void Restore(SavedResults plan)
    {
        if (File.Exists(PathOf(SavedResults.FileName)))
        {
            var saved = RequireSame(plan, SavedResults.Load(PathOf(SavedResults.FileName)));
            foreach (var (study, earlier) in plan.Studies.Zip(saved.Studies))
            {
                earlier.Cells.CopyTo(study.Cells, 0);
            }
        }
        else if (journal.Entries.Count > 0)
        {
            RequireSame(plan, SavedResults.Parse(PathOf(JournalName), Encoding.UTF8.GetBytes(journal.Entries[0])));
            foreach (
                var entry in journal
                    .Entries.Skip(1)
                    .Select(text => JsonSerializer.Deserialize<Entry>(text, JsonOutput.Compact)!)
            )
            {
                plan.Studies[entry.Study].Cells[entry.Cell] = entry.Result;
            }
        }
        else if (Path.Exists(PathOf(Reports.RunReport.PageName)) || Path.Exists(PathOf(Reports.RunReport.TablesName)))
        {
            throw InputException.In(
                path,
                "the folder holds a report of unknown origin, which would be overwritten. Choose another --out."
            );
        }
        else
        {
            journal.Append(
                JsonSerializer.Serialize(
                    plan with
                    {
                        Studies =
                        [
                            .. plan.Studies.Select(study => study with { Cells = new CellResult?[study.Cells.Length] }),
                        ],
                    },
                    JsonOutput.Compact
                )
            );
            journalIsSpent = false;
        }
    }

    private SavedResults RequireSame(SavedResults plan, SavedResults saved) =>
        (
            plan.Difference(saved)
            ?? (
                plan.Shard != saved.Shard ? "another shard"
                : plan.Build != saved.Build ? "another build of gtfep"
                : null
            )
        )
            is { } difference
            ? throw InputException.In(
                path,
                $"the folder holds results of {difference}; nothing was changed. Choose another --out, or remove the folder."
            )
            : saved;

    private sealed record Entry(int Study, int Cell, CellResult Result);
}
