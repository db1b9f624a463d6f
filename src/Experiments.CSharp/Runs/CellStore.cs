using System.Text;
using System.Text.Json;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Runs;

/// <summary>
/// A run's cells in its output folder. Finished cells go to a journal, whose first entry is the plan; the journal is
/// removed once results.json holds them all.
/// </summary>
internal sealed class CellStore : IDisposable
{
    public const string JournalName = "cells.journal";
    public const string TablesName = "tables";
    public const string AnswersName = "answers.md";

    private readonly OutputFolder folder;
    private readonly Journal journal;
    private bool journalIsSpent;

    private CellStore(OutputFolder folder, IProgress<Notice>? notices)
    {
        this.folder = folder;
        journal = Journal.Open(folder.PathOf(JournalName), notices);
        journalIsSpent = journal.Entries.Count == 0;
    }

    /// <summary>
    /// Fills the plan's empty cells from what the folder holds of the same run, and refuses any other.
    /// </summary>
    public static CellStore Open(OutputFolder folder, SavedResults plan, IProgress<Notice>? notices)
    {
        var store = new CellStore(folder, notices);
        try
        {
            store.Restore(plan);
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    public void Record(CellAddress address, JsonElement result) =>
        journal.Append(JsonOutput.Line(new Entry(address.Study, address.Cell, result)));

    public void Complete(SavedResults results)
    {
        if (!folder.Holds(OutputFolder.ResultsName))
        {
            results.Save(folder.PathOf(OutputFolder.ResultsName));
        }

        journalIsSpent = true;
    }

    public void Dispose()
    {
        journal.Dispose();
        if (journalIsSpent)
        {
            File.Delete(folder.PathOf(JournalName));
        }
    }

    private void Restore(SavedResults plan)
    {
        if (folder.Holds(OutputFolder.ResultsName))
        {
            RestoreFinished(plan);
        }
        else if (journal.Entries.Count > 0)
        {
            RestoreUnfinished(plan);
        }
        else
        {
            Begin(plan);
        }
    }

    private void RestoreFinished(SavedResults plan)
    {
        var saved = SavedResults.Load(folder.Location);
        RequireSame(plan, saved);
        foreach (var (study, earlier) in plan.Studies.Zip(saved.Studies))
        {
            for (var cell = 0; cell < study.Cells.Length; cell++)
            {
                Fill(study, cell, earlier.Cells[cell]);
            }
        }
    }

    private void RestoreUnfinished(SavedResults plan)
    {
        RequireSame(plan, SavedResults.Parse(folder.PathOf(JournalName), Encoding.UTF8.GetBytes(journal.Entries[0])));
        foreach (var line in journal.Entries.Skip(1))
        {
            var entry = JsonSerializer.Deserialize<Entry>(line, JsonOutput.Compact)!;
            Fill(plan.Studies[entry.Study], entry.Cell, entry.Result);
        }
    }

    /// <summary>
    /// A program's experiment may depend on values outside its settings, so one plan may give two results.
    /// </summary>
    private void Fill(SavedStudy study, int cell, JsonElement? saved)
    {
        if (study.Cells[cell] is { } known && saved is { } earlier && !JsonElement.DeepEquals(known, earlier))
        {
            throw folder.Refusal("it holds other results of the same settings");
        }

        study.Cells[cell] ??= saved;
    }

    private void Begin(SavedResults plan)
    {
        folder.RequireAbsent([OutputFolder.ReportName, AnswersName, TablesName]);
        var empty = plan.Studies.Select(study => study with { Cells = new JsonElement?[study.Cells.Length] });
        journal.Append(JsonOutput.Line(plan with { Studies = [.. empty] }));
        journalIsSpent = false;
    }

    private void RequireSame(SavedResults plan, SavedResults saved)
    {
        if (plan.Difference(saved) is { } difference)
        {
            throw folder.Refusal($"it holds results of {difference}");
        }

        if (plan.Shard != saved.Shard)
        {
            throw folder.Refusal("it holds results of another shard");
        }

        if (plan.Build != saved.Build)
        {
            throw folder.Refusal("it holds results of another build of gtfep, or of the program that calls it");
        }
    }

    private sealed record Entry(int Study, int Cell, JsonElement Result);
}
