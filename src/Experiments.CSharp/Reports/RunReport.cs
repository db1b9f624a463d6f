using System.Text.RegularExpressions;
using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;

namespace GtFep.Experiments.Reports;

/// <summary>The findings of saved results, and the files and JSON made from them. Nothing is run.</summary>
internal sealed partial class RunReport
{
    public const string PageName = "report.html";
    public const string TablesName = "tables";

    public RunReport(SavedResults results)
    {
        Results = results;
        Studies = [.. results.Studies.AsParallel().AsOrdered().Select(study => new StudyView(results, study))];
        Ledger =
        [
            .. Studies
                .SelectMany(study => study.Findings.Ledger.Select(row => new LedgerEntry(row, study)))
                .GroupBy(entry => entry.Row.Claim)
                .SelectMany(group => group),
        ];
    }

    public SavedResults Results { get; }

    public IReadOnlyList<StudyView> Studies { get; }

    /// <summary>Every study's rows, gathered by claim.</summary>
    public IReadOnlyList<LedgerEntry> Ledger { get; }

    /// <summary>For results from disk, whose cells may lack what their analysis needs.</summary>
    public static RunReport OfSaved(SavedResults results, string folder)
    {
        try
        {
            return new RunReport(results);
        }
        catch (AggregateException errors)
        {
            throw InputException.In(
                folder,
                $"the saved results are damaged, or come from a newer gtfep: {errors.InnerExceptions[0].Message}"
            );
        }
    }

    /// <summary>After <c>run</c>, the first study's fields also stand at the top level.</summary>
    public OrderedDictionary<string, object?> Json()
    {
        static OrderedDictionary<string, object?> Of(StudyView study) =>
            new([
                new("experiment", study.Saved.Experiment),
                new("protocol", study.Saved.Protocol),
                new("data", study.DataName),
                new("simulated", study.Input?.Summary.Simulated ?? true),
                new("settings", study.Saved.Settings),
                .. study.Findings.Json,
            ]);

        var document = Results.Command.StartsWith("run ", StringComparison.Ordinal) ? Of(Studies[0]) : [];
        document["seed"] = Results.Seed;
        document["ledger"] = Ledger.Select(entry => new
        {
            entry.Row.Claim.Id,
            entry.Row.Claim.Statement,
            entry.Row.Claim.Place,
            entry.Row.Claim.Published,
            entry.Row.Measured,
            entry.Row.Verdict,
            Protocol = entry.Study.IsTheory ? null : entry.Study.ProtocolName,
            Data = entry.Study.DataName,
        });
        document["studies"] = Studies.Where(study => !study.IsTheory).Select(Of);
        return document;
    }

    public void Write(string folder)
    {
        AtomicFile.Write(Path.Combine(folder, PageName), ReportPage.Render(this));
        var tables = Path.Combine(folder, TablesName);
        CsvOutput.Write(
            Path.Combine(tables, "ledger.csv"),
            ["id", "claim", "place", "published", "measured", "verdict", "protocol", "data", "command"],
            Ledger.Select(entry =>
                new[]
                {
                    entry.Row.Claim.Id,
                    entry.Row.Claim.Statement,
                    entry.Row.Claim.Place,
                    entry.Row.Claim.Published,
                    entry.Row.Measured,
                    entry.Row.VerdictInWords,
                    entry.Study.IsTheory ? "" : entry.Study.ProtocolName,
                    entry.Study.DataName,
                    entry.Study.Command,
                }
            )
        );

        // One tidy file for each figure or table, holding all the studies that have it.
        var parts =
            from study in Studies
            from exhibit in study.Findings.Exhibits.Concat(study.Findings.Exports)
            let table = Tidy(exhibit)
            where table is not null
            group (
                study,
                table
            ) by $"{study.Saved.Experiment}-{NotInFileName().Replace(exhibit.Title.ToLowerInvariant().Replace("β", "beta", StringComparison.Ordinal), "-").Trim('-')}";
        foreach (var file in parts)
        {
            var columns = file.SelectMany(part => part.table.Columns).Distinct().ToArray();
            CsvOutput.Write(
                Path.Combine(tables, file.Key + ".csv"),
                ["protocol", "data", .. columns],
                file.SelectMany(part =>
                    part.table.Rows.Select(row =>
                        (IEnumerable<object?>)
                            [
                                part.study.ProtocolName,
                                part.study.DataName,
                                .. columns.Select(column =>
                                    row.ElementAtOrDefault(part.table.Columns.ToList().IndexOf(column))
                                ),
                            ]
                    )
                )
            );
        }
    }

    private static Table? Tidy(Exhibit exhibit)
    {
        if (exhibit is Figure { OverTracks: false } figure)
        {
            return new Table(
                "",
                "",
                ["series", "x", "y", "low", "high"],
                [
                    .. figure.Series.SelectMany(series =>
                        series.Y.Select(
                            (y, i) =>
                                new object?[]
                                {
                                    series.Name,
                                    series.Categories?[i] ?? (object)series.X[i],
                                    y,
                                    series.Low?[i],
                                    series.High?[i],
                                }
                        )
                    ),
                ]
            );
        }

        if (exhibit is not Table table)
        {
            return null;
        }

        var spread = table
            .Columns.Select((_, column) => table.Rows.Any(row => row[column] is Theory.Estimate))
            .ToArray();
        return table with
        {
            Columns =
            [
                .. table.Columns.SelectMany(
                    (name, column) => spread[column] ? [name, name + " low", name + " high"] : new[] { name }
                ),
            ],
            Rows =
            [
                .. table.Rows.Select(row =>
                    row.SelectMany(
                            (value, column) =>
                                value is Theory.Estimate estimate ? [estimate.Mean, estimate.Low, estimate.High]
                                : spread[column] ? [value, null, null]
                                : new[] { value }
                        )
                        .ToArray()
                ),
            ],
        };
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotInFileName();
}
