using GtFep.Experiments.Findings;
using static System.FormattableString;

namespace GtFep.Experiments.Reports;

/// <summary>A diagram as SVG, which needs no script.</summary>
internal static class DiagramSvg
{
    public static string Of(Diagram diagram) =>
        Invariant($"<svg class=\"diagram\" viewBox=\"0 0 {Diagram.Width} {diagram.Height:0.#}\" role=\"img\" ")
        + $"aria-label=\"{HtmlPage.Escape(diagram.Title)}\">{string.Concat(diagram.Marks.Select(Markup))}</svg>";

    private static string Markup(Mark mark) =>
        mark switch
        {
            Stroke stroke => Element("polyline", Attributes(stroke), mark),
            Patch patch => Element("polygon", Attributes(patch), mark),
            Dot dot => Element("circle", Attributes(dot), mark),
            Lettering words => Element("text", Attributes(words), mark, words.Text),
            _ => throw new ArgumentException($"A {mark.GetType().Name} cannot be drawn.", nameof(mark)),
        };

    private static string Element(string tag, string attributes, Mark mark, string text = "")
    {
        var hint = mark.Hint is null ? "" : $"<title>{HtmlPage.Escape(mark.Hint)}</title>";
        return $"<{tag} {attributes}>{hint}{HtmlPage.Escape(text)}</{tag}>";
    }

    private static string Attributes(Stroke stroke) =>
        $"{Points(stroke.Spots)} fill=\"none\" {Pen(stroke, stroke.Thickness)}"
        + (stroke.IsDashed ? " stroke-dasharray=\"7 5\"" : "");

    private static string Attributes(Patch patch) =>
        $"{Points(patch.Corners)} {Pen(patch, patch.Outline)} "
        + Invariant($"fill=\"{patch.Colour}\" fill-opacity=\"{patch.Opacity}\"");

    private static string Attributes(Dot dot) =>
        Invariant($"cx=\"{dot.Centre.X:0.#}\" cy=\"{dot.Centre.Y:0.#}\" r=\"{dot.Radius:0.#}\" ")
        + (dot.IsRing ? $"fill=\"none\" {Pen(dot, 2)}" : $"fill=\"{dot.Colour}\"");

    private static string Attributes(Lettering words) =>
        Invariant($"x=\"{words.At.X:0.#}\" y=\"{words.At.Y:0.#}\" fill=\"{words.Colour}\" ")
        + $"text-anchor=\"{words.Anchor.ToString().ToLowerInvariant()}\"";

    private static string Pen(Mark mark, double width) =>
        Invariant($"stroke=\"{mark.Colour}\" stroke-width=\"{width:0.#}\"");

    private static string Points(IEnumerable<Spot> spots) =>
        $"points=\"{string.Join(' ', spots.Select(spot => Invariant($"{spot.X:0.#},{spot.Y:0.#}")))}\"";
}
