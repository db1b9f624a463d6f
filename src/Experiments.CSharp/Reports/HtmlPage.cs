using System.Net;
using System.Text;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Reports;

/// <summary>
/// One self-contained HTML page. A parameter named html is markup; all other text is plain, and is escaped.
/// </summary>
internal sealed class HtmlPage(string title)
{
    /// <summary>A table with more columns than this takes the page's whole width.</summary>
    private const int MostNarrowColumns = 6;

    private readonly StringBuilder body = new();

    /// <summary>The id of each piece of embedded data, so that an exhibit shown twice is stored once.</summary>
    private readonly Dictionary<string, string> embedded = [];

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    public void Markup(string html) => body.Append(html).Append('\n');

    public void Markup(IEnumerable<string> html) => Markup(string.Join('\n', html));

    public void Element(string tag, string style, Action addContent)
    {
        Markup($"<{tag} class=\"{Escape(style)}\">");
        addContent();
        Markup($"</{tag}>");
    }

    /// <summary>Something with its name beside it; nothing where it is empty.</summary>
    public void Field(string name, string html)
    {
        if (html.Length > 0)
        {
            Markup($"<dl class=\"field\"><dt>{Escape(name)}</dt><dd>{html}</dd></dl>");
        }
    }

    public void Warnings(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Paragraph($"Warning: {warning}", "notice");
        }
    }

    /// <summary>A null stands for a study that no command can remake.</summary>
    public void Replay(IEnumerable<string?> commands) =>
        Field("Replay", string.Concat(commands.OfType<string>().Select(line => $"<code>{Escape(line)}</code>")));

    public void Heading(string text, int level = 2, string? anchor = null)
    {
        var id = anchor is null ? "" : $" id=\"{Escape(anchor)}\"";
        Markup($"<h{level}{id}>{Escape(text)}</h{level}>");
    }

    public void Paragraph(string text, string style = "")
    {
        if (text.Length > 0)
        {
            Markup($"<p class=\"{Escape(style)}\">{Escape(text)}</p>");
        }
    }

    /// <summary>Exhibits in a grid, each with the command that remakes it.</summary>
    public void Show(IEnumerable<Exhibit> exhibits, string? command = null, bool oneColumn = false)
    {
        var remake = command is null ? "" : $"<code>{Escape(command)}</code>";
        Markup(oneColumn ? "<div class=\"stack\">" : "<div class=\"grid\">");
        foreach (var exhibit in exhibits)
        {
            var style = exhibit is Table { Columns.Count: > MostNarrowColumns } ? " class=\"wide\"" : "";
            var caption = $"<figcaption>{Escape(exhibit.Caption)}{remake}</figcaption>";
            Markup($"<figure{style}><h5>{Escape(exhibit.Title)}</h5>{Content(exhibit)}{caption}</figure>");
        }

        Markup("</div>");
    }

    /// <summary>The script of the charts has megabytes, and so is copied only once.</summary>
    public override string ToString() =>
        string.Concat(BeforeScript(), embedded.Count > 0 ? Charts.Script() : "", AfterScript());

    private static string AfterScript() =>
        $"""
            </script>
            <script>{Asset("charts.js")}{Asset("films.js")}{Asset("report.js")}</script>
            </body>
            </html>
            """;

    private string BeforeScript() =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <link rel="icon" href="data:,">
            <style>{Asset("report.css")}{Asset("abstract.css")}{Asset("answers.css")}{Asset("print.css")}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            {body}
            <script type="text/plain" id="plotly">
            """;

    private string Content(Exhibit exhibit) =>
        exhibit switch
        {
            Figure figure => Embed("chart", ChartSpec.Of(figure).ToJson()),
            HeatMap map => Embed("chart", ChartSpec.Of(map).ToJson()),
            Animation animation => Embed("animation", JsonOutput.Line(animation.Panels)),
            Diagram diagram => DiagramSvg.Of(diagram),
            Table table => TableMarkup(table),
            _ => throw new ArgumentException($"A {exhibit.GetType().Name} cannot be shown.", nameof(exhibit)),
        };

    /// <summary>No "&lt;" survives, so nothing in the data can end the script element.</summary>
    private string Embed(string kind, string json)
    {
        if (embedded.TryGetValue(json, out var id))
        {
            return $"<div class=\"{kind}\" data-source=\"{id}\"></div>";
        }

        id = embedded[json] = $"exhibit-{embedded.Count}";
        var harmless = json.Replace("<", "\\u003c", StringComparison.Ordinal);
        return $"<div class=\"{kind}\"></div><script type=\"application/json\" id=\"{id}\">{harmless}</script>";
    }

    private static string TableMarkup(Table table)
    {
        static string Row(object?[] cells) =>
            $"<tr>{string.Concat(cells.Select(cell => $"<td>{CellMarkup(cell)}</td>"))}</tr>";
        var head = string.Concat(table.Columns.Select(name => $"<th>{Escape(name)}</th>"));
        var rows = string.Join('\n', table.Rows.Select(Row));
        return $"<div class=\"scroll\"><table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table></div>";
    }

    /// <summary>An interval goes below its mean, which keeps columns narrow.</summary>
    private static string CellMarkup(object? value)
    {
        var text = Words.Cell(value);
        return value is Estimate && text.Split(' ', 2) is [var mean, var interval]
            ? $"{Escape(mean)} <small>{Escape(interval)}</small>"
            : Escape(text);
    }

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
