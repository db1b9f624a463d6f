using System.Text.RegularExpressions;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Reports;

/// <summary>
/// A run's CSV files: the answers, the ledger, and one tidy file for each exhibit, with all studies that have it.
/// </summary>
internal static partial class RunTables
{
    private static readonly string[] AnswerColumns =
    [
        "id",
        "origin",
        "kind",
        "claim",
        "place",
        "published",
        "verdict",
        "reason",
    ];

    private static readonly string[] LedgerColumns =
    [
        "id",
        "claim",
        "place",
        "published",
        "measured",
        "verdict",
        "protocol",
        "data",
        "command",
        "origin",
        "answer",
    ];

    public static void Write(Digest digest, string folder)
    {
        var results = digest.Results;
        CsvOutput.Write(Path.Combine(folder, "answers.csv"), AnswerColumns, digest.Answers.Select(AnswerRow));
        CsvOutput.Write(Path.Combine(folder, "ledger.csv"), LedgerColumns, results.Ledger.Select(LedgerRow));
        foreach (var file in results.Studies.SelectMany(PartsOf).GroupBy(FileName))
        {
            WriteParts(Path.Combine(folder, file.Key), [.. file]);
        }
    }

    private static object?[] AnswerRow(Answer answer) =>
        [
            answer.Claim.Id,
            OriginOf(answer.Claim),
            answer.Lead.Study.Experiment.IsTheory ? "theorem" : "experiment",
            answer.Claim.Statement,
            answer.Claim.Place,
            answer.Claim.Published,
            answer.Verdict.InWords(),
            answer.Reason,
        ];

    private static string OriginOf(Claim claim) => claim.Origin.ToString().ToLowerInvariant();

    private static object?[] LedgerRow(LedgerEntry entry)
    {
        var claim = entry.Row.Claim;
        var labels = entry.Study.Labels;
        return
        [
            claim.TestId,
            claim.Statement,
            claim.Place,
            claim.Published,
            entry.Row.Measured,
            entry.Row.Verdict.InWords(),
            labels.HasProtocol ? labels.Protocol : "",
            entry.Data,
            labels.Command,
            OriginOf(claim),
            entry.Row.IsContext ? "" : claim.Id,
        ];
    }

    private static IEnumerable<Part> PartsOf(StudyResult study)
    {
        var exhibits = study.Findings.Exhibits.Concat(study.Findings.Exports);
        Table? Labelled(Exhibit exhibit) =>
            Tidy(exhibit) is { } table ? table with { IsSimulated = exhibit.IsSimulated } : null;
        return exhibits.Select(Labelled).OfType<Table>().Select(table => new Part(study, table));
    }

    private static string FileName(Part part)
    {
        var title = part.Table.Title.ToLowerInvariant().Replace("β", "beta", StringComparison.Ordinal);
        return $"{part.Study.Saved.Experiment}-{NotInFileName().Replace(title, "-").Trim('-')}.csv";
    }

    private static void WriteParts(string path, Part[] parts)
    {
        var columns = parts.SelectMany(part => part.Table.Columns).Distinct().ToArray();
        IEnumerable<object?[]> Rows(Part part)
        {
            var own = part.Table.Columns.ToList();
            var places = Array.ConvertAll(columns, column => own.IndexOf(column));
            var data = part.Table.IsSimulated ? StudyLabels.Simulated : part.Study.Data;
            object?[] lead = [part.Study.Labels.HasProtocol ? part.Study.Labels.Protocol : "", data];
            return part.Table.Rows.Select(row =>
                lead.Concat(places.Select(place => row.ElementAtOrDefault(place))).ToArray()
            );
        }

        CsvOutput.Write(path, ["protocol", "data", .. columns], parts.SelectMany(Rows));
    }

    /// <summary>Null for what is no table: a map or a film.</summary>
    private static Table? Tidy(Exhibit exhibit) =>
        exhibit switch
        {
            Figure { OverTracks: false } figure => PointsOf(figure),
            Table table => WithIntervalColumns(table),
            _ => null,
        };

    private static Table PointsOf(Figure figure)
    {
        object?[] Row(Series series, int point)
        {
            var x = series.Categories?[point] ?? (object)series.X[point];
            return
            [
                series.Name,
                x,
                series.Y[point],
                series.Low?[point],
                series.High?[point],
                figure.XLabel,
                figure.YLabel,
            ];
        }

        var rows = figure.Series.SelectMany(series => series.Y.Select((_, point) => Row(series, point)));
        return new Table(figure.Title, "", ["series", "x", "y", "low", "high", "x label", "y label"], [.. rows]);
    }

    /// <summary>A column that holds intervals becomes three.</summary>
    private static Table WithIntervalColumns(Table table)
    {
        var hasIntervals = table
            .Columns.Select((_, column) => table.Rows.Any(row => row[column] is Estimate))
            .ToArray();
        string[] Names(string name, int column) =>
            hasIntervals[column] ? [name, $"{name} low", $"{name} high"] : [name];
        object?[] Cells(object? value, int column) =>
            value switch
            {
                Estimate estimate => [estimate.Mean, estimate.Low, estimate.High],
                _ when hasIntervals[column] => [value, null, null],
                _ => [value],
            };

        return table with
        {
            Columns = [.. table.Columns.SelectMany(Names)],
            Rows = [.. table.Rows.Select(row => row.SelectMany(Cells).ToArray())],
        };
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotInFileName();

    private sealed record Part(StudyResult Study, Table Table);
}
