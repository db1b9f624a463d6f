using System.Text;
using System.Xml;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Turns tracks in XML into a table. It reads no document type, and so resolves nothing external.</summary>
internal static class XmlTracks
{
    private const int BytesSearched = 256;

    /// <summary>
    /// A field is "element@attribute", "parent/element" for an element's text, or "element#" for its number. The name
    /// "row" stands for any of the layout's row elements.
    /// </summary>
    private static readonly Layout[] Layouts =
    [
        new(
            "fcd-export",
            ["vehicle", "person", "container"],
            ["id", "time", "x (m)", "y (m)"],
            ["row@id", "timestep@time", "row@x", "row@y"]
        ),
        new(
            "gpx",
            ["trkpt"],
            ["id", "time", "lon", "lat", "ele"],
            ["trk#", "row/time", "row@lon", "row@lat", "row/ele"]
        ),
        new("Tracks", ["detection"], ["id", "frame", "x", "y", "z"], ["particle#", "row@t", "row@x", "row@y", "row@z"]),
    ];

    public static bool Resembles(ReadOnlySpan<byte> text)
    {
        var head = Encoding.UTF8.GetString(text[..Math.Min(text.Length, BytesSearched)]).TrimStart();
        string[] openings = ["<?xml", "<!", .. Layouts.Select(layout => "<" + layout.Root)];
        return openings.Any(opening => head.StartsWith(opening, StringComparison.Ordinal));
    }

    public static ReadOnlyMemory<byte> ToText(string name, ReadOnlyMemory<byte> utf8)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            using var reader = XmlReader.Create(new StreamReader(new MemoryStream(utf8.ToArray())), settings);
            reader.MoveToContent();
            var layout = Array.Find(Layouts, each => each.Root == reader.LocalName) ?? throw Unknown(name, reader);
            return TableText.Of(name, Rows(reader, layout)).AsMemory(Encoding.UTF8.Preamble.Length);
        }
        catch (XmlException error)
        {
            var line = Math.Max(1, error.LineNumber);
            throw InputException.At(name, line, "the XML is cut short, damaged, or uses an entity. Export it again.");
        }
    }

    private static InputException Unknown(string name, XmlReader reader) =>
        InputException.In(
            name,
            $"this is XML that starts with {Words.Quote(reader.LocalName)}, and not GPX, SUMO's floating car data or "
                + "TrackMate's exported tracks. Export the positions as CSV."
        );

    /// <summary>Empty rows are put in so that a row's line is that of its element, where each has its own.</summary>
    private static IEnumerable<IEnumerable<object?>> Rows(XmlReader reader, Layout layout)
    {
        yield return layout.Columns;
        var fields = new Fields(layout);
        var written = 1;
        var rowLine = 0;
        while (reader.Read())
        {
            fields.Take(reader);
            if (!layout.Rows.Contains(reader.LocalName))
            {
                continue;
            }

            rowLine = reader.NodeType == XmlNodeType.Element ? ((IXmlLineInfo)reader).LineNumber : rowLine;
            if (reader.NodeType == XmlNodeType.EndElement || reader.IsEmptyElement)
            {
                for (written++; written < rowLine; written++)
                {
                    yield return [""];
                }

                yield return fields.EndRow();
            }
        }
    }

    private sealed record Layout(string Root, string[] Rows, string[] Columns, string[] Fields);

    /// <summary>The latest value of each field of a layout.</summary>
    private sealed class Fields(Layout layout)
    {
        private readonly object?[] values = new object?[layout.Fields.Length];
        private readonly Stack<string> open = new([layout.Root]);

        public void Take(XmlReader reader)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                Enter(reader, layout.Rows.Contains(reader.LocalName) ? "row" : reader.LocalName);
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                open.Pop();
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                var place = Array.IndexOf(layout.Fields, string.Join('/', open.Take(2).Reverse()));
                if (place >= 0)
                {
                    values[place] = reader.Value.Trim();
                }
            }
        }

        public object?[] EndRow()
        {
            object?[] row = [.. values];
            foreach (var (place, _) in layout.Fields.Index().Where(field => Owner(field.Item, "row")))
            {
                values[place] = null;
            }

            return row;
        }

        private static bool Owner(string field, string element) =>
            field.StartsWith(element, StringComparison.Ordinal)
            && field.Length > element.Length
            && field[element.Length] is '@' or '/' or '#';

        private void Enter(XmlReader reader, string element)
        {
            foreach (var (place, field) in layout.Fields.Index().Where(field => Owner(field.Item, element)))
            {
                values[place] = field[element.Length] switch
                {
                    '@' when field == "row@id" && reader.LocalName != layout.Rows[0] =>
                        $"{reader.LocalName} {reader["id"]}",
                    '@' => reader.GetAttribute(field[(element.Length + 1)..]),
                    '#' => (values[place] as int? ?? 0) + 1,
                    _ => null,
                };
            }

            if (!reader.IsEmptyElement)
            {
                open.Push(element);
            }
        }
    }
}
