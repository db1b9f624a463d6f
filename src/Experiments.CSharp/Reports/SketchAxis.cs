using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Reports;

/// <summary>An axis of a <see cref="Sketch"/>, which places values between two pixels.</summary>
internal sealed class SketchAxis
{
    private const int FewestDigits = 2;
    private const int MostDigits = 6;

    private readonly bool isLog;
    private readonly double start;
    private readonly double end;

    public SketchAxis(IEnumerable<double> values, bool isLog, double start, double end)
    {
        this.isLog = isLog;
        this.start = start;
        this.end = end;
        var shown = values.Where(CanShow).DefaultIfEmpty(1).ToArray();
        Least = shown.Min();
        Most = shown.Max();
    }

    public double Least { get; }

    public double Most { get; }

    public bool CanShow(double value) => double.IsFinite(value) && (!isLog || value > 0);

    public double Place(double value)
    {
        var span = Scaled(Most) - Scaled(Least);
        var share = span > 0 ? (Scaled(value) - Scaled(Least)) / span : 0.5;
        return start + (share * (end - start));
    }

    /// <summary>
    /// With enough digits to show how far apart the ends are, so that a flat curve is seen to be flat.
    /// </summary>
    public string Label(double value)
    {
        var size = Math.Max(Math.Abs(Least), Math.Abs(Most));
        var needed = Most > Least ? Math.Floor(Math.Log10(size / (Most - Least))) + FewestDigits : FewestDigits;
        return Words.Number(value, (int)Math.Clamp(needed, FewestDigits, MostDigits));
    }

    private double Scaled(double value) => isLog ? Math.Log(value) : value;
}
