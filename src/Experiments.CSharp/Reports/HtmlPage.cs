using System.Net;
using System.Text;
using System.Text.Json;
using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Studies;

namespace GtFep.Experiments.Reports;

/// <summary>One self-contained HTML page. Every method but <see cref="Markup"/> takes plain text and escapes it.</summary>
internal sealed class HtmlPage(string title)
{
    private readonly StringBuilder body = new();

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    public HtmlPage Markup(string html)
    {
        body.Append(html).Append('\n');
        return this;
    }

    public HtmlPage Heading(string text, int level = 2, string? anchor = null) =>
        Markup($"<h{level}{(anchor is null ? "" : $" id=\"{Escape(anchor)}\"")}>{Escape(text)}</h{level}>");

    public HtmlPage Paragraph(string text, string style = "") =>
        Markup($"<p class=\"{Escape(style)}\">{Escape(text)}</p>");

    /// <summary>Exhibits in a grid, each with the command that remakes it.</summary>
    public HtmlPage Show(IEnumerable<Exhibit> exhibits, string? command = null, bool oneColumn = false)
    {
        Markup(oneColumn ? "<div class=\"stack\">" : "<div class=\"grid\">");
        foreach (var exhibit in exhibits)
        {
            var content = exhibit switch
            {
                Figure figure => Embed("chart", Charts.Json(figure)),
                HeatMap map => Embed("chart", Charts.Json(map)),
                Animation animation => Embed(
                    "animation",
                    JsonSerializer.Serialize(animation.Panels, JsonOutput.Compact)
                ),
                Table table => TableMarkup(table),
                _ => throw new ArgumentException($"A {exhibit.GetType().Name} cannot be shown.", nameof(exhibits)),
            };
            var remake = command is null ? "" : $"<code>{Escape(command)}</code>";
            Markup(
                $"<figure{(exhibit is Table { Columns.Count: > 6 } ? " class=\"wide\"" : "")}><h5>{Escape(exhibit.Title)}</h5>{content}<figcaption>{Escape(exhibit.Caption)}{remake}</figcaption></figure>"
            );
        }

        return Markup("</div>");
    }

    public override string ToString() =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <style>{Asset("report.css")}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            {body}
            <script>{Charts.Script()}</script>
            <script>{Asset("report.js")}</script>
            </body>
            </html>
            """;

    /// <summary>No "&lt;" survives, so nothing in the data can end the script element.</summary>
    private static string Embed(string kind, string json) =>
        $"<div class=\"{kind}\"></div><script type=\"application/json\">{json.Replace("<", "\\u003c", StringComparison.Ordinal)}</script>";

    private static string TableMarkup(Table table)
    {
        var head = string.Concat(table.Columns.Select(name => $"<th>{Escape(name)}</th>"));
        var rows = table.Rows.Select(row =>
            $"<tr>{string.Concat(row.Select(value => $"<td>{CellMarkup(value)}</td>"))}</tr>"
        );
        return $"<div class=\"scroll\"><table><thead><tr>{head}</tr></thead><tbody>{string.Join('\n', rows)}</tbody></table></div>";
    }

    /// <summary>An interval goes below its mean, which keeps columns narrow.</summary>
    private static string CellMarkup(object? value) =>
        value is Theory.Estimate && Words.Cell(value).Split(' ', 2) is [var mean, var interval]
            ? $"{Escape(mean)} <small>{Escape(interval)}</small>"
            : Escape(Words.Cell(value));

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
