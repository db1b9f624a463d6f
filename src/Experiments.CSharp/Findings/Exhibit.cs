using System.Text.Json.Serialization;

namespace GtFep.Experiments.Findings;

/// <summary>Something that a report shows, as plain data. All text is plain; rendering escapes it.</summary>
public abstract record Exhibit
{
    private protected Exhibit(string title, string caption)
    {
        Title = title;
        Caption = caption;
    }

    /// <summary>What it shows.</summary>
    public string Title { get; init; }

    /// <summary>How to read it: sample sizes, and whether values are exact, estimated or quoted.</summary>
    public string Caption { get; init; }

    /// <summary>It shows simulations alone, whatever recording its study has.</summary>
    internal bool IsSimulated { get; init; }

    /// <summary>It is what the owner of the data came for, so a run of one experiment opens with it.</summary>
    internal bool Leads { get; init; }
}

/// <summary>A chart. <c>ToChart</c>, in the namespace of the reports, turns it into a Plotly.NET chart.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="XLabel">The horizontal quantity, with its unit.</param>
/// <param name="YLabel">The vertical quantity, with its unit.</param>
/// <param name="Series">What is drawn.</param>
public sealed record Figure(string Title, string Caption, string XLabel, string YLabel, IReadOnlyList<Series> Series)
    : Exhibit(Title, Caption)
{
    /// <summary>Whether the horizontal axis is logarithmic.</summary>
    public bool LogX { get; init; }

    /// <summary>Whether the vertical axis is logarithmic.</summary>
    public bool LogY { get; init; }

    /// <summary>Whether one unit is as long on both axes, as on a map.</summary>
    public bool EqualAxes { get; init; }

    /// <summary>Drawn as a map, over the tracks of the study's recording.</summary>
    internal bool OverTracks { get; init; }
}

/// <summary>A square matrix in colours that diverge from zero.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Names">The names of the rows, which are those of the columns too.</param>
/// <param name="Rows">The values; a NaN is left blank.</param>
/// <param name="Unit">What the colours measure.</param>
public sealed record HeatMap(
    string Title,
    string Caption,
    IReadOnlyList<string> Names,
    IReadOnlyList<double[]> Rows,
    string Unit
) : Exhibit(Title, Caption);

/// <summary>A table.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Columns">The columns' names.</param>
/// <param name="Rows">One entry for each column: text, a number, or an <see cref="Theory.Estimate"/>.</param>
public sealed record Table(string Title, string Caption, IReadOnlyList<string> Columns, IReadOnlyList<object?[]> Rows)
    : Exhibit(Title, Caption);

/// <summary>Moving agents, in panels that play side by side.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Panels">The films.</param>
public sealed record Animation(string Title, string Caption, IReadOnlyList<AnimationPanel> Panels)
    : Exhibit(Title, Caption);

/// <summary>One film of an <see cref="Animation"/>.</summary>
/// <param name="Name">The words below it.</param>
/// <param name="Side">Both x and y run from 0 to this.</param>
/// <param name="Frames">Each holds x, y and heading in radians, for one agent after another.</param>
public sealed record AnimationPanel(string Name, double Side, IReadOnlyList<double[]> Frames)
{
    /// <summary>x, y and heading.</summary>
    internal const int NumbersPerAgent = 3;

    /// <summary>x and y of one fixed place after another.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal double[]? Landmarks { get; init; }

    /// <summary>With a radius, agents are discs, each of its own colour. Without, they are arrows.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal double? AgentRadius { get; init; }
}
