namespace GtFep.Experiments.Findings;

/// <summary>A drawing without axes. It is <see cref="Width"/> wide, and y runs downwards.</summary>
internal sealed record Diagram(string Title, string Caption, double Height, IReadOnlyList<Mark> Marks)
    : Exhibit(Title, Caption)
{
    public const double Width = 560;
    public const string Blue = "#0072B2";
    public const string Orange = "#D55E00";
    public const string Green = "#009E73";
    public const string Ink = "#1b222d";
    public const string Grey = "#8a93a1";
}

/// <summary>A place in a <see cref="Diagram"/>.</summary>
internal readonly record struct Spot(double X, double Y);

/// <summary>A part of a <see cref="Diagram"/>.</summary>
internal abstract record Mark(string Colour)
{
    /// <summary>What a pointer that rests on it shows.</summary>
    public string? Hint { get; init; }
}

/// <summary>Straight lines from one spot to the next.</summary>
internal sealed record Stroke(IReadOnlyList<Spot> Spots, string Colour, double Thickness = 1) : Mark(Colour)
{
    public bool IsDashed { get; init; }
}

/// <summary>A filled polygon. Its outline keeps it visible where it shrinks to a line or a point.</summary>
internal sealed record Patch(IReadOnlyList<Spot> Corners, string Colour, double Opacity = 1, double Outline = 1)
    : Mark(Colour);

/// <summary>A disc or a ring.</summary>
internal sealed record Dot(Spot Centre, double Radius, string Colour, bool IsRing = false) : Mark(Colour);

/// <summary>Which part of a text stands at its spot.</summary>
internal enum TextAnchor
{
    Start,
    Middle,
    End,
}

/// <summary>One line of text.</summary>
internal sealed record Lettering(Spot At, string Text, TextAnchor Anchor, string Colour = Diagram.Ink) : Mark(Colour)
{
    /// <summary>A user's name, cut in the middle to this many letters, with the whole of it as a hint.</summary>
    public static Lettering OfName(Spot at, string name, TextAnchor anchor, int most)
    {
        var letters = name.EnumerateRunes().ToArray();
        var shown =
            letters.Length <= most
                ? name
                : $"{string.Concat(letters[..(most / 2)])}…{string.Concat(letters[^((most - 1) / 2)..])}";
        return new Lettering(at, shown, anchor) { Hint = name };
    }
}
